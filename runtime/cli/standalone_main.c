/* The main of a standalone program, in ISO C but for what Windows does otherwise. It has the part
 * of `run` that needs no other library, with the same exit statuses. */
#include "cli/standalone_main.h"

#include "base/random.h"
#include "derive/results.h"
#include "drawing/colour_names.h"
#include "steer/steering.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>

/* Not from windows.h, whose macros take common words. */
__declspec(dllimport) int __stdcall MoveFileExA(const char *from, const char *to,
                                                unsigned long flags);
#endif

typedef struct standalone_run {
    bcsg_generator *generator;
    const bcsg_standalone_format *formats, *format;
    const char *program, *output;
    uint64_t first_seed, last_seed, width, height;
    bool has_seed, has_attempts, is_steered, is_quiet;
} standalone_run;

static const char standalone_help[] =
    "usage: %s [run] [OPTION...]\n\nDerive a form, and draw or print it.\n\n"
    "  -o FILE           format by extension\n"
    "  --format F        svg, json, text or none; for voxels also glb or stl\n"
    "  --size W[xH]      the page, in pixels (default 1024)\n"
    "  --background C    the colour of the page\n"
    "  --seed N          default: a fresh one, named on standard error\n"
    "  --seeds A..B      for json and text\n"
    "  -D NAME=VALUE     set a param\n"
    "  --steer           avoid dead ends, with the odds of retrying\n"
    "  --steps N, --depth N, --min-size S, --select NAME, --attempts N\n"
    "  --max-steps N, --max-memory SIZE, --quiet, --help, --version\n\n"
    "A program from `bcsg build` has all other options and commands.\n";

static bool is_same_word(const char *one, const char *other)
{
    for (; *one && tolower((unsigned char)*one) == *other; one++)
        other++;
    return *one == '\0' && *other == '\0';
}

/* Such as 12 or 5e6. Returns what follows it, or NULL. */
static const char *scan_standalone_whole(const char *text, uint64_t *number)
{
    char *end;
    errno = 0;
    *number = strtoull(text, &end, 10);
    const bool has_exponent = *end == 'e' && isdigit((unsigned char)end[1]);
    uint64_t zeros = has_exponent ? strtoull(end + 1, &end, 10) : 0;
    for (; zeros > 0 && *number > 0 && *number <= UINT64_MAX / 10; zeros--)
        *number *= 10;
    return isdigit((unsigned char)*text) && errno == 0 && (zeros == 0 || *number == 0) ? end : NULL;
}

static bool read_standalone_real(const char *text, double *number)
{
    char *end;
    *number = strtod(text, &end);
    double divisor = 1;
    if (end != text && *end == '/')
        divisor = strtod(end + 1, &end);
    *number /= divisor != 0 ? divisor : 1;
    return end != text && *end == '\0' && divisor != 0;
}

static bool read_standalone_whole(const char *text, uint64_t *number)
{
    const char *rest = scan_standalone_whole(text, number);
    return rest && *rest == '\0';
}

static bool read_standalone_pair(const char *text, const char *between, uint64_t *first,
                                 uint64_t *second)
{
    const char *rest = scan_standalone_whole(text, first);
    return rest && strncmp(rest, between, strlen(between)) == 0 &&
           read_standalone_whole(rest + strlen(between), second);
}

static bool set_standalone_param(bcsg_generator *generator, const char *definition)
{
    const bcsg_grammar *grammar = bcsg_grammar_of(generator);
    const size_t length = strcspn(definition, "=");
    const char *name, *text = definition + length + (definition[length] != '\0');
    for (size_t i = 0; (name = bcsg_param_name(grammar, i)); i++) {
        uint32_t rgba;
        double number;
        if (strlen(name) != length || strncmp(name, definition, length) != 0)
            continue;
        if (bcsg_param_is_colour(grammar, i))
            return bcsg_parse_colour(text, &rgba) &&
                   bcsg_set_param_at(generator, i, rgba) == BCSG_OK;
        return read_standalone_real(text, &number) &&
               bcsg_set_param_at(generator, i, number) == BCSG_OK;
    }
    return false;
}

static bool set_standalone_memory(bcsg_generator *generator, const char *text)
{
    static const char *const units[] = {"", "k", "m", "g", "t"};
    char *rest;
    double bytes = strtod(text, &rest);
    for (size_t i = 0; i < sizeof units / sizeof *units; i++, bytes *= 1024) {
        if (is_same_word(rest, units[i]) && bytes >= 1 && bytes < 0x1p64) {
            bcsg_set_max_memory(generator, (uint64_t)bytes);
            return true;
        }
    }
    return false;
}

static bool set_standalone_size(standalone_run *run, const char *text)
{
    run->height = 0;
    const bool is_read =
        read_standalone_whole(text, &run->width) ||
        (read_standalone_pair(text, "x", &run->width, &run->height) && run->height > 0);
    return is_read && run->width > 0 && (run->width | run->height) <= INT16_MAX;
}

static bool choose_standalone_format(standalone_run *run, const char *name)
{
    for (run->format = run->formats; run->format->name; run->format++)
        if (is_same_word(name, run->format->name) || is_same_word(name, run->format->extension))
            return true;
    return false;
}

/* 1 where it is taken, 0 for a wrong value, and -1 for an unknown option. */
static int take_standalone_option(standalone_run *run, const char *name, const char *text)
{
    static const struct {
        const char *name;
        void (*set)(bcsg_generator *generator, uint64_t number);
        uint64_t least;
    } wholes[] = {{"--steps", bcsg_set_stop_steps, 0},
                  {"--depth", bcsg_set_stop_depth, 0},
                  {"--attempts", bcsg_set_attempts, 1},
                  {"--max-steps", bcsg_set_max_steps, 1}};
    bcsg_generator *generator = run->generator;
    uint64_t whole = 0;
    double real;
    uint32_t rgba = 0;
    run->has_attempts |= strcmp(name, "--attempts") == 0;
    for (size_t i = 0; i < sizeof wholes / sizeof *wholes; i++)
        if (strcmp(name, wholes[i].name) == 0)
            return read_standalone_whole(text, &whole) && whole >= wholes[i].least &&
                   (wholes[i].set(generator, whole), true);
    if (strcmp(name, "-o") == 0)
        return *(run->output = text) != '\0';
    if (strcmp(name, "-D") == 0)
        return set_standalone_param(generator, text);
    if (strcmp(name, "--format") == 0)
        return choose_standalone_format(run, text);
    if (strcmp(name, "--max-memory") == 0)
        return set_standalone_memory(generator, text);
    if (strcmp(name, "--min-size") == 0)
        return read_standalone_real(text, &real) && real > 0 &&
               bcsg_set_stop_size(generator, real) == BCSG_OK;
    if (strcmp(name, "--background") == 0)
        return bcsg_parse_colour(text, &rgba) && (bcsg_set_background(generator, rgba), true);
    if (strcmp(name, "--size") == 0)
        return set_standalone_size(run, text);
    if (strcmp(name, "--select") == 0) {
        while (bcsg_selector_name((size_t)whole) &&
               strcmp(bcsg_selector_name((size_t)whole), text) != 0)
            whole++;
        return bcsg_set_selector(generator, (bcsg_selector)whole) == BCSG_OK;
    }
    run->has_seed = true;
    if (strcmp(name, "--seed") == 0)
        return read_standalone_whole(text, &run->first_seed) &&
               read_standalone_whole(text, &run->last_seed);
    if (strcmp(name, "--seeds") == 0)
        return read_standalone_pair(text, "..", &run->first_seed, &run->last_seed) &&
               run->first_seed <= run->last_seed;
    return -1;
}

static int refuse_standalone_line(const standalone_run *run, const char *reason, const char *word)
{
    fprintf(stderr, "%s: %s%s; see --help\n", run->program, reason, word);
    return 2;
}

/* Returns an exit status, or -1 where there is work to do. */
static int read_standalone_line(standalone_run *run, char **words)
{
    for (words += *words && strcmp(*words, "run") == 0; *words; words++) {
        char name[32];
        const bool is_long = strncmp(*words, "--", 2) == 0;
        const size_t length = is_long                         ? strcspn(*words, "=")
                              : **words == '-' && (*words)[1] ? 2
                                                              : strlen(*words);
        const char *text = (*words)[length] ? *words + length + is_long : words[1];
        snprintf(name, sizeof name, "%.*s", (int)(length < sizeof name ? length : sizeof name - 1),
                 *words);
        if (strcmp(name, "--help") == 0 || strcmp(name, "-h") == 0)
            return printf(standalone_help, run->program) < 0;
        if (strcmp(name, "--version") == 0)
            return puts("bcsg " BCSG_VERSION) < 0;
        bool *flag = strcmp(*words, "--quiet") == 0   ? &run->is_quiet
                     : strcmp(*words, "--steer") == 0 ? &run->is_steered
                                                      : NULL;
        if (flag) {
            *flag = true;
            continue;
        }
        const int taken = take_standalone_option(run, name, text ? text : "");
        if (taken <= 0)
            return refuse_standalone_line(run,
                                          taken ? "a standalone program does not take "
                                                : "a wrong or missing value for ",
                                          taken ? *words : name);
        words += text == words[1];
    }
    const char *dot = strrchr(run->output, '.');
    if (!run->format && strcmp(run->output, "-") == 0)
        choose_standalone_format(run,
                                 bcsg_has_text(bcsg_grammar_of(run->generator)) ? "text" : "svg");
    if (!run->format && !choose_standalone_format(run, dot ? dot + 1 : "?"))
        return refuse_standalone_line(run, "a standalone program cannot write ", run->output);
    if (strchr(run->output, '%'))
        return refuse_standalone_line(run,
                                      "a standalone program does not number files: ", run->output);
    if (run->format->write == bcsg_write_text && !bcsg_has_text(bcsg_grammar_of(run->generator)))
        return refuse_standalone_line(run, "there is no text form in the space ",
                                      bcsg_space_name(bcsg_grammar_of(run->generator)));
    if (run->first_seed != run->last_seed && run->format->holds_one)
        return refuse_standalone_line(run, "--seeds needs json or text, not ", run->format->name);
    return -1;
}

static bool write_to_stream(void *stream, const char *bytes, size_t length)
{
    return fwrite(bytes, 1, length, stream) == length;
}

static bcsg_status write_standalone_results(const standalone_run *run, FILE *stream)
{
    const bcsg_standalone_format *format = run->format;
    bcsg_generator *generator = run->generator;
    const bool parts_results = format->write == bcsg_write_text &&
                               strcmp(bcsg_space_name(bcsg_grammar_of(generator)), "grid") == 0;
    for (uint64_t seed = run->first_seed;; seed++) {
        bcsg_set_seed(generator, seed);
        bcsg_status status = run->is_steered ? bcsg_run_steered(generator) : bcsg_run(generator);
        if (!run->is_steered && !run->has_attempts)
            status = bcsg_steer_after_attempts(generator, bcsg_own_plan, NULL);
        if (bcsg_succeeded(status) && parts_results && seed > run->first_seed)
            fputc('\n', stream);
        if (bcsg_succeeded(status) && format->write)
            status = format->write(generator, write_to_stream, stream);
        else if (bcsg_succeeded(status) && format->holds_one)
            status = bcsg_write_svg(generator, (uint32_t)run->width, (uint32_t)run->height,
                                    write_to_stream, stream);
        if (!bcsg_succeeded(status) || seed == run->last_seed)
            return status;
    }
}

/* Differs from run to run, also where addresses do not, as in WebAssembly. */
static uint32_t fresh_standalone_number(void)
{
    uint64_t moment = (uint64_t)time(NULL) << 30;
#ifdef TIME_UTC
    struct timespec now;
    moment += timespec_get(&now, TIME_UTC) ? (uint64_t)now.tv_nsec : 0;
#endif
    return (uint32_t)bcsg_scramble(bcsg_scramble(moment) + (uintptr_t)&moment);
}

/* A message starts with its place in the grammar, or else with the program and the seed. */
static void report_standalone_failure(const standalone_run *run)
{
    const char *message = bcsg_message(run->generator);
    if (!strstr(message, ": error: ")) {
        fprintf(stderr, "%s: ", run->program);
        if (run->first_seed != run->last_seed)
            fprintf(stderr, "seed %" PRIu64 ": ", bcsg_seed(run->generator));
    }
    fprintf(stderr, "%s\n", message);
}

#ifdef _WIN32

static bool is_device_name(const char *name)
{
    return is_same_word(name, "nul") || is_same_word(name, "con") ||
           strncmp(name, "\\\\.\\", 4) == 0;
}

static FILE *binary_standard_output(void)
{
    return _setmode(_fileno(stdout), _O_BINARY) == -1 ? NULL : stdout;
}

/* The older of its C libraries has no "x" for fopen. */
static FILE *open_new_file(const char *name)
{
    const int file = _open(name, _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY, _S_IREAD | _S_IWRITE);
    return file < 0 ? NULL : _fdopen(file, "wb");
}

/* Its rename refuses a name that is taken. */
static bool replace_file(const char *from, const char *to)
{
    enum { REPLACE_EXISTING = 1 };
    if (MoveFileExA(from, to, REPLACE_EXISTING))
        return true;
    errno = EACCES;
    return false;
}

#else

static bool is_device_name(const char *name)
{
    return strncmp(name, "/dev/", 5) == 0;
}

static FILE *binary_standard_output(void)
{
    return stdout;
}

static FILE *open_new_file(const char *name)
{
    return fopen(name, "wbx");
}

static bool replace_file(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

#endif

/* A file is written under another name, and renamed when it is whole. */
static int perform_standalone_run(const standalone_run *run)
{
    const bool is_direct = strcmp(run->output, "-") == 0 || is_device_name(run->output);
    char partial[FILENAME_MAX + 32];
    snprintf(partial, sizeof partial, "%.*s.%" PRIx32 ".part", FILENAME_MAX, run->output,
             fresh_standalone_number());
    FILE *stream = !is_direct            ? open_new_file(partial)
                   : *run->output == '-' ? binary_standard_output()
                                         : fopen(run->output, "wb");
    bcsg_status status = stream ? write_standalone_results(run, stream) : BCSG_WRITE_FAILED;
    if (stream && fclose(stream) != 0 && bcsg_succeeded(status))
        status = BCSG_WRITE_FAILED;
    if (!is_direct && bcsg_succeeded(status) && !replace_file(partial, run->output))
        status = BCSG_WRITE_FAILED;
    if (bcsg_succeeded(status))
        return 0;
    if (status == BCSG_WRITE_FAILED)
        fprintf(stderr, "%s: cannot write %s: %s\n", run->program, run->output, strerror(errno));
    else
        report_standalone_failure(run);
    if (stream && !is_direct)
        remove(partial);
    return status == BCSG_BLOCKED ? 3 : status == BCSG_LIMIT || status == BCSG_NO_MEMORY ? 4 : 1;
}

int bcsg_standalone_main(const bcsg_grammar *grammar, const bcsg_standalone_format *meshes,
                         int argc, char **argv)
{
    bcsg_standalone_format formats[] = {{"svg", "svg", NULL, true},
                                        {"json", "jsonl", bcsg_write_json, false},
                                        {"text", "txt", bcsg_write_text, false},
                                        {"none", "none", NULL, false},
                                        {0},
                                        {0},
                                        {0}};
    if (meshes)
        memcpy(&formats[4], meshes, 2 * sizeof *meshes);
    standalone_run run = {.formats = formats, .program = bcsg_grammar_name(grammar), .output = "-"};
    run.generator = argc > 0 ? bcsg_create(grammar, NULL) : NULL;
    if (!run.generator)
        return 4;
    int status = read_standalone_line(&run, argv + 1);
    if (status < 0 && !run.has_seed) {
        run.first_seed = run.last_seed = fresh_standalone_number();
        if (!run.is_quiet)
            fprintf(stderr, "%s: seed %" PRIu64 "\n", run.program, run.first_seed);
    }
    status = status < 0 ? perform_standalone_run(&run) : status;
    bcsg_destroy(run.generator);
    return status;
}

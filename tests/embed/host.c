#include "host.h"

extern const bcsg_grammar grid_case_grammar, word_case_grammar, plane_case_grammar,
    lines_case_grammar, voxels_case_grammar, fading_case_grammar;

void give_up(const char *file, int line, const char *condition)
{
    fprintf(stderr, "%s:%d: expected %s\n", file, line, condition);
    _Exit(1);
}

bcsg_status write_default_svg(bcsg_generator *generator, bcsg_sink *sink, void *context)
{
    return bcsg_write_svg(generator, 0, 0, sink, context);
}

bool is_in_space(const bcsg_grammar *grammar, const char *space)
{
    return strcmp(bcsg_space_name(grammar), space) == 0;
}

writer *nth_writer(const bcsg_grammar *grammar, size_t nth)
{
    writer *writers[5] = {bcsg_write_json, write_default_svg};
    if (is_in_space(grammar, "grid") || is_in_space(grammar, "word"))
        writers[2] = bcsg_write_text;
    if (is_in_space(grammar, "voxels")) {
        writers[2] = bcsg_write_glb;
        writers[3] = bcsg_write_stl;
    }
    return writers[nth];
}

bcsg_generator *make_generator(const bcsg_grammar *grammar, uint64_t seed)
{
    bcsg_generator *g = bcsg_create(grammar, NULL);
    EXPECT(g);
    bcsg_set_seed(g, seed);
    return g;
}

bcsg_generator *make_lenient_generator(const bcsg_grammar *grammar, uint64_t seed)
{
    bcsg_generator *g = make_generator(grammar, seed);
    EXPECT(!bcsg_param_name(grammar, 0) || bcsg_set_param(g, "least", 0) == BCSG_OK);
    return g;
}

bool hash_bytes(void *hash, const char *bytes, size_t length)
{
    uint64_t sum = *(uint64_t *)hash;
    for (size_t i = 0; i < length; i++)
        sum = (sum ^ (unsigned char)bytes[i]) * UINT64_C(0x100000001b3);
    *(uint64_t *)hash = sum;
    return true;
}

uint64_t hash_of_output(bcsg_generator *generator, writer *write)
{
    uint64_t hash = 1;
    EXPECT(write(generator, hash_bytes, &hash) == BCSG_OK);
    return hash;
}

uint64_t fingerprint(bcsg_generator *generator)
{
    return hash_of_output(generator, bcsg_write_json);
}

bool message_has(bcsg_generator *generator, const char *text)
{
    return strstr(bcsg_message(generator), text) != NULL;
}

bool count_item(void *count, const bcsg_item *item)
{
    (void)item;
    ++*(size_t *)count;
    return true;
}

bool count_choice(void *count, const bcsg_firing *choice)
{
    (void)choice;
    ++*(size_t *)count;
    return true;
}

bool keep_choice(void *kept, const bcsg_firing *choice)
{
    kept_choice *into = kept;
    if (into->skip-- > 0)
        return true;
    EXPECT(choice->site_length <= sizeof into->site / sizeof *into->site);
    memcpy(into->site, choice->site, choice->site_length * sizeof *into->site);
    into->choice = *choice;
    into->choice.site = into->site;
    return false;
}

int main(int argc, char **argv)
{
    const bcsg_grammar *const grammars[] = {&grid_case_grammar,   &word_case_grammar,
                                            &plane_case_grammar,  &lines_case_grammar,
                                            &voxels_case_grammar, &fading_case_grammar};
#define NAMED(name)         \
    {                       \
#name, check_##name \
    }
    const struct {
        const char *name;
        check *run;
    } checks[] = {NAMED(names),
                  NAMED(params),
                  NAMED(stops),
                  NAMED(guards),
                  NAMED(late_settings),
                  NAMED(items),
                  NAMED(steps),
                  NAMED(travel),
                  NAMED(choices),
                  NAMED(refusals),
                  NAMED(filter),
                  NAMED(selector),
                  NAMED(sinks),
                  NAMED(selector_history),
                  NAMED(steered),
                  NAMED(looks),
                  NAMED(locale),
                  NAMED(reuse),
                  NAMED(failing_allocator),
                  NAMED(threads),
                  NAMED(cancel)};
    for (size_t i = 0; argc == 3 && i < sizeof checks / sizeof *checks; i++) {
        for (size_t k = 0; k < sizeof grammars / sizeof *grammars; k++) {
            if (strcmp(checks[i].name, argv[1]) == 0 &&
                strcmp(bcsg_grammar_name(grammars[k]), argv[2]) == 0) {
                checks[i].run(grammars[k]);
                return 0;
            }
        }
    }
    return 2;
}

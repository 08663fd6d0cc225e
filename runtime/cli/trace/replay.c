/* Repeats a stored trace. Every step is held to the grammar: its number, its rule, the bag before
 * it, its site and its orientation. A trace written by hand needs only "step" and "rule", which
 * then fire as in --apply.
 */
#include "cli/trace/replay.h"

#include "cli/system/json_input.h"
#include "cli/trace/trace.h"
#include "derive/derivation.h"
#include "derive/results.h"
#include "derive/step.h"
#include "derive/stepping.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

typedef struct replayer {
    bcsg_worker *worker;
    const char *name;
    size_t line;
    bool has_started, ends_blocked;
    bcsg_outcome *outcome;
} replayer;

static bool refuse_line(const replayer *self, const char *reason, const char *detail)
{
    return bcsg_cli_fail(self->outcome, BCSG_EXIT_FAULT, "%s:%zu:1: error: %s%.200s", self->name,
                         self->line, reason, detail);
}

static bool refuse_step(const replayer *self, const char *reason, const char *detail)
{
    return bcsg_cli_fail(self->outcome, BCSG_EXIT_FAULT,
                         "%s:%zu:1: error: step %" PRIu64 " does not fit the grammar: %s%.2000s",
                         self->name, self->line, bcsg_steps(self->worker->generator) + 1, reason,
                         detail);
}

/* A tool that rewrites JSON may spell 3 as 3.0, which is sure to be exact only below 2^53. */
static bool is_whole(json_object *value)
{
    if (!json_object_is_type(value, json_type_double))
        return json_object_is_type(value, json_type_int);
    const double number = json_object_get_double(value);
    return fabs(number) < 0x1p53 && number == floor(number);
}

static bool read_count(json_object *object, const char *key, uint64_t *count)
{
    json_object *member = NULL;
    json_object_object_get_ex(object, key, &member);
    if (!is_whole(member) || json_object_get_int64(member) < 0)
        return false;
    *count = json_object_get_uint64(member);
    return true;
}

static bool has_key(json_object *object, const char *key)
{
    return json_object_object_get_ex(object, key, NULL);
}

/* What is left out has a default, but what is there must not be passed over. */
static bool has_sound_counts(const replayer *self, json_object *object, const char *one,
                             const char *other)
{
    uint64_t count;
    const char *wrong = has_key(object, one) && !read_count(object, one, &count)       ? one
                        : has_key(object, other) && !read_count(object, other, &count) ? other
                                                                                       : NULL;
    return !wrong || refuse_line(self, "the trace needs a whole number, 0 or more, for ", wrong);
}

static bool adopt_params(const replayer *self, json_object *params)
{
    bcsg_generator *g = self->worker->generator;
    struct json_object_iterator next = json_object_iter_begin(params),
                                end = json_object_iter_end(params);
    for (; !json_object_iter_equal(&next, &end); json_object_iter_next(&next)) {
        const char *name = json_object_iter_peek_name(&next);
        json_object *given = json_object_iter_peek_value(&next);
        double value;
        if (!bcsg_json_number(given, &value) &&
            !(json_object_is_type(given, json_type_string) &&
              bcsg_scan_real(json_object_get_string(given), &value)))
            return refuse_line(self, "the trace has no number for the param ", name);
        if (bcsg_set_param(g, name, value) != BCSG_OK)
            return refuse_line(self, "the trace does not fit: ", bcsg_message(g));
    }
    return true;
}

static bool has_sound_type(const replayer *self, json_object *object, const char *key,
                           json_type type)
{
    return !has_key(object, key) || bcsg_json_member(object, key, type) ||
           refuse_line(self,
                       type == json_type_object ? "the trace needs a JSON object for "
                                                : "the trace needs a string for ",
                       key);
}

static bool adopt_stops(const replayer *self, json_object *stop)
{
    bcsg_generator *g = self->worker->generator;
    if (!has_sound_counts(self, stop, "steps", "depth"))
        return false;
    if (json_object_object_length(stop) !=
        has_key(stop, "steps") + has_key(stop, "depth") + has_key(stop, "size"))
        return refuse_line(self, "the trace has a stop that is not steps, depth or size", "");
    uint64_t number;
    if (read_count(stop, "steps", &number))
        bcsg_set_stop_steps(g, number);
    if (read_count(stop, "depth", &number))
        bcsg_set_stop_depth(g, number);
    json_object *size;
    double least;
    if (!json_object_object_get_ex(stop, "size", &size))
        return true;
    if (!bcsg_json_number(size, &least))
        return refuse_line(self, "the trace needs a number for ", "size");
    return bcsg_set_stop_size(g, least) == BCSG_OK ||
           refuse_line(self, "the trace does not fit: ", bcsg_message(g));
}

static bool adopt_selector(const replayer *self, const char *name)
{
    bcsg_generator *g = self->worker->generator;
    for (size_t i = 0; bcsg_selector_name(i); i++)
        if (strcmp(bcsg_selector_name(i), name) == 0)
            return bcsg_set_selector(g, (bcsg_selector)i) == BCSG_OK ||
                   refuse_line(self, "the trace does not fit: ", bcsg_message(g));
    return refuse_line(self, "there is no selector ", name);
}

static bool adopt_opening(const replayer *self, json_object *opening, uint64_t *attempt)
{
    bcsg_generator *g = self->worker->generator;
    json_object *params = bcsg_json_member(opening, "params", json_type_object);
    json_object *stop = bcsg_json_member(opening, "stop", json_type_object);
    uint64_t number = 0;
    if (!read_count(opening, "version", &number))
        return refuse_line(self, "the trace needs a whole number for its version", "");
    if (number == 0 || number > BCSG_TRACE_VERSION)
        return refuse_line(self, "this trace has a version that bcsg " BCSG_VERSION " cannot read",
                           "");
    if (!has_sound_counts(self, opening, "seed", "attempt") ||
        !has_sound_type(self, opening, "params", json_type_object) ||
        !has_sound_type(self, opening, "stop", json_type_object) ||
        !has_sound_type(self, opening, "select", json_type_string))
        return false;
    if (read_count(opening, "seed", &number))
        bcsg_set_seed(g, number);
    if (read_count(opening, "attempt", &number) && number > 0)
        *attempt = number - 1;
    json_object *selector = bcsg_json_member(opening, "select", json_type_string);
    return (!stop || adopt_stops(self, stop)) &&
           (!selector || adopt_selector(self, json_object_get_string(selector))) &&
           (!params || adopt_params(self, params)) &&
           bcsg_configure(g, self->worker->job->request, self->outcome);
}

static bool is_going_well(const replayer *self, bcsg_status status)
{
    return (status == BCSG_BLOCKED || bcsg_worker_judge(self->worker, status, self->outcome)) &&
           bcsg_timer_allows(&self->worker->job->timer, self->outcome);
}

static bool start_replay(replayer *self, json_object *line)
{
    uint64_t attempt = 0;
    json_object *format = bcsg_json_member(line, "format", json_type_string);
    self->has_started = true;
    if (format ? strcmp(json_object_get_string(format), "bcsg-trace") != 0 : !has_key(line, "step"))
        return refuse_line(self, "this is not a trace, as --trace FILE.jsonl writes one", "");
    return (!format || adopt_opening(self, line, &attempt)) &&
           is_going_well(self, bcsg_start_attempt(self->worker->generator, attempt));
}

static bool has_bag(const bcsg_generator *g, json_object *bag)
{
    bool is_same = json_object_array_length(bag) == g->grammar->counter_count;
    for (uint32_t i = 0; is_same && i < g->grammar->counter_count; i++) {
        json_object *value = json_object_array_get_idx(bag, i);
        is_same = is_whole(value) && json_object_get_int64(value) == g->bag[i] &&
                  json_object_get_uint64(value) <= INT64_MAX;
    }
    return is_same;
}

static bool refuse_bag(const replayer *self, json_object *bag)
{
    const bcsg_generator *g = self->worker->generator;
    refuse_step(self, "the trace has the bag ",
                json_object_to_json_string_ext(bag, JSON_C_TO_STRING_PLAIN));
    bcsg_cli_explain(self->outcome, ", but it is [");
    for (uint32_t i = 0; i < g->grammar->counter_count; i++)
        bcsg_cli_explain(self->outcome, "%s%" PRId64, i ? "," : "", g->bag[i]);
    bcsg_cli_explain(self->outcome, "]");
    return false;
}

/* Gives a choice the oldest site where its rule can fire in its orientation. */
static bool find_oldest_site(bcsg_generator *g, bcsg_firing *choice,
                             double numbers[BCSG_SITE_NUMBERS])
{
    const bcsg_site *oldest = NULL;
    for (const bcsg_site *site = NULL; (site = bcsg_next_site(g, site));) {
        if ((oldest && !bcsg_is_older(site, oldest)) || !bcsg_list_choices(g, site))
            continue;
        for (uint32_t option = 0; option < g->grammar->groups[site->group].option_count; option++) {
            if (!bcsg_is_listed_choice(g, option))
                continue;
            double place[BCSG_SITE_NUMBERS];
            const bcsg_firing found = bcsg_describe_choice(g, site, option, place);
            if (found.rule != choice->rule || found.orientation != choice->orientation)
                continue;
            oldest = site;
            choice->site_length = found.site_length;
            memcpy(numbers, found.site, found.site_length * sizeof *numbers);
        }
    }
    return oldest != NULL;
}

static bool replay_step(const replayer *self, json_object *line)
{
    bcsg_generator *g = self->worker->generator;
    json_object *rule = bcsg_json_member(line, "rule", json_type_string), *site = NULL;
    json_object *bag = bcsg_json_member(line, "bag", json_type_array);
    uint64_t step = 0, orientation = 0;
    if (!read_count(line, "step", &step) || step != g->steps + 1)
        return refuse_step(self, "the trace has another step in its place", "");
    if (!rule)
        return refuse_step(self, "it names no rule", "");
    double numbers[BCSG_SITE_NUMBERS];
    const bool is_oriented = has_key(line, "orientation");
    if (is_oriented && !read_count(line, "orientation", &orientation))
        return refuse_step(self, "its orientation is not a whole number, 0 or more", "");
    if (!bag && has_key(line, "bag"))
        return refuse_step(self, "its bag is not a list of numbers", "");
    bcsg_firing choice = {.orientation =
                              orientation < UINT32_MAX ? (size_t)orientation : UINT32_MAX,
                          .site = numbers};
    while (choice.rule < g->grammar->rule_count &&
           strcmp(g->grammar->rules[choice.rule].name, json_object_get_string(rule)) != 0)
        choice.rule++;
    if (choice.rule == g->grammar->rule_count)
        return refuse_step(self, "there is no rule ", json_object_get_string(rule));
    if (bag && !has_bag(g, bag))
        return refuse_bag(self, bag);
    if (json_object_object_get_ex(line, "site", &site) &&
        !bcsg_json_numbers(site, numbers, BCSG_SITE_NUMBERS, &choice.site_length))
        return refuse_step(self, "its site is not a short list of numbers", "");
    if (!site && is_oriented && g->state == BCSG_OK && !find_oldest_site(g, &choice, numbers))
        return refuse_step(self, "no site allows that orientation of rule ",
                           json_object_get_string(rule));
    const bcsg_status status =
        site || is_oriented ? bcsg_fire(g, &choice) : bcsg_apply(g, choice.rule);
    if (status == BCSG_INVALID && g->state != status)
        return refuse_step(self, "", bcsg_message(g));
    return is_going_well(self, status);
}

static bool replay_line(replayer *self, const char *text, size_t length)
{
    json_object *line = bcsg_parse_json(text, length, self->name, self->line, self->outcome);
    const bool is_first = !self->has_started;
    bool fits = line && (self->has_started || start_replay(self, line));
    if (fits && !json_object_is_type(line, json_type_object))
        fits = refuse_line(self, "each line of a trace is a JSON object", "");
    json_object *status = bcsg_json_member(line, "status", json_type_string);
    if (fits && has_key(line, "step"))
        fits = replay_step(self, line);
    else if (fits && status)
        self->ends_blocked = strcmp(json_object_get_string(status), "blocked") == 0;
    else if (fits && has_key(line, "rule"))
        fits = refuse_line(self, "this line names a rule, but has no \"step\"", "");
    else if (fits && !is_first && has_key(line, "format"))
        fits = refuse_line(self, "a second trace starts here", "");
    json_object_put(line);
    return fits;
}

bool bcsg_replay(bcsg_worker *worker, const char *text, const char *name, bcsg_outcome *outcome)
{
    replayer self = {.worker = worker, .name = name, .line = 1, .outcome = outcome};
    for (; *text; self.line++) {
        const size_t length = strcspn(text, "\n");
        if (strspn(text, " \t") < length && !replay_line(&self, text, length))
            return false;
        text += length + (text[length] != '\0');
    }
    if (!self.has_started)
        return refuse_line(&self, "this trace is empty", "");
    bcsg_generator *g = worker->generator;
    return bcsg_worker_judge(
        worker, self.ends_blocked && g->state == BCSG_BLOCKED ? g->state : bcsg_halt(g), outcome);
}

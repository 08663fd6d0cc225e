/* A trace as JSON lines: one that says what was run, one for each step, and one that says how it
 * ended. Only a step's line has the key "step". */
#include "cli/trace/retrace.h"
#include "cli/trace/trace.h"
#include "derive/generator.h"
#include "derive/results.h"
#include "output/json.h"

#include <math.h>

typedef struct json_trace {
    const bcsg_grammar *grammar;
    size_t counters;
    bcsg_writer *writer;
} json_trace;

static void put_params(const bcsg_generator *g, bcsg_writer *writer)
{
    const char *separator = "";
    for (uint32_t param = 0; param < g->grammar->param_count; param++) {
        const double value = g->settings.params[param];
        if (!g->settings.is_param_set[param])
            continue;
        bcsg_put(writer, separator);
        bcsg_put_json_string(writer, g->grammar->params[param].name);
        bcsg_put(writer, ":");
        if (isfinite(value))
            bcsg_put_number(writer, value);
        else
            bcsg_put(writer, value > 0 ? "\"inf\"" : "\"-inf\"");
        separator = ",";
    }
}

/* A search with a bound lifts the stop on steps. A replay needs to know that only where the grammar
 * would stop, or its sites fade, without it. */
static bool tells_stop_steps(const bcsg_generator *g)
{
    const bool may_fade = g->grammar->has_endless_groups && g->grammar->space->has_shrunk;
    return g->settings.has_stop_steps && (g->settings.stops.steps != BCSG_UNLIMITED ||
                                          g->written_stops.steps != BCSG_UNLIMITED || may_fade);
}

static void put_stops(const bcsg_generator *g, bcsg_writer *writer)
{
    const bcsg_settings *settings = &g->settings;
    const bool has_steps = tells_stop_steps(g);
    if (has_steps) {
        bcsg_put(writer, "\"steps\":");
        bcsg_put_unsigned(writer, settings->stops.steps);
    }
    if (settings->has_stop_depth) {
        bcsg_put(writer, has_steps ? ",\"depth\":" : "\"depth\":");
        bcsg_put_unsigned(writer, settings->stops.depth);
    }
    if (settings->has_stop_size) {
        bcsg_put(writer, has_steps || settings->has_stop_depth ? ",\"size\":" : "\"size\":");
        bcsg_put_number(writer, settings->stops.size);
    }
}

static void put_opening(const bcsg_worker *worker, const json_trace *trace)
{
    bcsg_writer *writer = trace->writer;
    bcsg_put(writer, "{\"format\":\"bcsg-trace\",\"version\":");
    bcsg_put_unsigned(writer, BCSG_TRACE_VERSION);
    bcsg_put(writer, ",\"grammar\":");
    bcsg_put_json_string(writer, bcsg_grammar_name(trace->grammar));
    bcsg_put(writer, ",\"seed\":");
    bcsg_put_unsigned(writer, bcsg_seed(worker->generator));
    bcsg_put(writer, ",\"attempt\":");
    bcsg_put_unsigned(writer, bcsg_attempts(worker->generator));
    bcsg_put(writer, ",\"params\":{");
    put_params(worker->generator, writer);
    bcsg_put(writer, "},\"stop\":{");
    put_stops(worker->generator, writer);
    bcsg_put(writer, "},\"select\":");
    bcsg_put_json_string(writer, bcsg_selector_name(worker->generator->settings.selector));
    bcsg_put(writer, ",\"counters\":[");
    for (size_t counter = 0; counter < trace->counters; counter++) {
        bcsg_put(writer, counter ? "," : "");
        bcsg_put_json_string(writer, bcsg_counter_name(trace->grammar, counter));
    }
    bcsg_put(writer, "]}\n");
}

static bool put_step(void *context, const bcsg_traced_step *step)
{
    const json_trace *trace = context;
    bcsg_writer *writer = trace->writer;
    bcsg_put(writer, "{\"step\":");
    bcsg_put_unsigned(writer, step->number);
    bcsg_put(writer, ",\"rule\":");
    bcsg_put_json_string(writer, bcsg_rule_name(trace->grammar, step->firing->rule));
    bcsg_put(writer, ",\"bag\":");
    bcsg_put_json_integers(writer, step->before, trace->counters);
    bcsg_put(writer, ",\"orientation\":");
    bcsg_put_unsigned(writer, step->firing->orientation);
    bcsg_put(writer, ",\"site\":");
    bcsg_put_json_numbers(writer, step->firing->site, step->firing->site_length);
    bcsg_put(writer, "}\n");
    return !writer->failed;
}

bool bcsg_put_trace_json(bcsg_worker *worker, const char *ending, bcsg_writer *writer,
                         bcsg_outcome *outcome)
{
    const bcsg_grammar *grammar = worker->job->grammar;
    json_trace trace = {grammar, bcsg_counter_count(grammar), writer};
    put_opening(worker, &trace);
    if (!bcsg_retrace(worker, put_step, &trace, outcome))
        return false;
    bcsg_put(writer, "{\"status\":");
    bcsg_put_json_string(writer, ending);
    bcsg_put(writer, ",\"steps\":");
    bcsg_put_unsigned(writer, bcsg_steps(worker->generator));
    bcsg_put(writer, ",\"bag\":");
    bcsg_put_json_integers(writer, bcsg_bag(worker->generator), trace.counters);
    bcsg_put(writer, "}\n");
    return true;
}

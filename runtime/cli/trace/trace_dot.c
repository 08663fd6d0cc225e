/* A trace as a graph for Graphviz: a node for each step, under the step that made its site. */
#include "cli/trace/retrace.h"
#include "cli/trace/trace.h"
#include "output/characters.h"

typedef struct dot_trace {
    const bcsg_grammar *grammar;
    size_t counters;
    bcsg_writer *writer;
} dot_trace;

/* Within quotes. Graphviz reads entities there too. */
static void put_dot_text(bcsg_writer *writer, const char *text)
{
    while (*text) {
        const bcsg_character character = bcsg_take_printable(&text);
        if (character.code == '"' || character.code == '\\')
            bcsg_put(writer, "\\");
        bcsg_put(writer, character.code == '&' ? "&amp;" : character.bytes);
    }
}

static bool put_dot_step(void *context, const bcsg_traced_step *step)
{
    const dot_trace *trace = context;
    bcsg_writer *writer = trace->writer;
    bcsg_put(writer, "  s");
    bcsg_put_unsigned(writer, step->number);
    bcsg_put(writer, " [label=\"step ");
    bcsg_put_unsigned(writer, step->number);
    bcsg_put(writer, ": ");
    put_dot_text(writer, bcsg_rule_name(trace->grammar, step->firing->rule));
    for (size_t i = 0; i < trace->counters; i++) {
        bcsg_put(writer, i ? ", " : "\\n(");
        bcsg_put_integer(writer, step->before[i]);
    }
    bcsg_put(writer, trace->counters ? ")\"];\n  s" : "\"];\n  s");
    bcsg_put_unsigned(writer, step->firing->site_step);
    bcsg_put(writer, " -> s");
    bcsg_put_unsigned(writer, step->number);
    bcsg_put(writer, ";\n");
    return !writer->failed;
}

bool bcsg_put_trace_dot(bcsg_worker *worker, const char *ending, bcsg_writer *writer,
                        bcsg_outcome *outcome)
{
    const bcsg_grammar *grammar = worker->job->grammar;
    dot_trace trace = {grammar, bcsg_counter_count(grammar), writer};
    bcsg_put(writer, "// bcsg-trace, version ");
    bcsg_put_unsigned(writer, BCSG_TRACE_VERSION);
    bcsg_put(writer, "\ndigraph derivation {\n  label=\"");
    put_dot_text(writer, bcsg_grammar_name(grammar));
    bcsg_put(writer, ": ");
    bcsg_put(writer, ending);
    bcsg_put(writer,
             "\";\n  node [shape=box, style=rounded];\n  s0 [label=\"start\", shape=plaintext];\n");
    const bool is_whole = bcsg_retrace(worker, put_dot_step, &trace, outcome);
    bcsg_put(writer, "}\n");
    return is_whole;
}

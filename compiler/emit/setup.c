/* The two functions that run before any step: `prepare`, once for each setting of the params, and
 * `start`, once for each attempt. */
#include "emit/emitter.h"

static void write_stop(emitter *e, const char *kind, const value *limit)
{
    if (!limit)
        return;
    const bool is_size = limit == e->model->stop_size;
    write_line(e, "g->written_stops.%s = bcsg_%s(g, %s, \"a `stop`\", %s);", kind,
               is_size ? "positive" : "count", c_value(e, limit), c_place(e, limit->where));
}

static void write_canvas(emitter *e)
{
    const grammar *model = e->model;
    write_adjustments(e, &model->first_style, "&g->canvas.pose");
    if (model->has_first_fill)
        write_line(e, "g->canvas.has_fill = true;");
    if (model->background)
        write_line(e, "g->canvas.background = %s;", c_value(e, model->background));
    if (model->view[0])
        write_line(e, "bcsg_set_view(g, (bcsg_box){%s}, %s);", c_values(e, model->view, 4),
                   c_place(e, model->view[0]->where));
}

const char *write_prepare(emitter *e)
{
    const grammar *model = e->model;
    begin_function(e);
    FOR_EACH (const param, each, model->params)
        write_line(e, "bcsg_default_param(g, %s, %s);", e->names.params[each->index],
                   c_value(e, each->fallback));
    FOR_EACH (const amount, each, model->slotted_amounts)
        write_line(e, "g->wholes[%u] = bcsg_whole%s(g, %s, %s, %s);", each->slot,
                   each->may_be_infinite ? "_or_infinite" : "", c_value(e, each->given),
                   c_string(e, each->what), c_place(e, each->given->where));
    FOR_EACH (const rule, each, model->rules)
        if (!is_constant(each->weight) && !weight_needs_site(each))
            write_line(e, "g->weights[%s] = bcsg_positive(g, %s, \"a weight\", %s);",
                       e->names.rules[each->index], c_value(e, each->weight),
                       c_place(e, each->weight->where));
    write_stop(e, "steps", model->stop_steps);
    write_stop(e, "depth", model->stop_depth);
    write_stop(e, "size", model->stop_size);
    write_canvas(e);
    return e->body->len > 0 ? end_function(e, NULL, "void", "prepare", "bcsg_generator *g")
                            : "NULL";
}

const char *write_start(emitter *e)
{
    begin_function(e);
    FOR_EACH (const counter, each, e->model->counters)
        if (each->initial->slot != BCSG_NONE || each->initial->constant != 0)
            write_line(e, "g->bag[%s] = %s;", e->names.counters[each->index],
                       c_amount(e, each->initial));
    e->space->start(e);
    return end_function(e, NULL, "void", "start", "bcsg_generator *g");
}

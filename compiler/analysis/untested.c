/* Counters that have no say in any derivation: no bound tests them, and no item reads them. */
#include "analysis/warnings.h"

typedef struct readings {
    bool *is_read;    /* for each counter */
    GHashTable *seen; /* values and adjustments, which items share */
} readings;

static void read_value(const value *read, readings *found)
{
    if (!read || !(read->depends & ON_COUNTERS) || !g_hash_table_add(found->seen, (void *)read))
        return;
    if (read->kind == VALUE_COUNTER)
        found->is_read[read->index] = true;
    read_value(read->operands[0], found);
    read_value(read->operands[1], found);
}

static void read_pieces(const piece *pieces, readings *found)
{
    for (const piece *each = pieces; each; each = each->next) {
        for (const adjustment *step = each->placed.last;
             step && g_hash_table_add(found->seen, (void *)step); step = step->previous)
            for (uint32_t i = 0; i < step->operand_count; i++)
                read_value(step->operands[i], found);
        for (uint32_t i = 0; i < each->argument_count; i++)
            read_value(each->arguments[i], found);
        read_pieces(each->body, found);
    }
}

static void read_bounds(const GPtrArray *bounds, readings *found)
{
    FOR_EACH (const bound, each, bounds)
        found->is_read[each->tested->index] = true;
}

void warn_of_untested_counters(const grammar *model)
{
    bool *is_read = ARENA_ARRAY(model->file->pool, bool, model->counters->len + 1);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    readings found = {is_read, seen};
    read_bounds(model->accept, &found);
    FOR_EACH (const rule, each, model->rules) {
        read_bounds(each->bounds, &found);
        read_pieces(each->right, &found);
    }
    FOR_EACH (const counter, each, model->counters) {
        if (is_read[each->index])
            continue;
        report_warning(model->file, each->where, "the counter `%s` is never tested", each->name);
        report_hint(model->file,
                    "it decides nothing; bound it in a `when` or in `accept`, or remove it");
    }
}

/* Word rules as C. The right-hand sides are also listed in a table, for parsing. */
#include "emit/emitter.h"

enum { MOST_LETTERS_SPELT_OUT = 12 };

/* Returns the table, and sets how long it is. */
static const char *add_phrase(emitter *e, const piece *first, const piece *end, guint *length)
{
    GPtrArray *rows = arena_list(e->pool);
    for (const piece *each = first; each != end; each = each->next)
        g_ptr_array_add(rows, (char *)e->names.labels[each->named->index]);
    *length = rows->len;
    return add_array(e, "uint32_t", "phrase", rows);
}

static void write_letters(emitter *e, const piece *first, const char *depth)
{
    while (first) {
        const piece *end = first;
        guint length = 0;
        for (; end && end->kind == PIECE_LABEL; end = end->next)
            length++;
        if (length > MOST_LETTERS_SPELT_OUT) {
            const char *phrase = add_phrase(e, first, end, &length);
            write_line(e, "for (size_t i = 0; i < %u; i++)", length);
            write_line(e, "    bcsg_word_put(g, %s[i], %s);", phrase, depth);
            first = end;
        }
        for (; first != end; first = first->next)
            write_line(e, "bcsg_word_put(g, %s, %s);", e->names.labels[first->named->index], depth);
        if (!first)
            return;
        write_loop_head(e, first);
        write_letters(e, first->body, depth);
        write_line(e, "}");
        first = first->next;
    }
}

static void offer_word_locals(emitter *e, const group *of)
{
    (void)of;
    offer_local(e, "depth", "const uint32_t depth = bcsg_depth_below(site);");
}

static const char *c_word_property(emitter *e, site_property property)
{
    (void)e;
    (void)property;
    return "(double)site->depth";
}

static void write_word_fire(emitter *e, const option *fired)
{
    write_line(e, "bcsg_word_take(g, site);");
    write_letters(e, fired->of->right, "depth");
}

static void write_word_start(emitter *e)
{
    write_letters(e, e->model->start, "0");
}

static const char *write_word_plan(emitter *e)
{
    GPtrArray *rows = arena_list(e->pool);
    FOR_EACH (const rule, each, e->model->rules) {
        guint length;
        const char *phrase = add_phrase(e, each->right, NULL, &length);
        g_ptr_array_add(rows, (char *)c_format(e, "{%s, %u}", phrase, length));
    }
    bool is_spaced = false;
    FOR_EACH (const label, each, e->model->labels)
        is_spaced |= each->is_written && !each->is_variable && g_utf8_strlen(each->name, -1) > 1;
    const char *plan =
        c_format(e, "{%s, %s}", add_array(e, "bcsg_phrase", "rights", rows), c_bool(is_spaced));
    return c_format(e, "&%s", add_constant(e, "bcsg_word_plan", "plan", plan));
}

const space_emitter word_emitter = {
    .name = "word",
    .allows_own_loop = true,
    .offer_locals = offer_word_locals,
    .site_property = c_word_property,
    .fits = c_plain_fits,
    .fire = write_word_fire,
    .start = write_word_start,
    .plan = write_word_plan,
};

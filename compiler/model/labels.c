/* Labels need no declaration: the first use makes one. When all are known they are put in the order
 * of painting, and each gets a character of its own for text pictures. */
#include "model/resolver.h"

#include <string.h>

static bool starts_upper_case(const char *name)
{
    const gunichar first = g_utf8_get_char(name);
    return g_unichar_isupper(first) || g_unichar_istitle(first);
}

label *find_label(resolver *r, syntax_name name, bool is_quoted)
{
    /* "a" is the terminal a, but "A" is not the variable A. */
    const bool is_upper = starts_upper_case(name.text);
    const char *key =
        is_upper && !is_quoted ? arena_format(r->pool, "\xff%s", name.text) : name.text;
    label *found = g_hash_table_lookup(r->labels, key);
    if (found)
        return found;
    if (strlen(name.text) > MOST_NAME_BYTES)
        report_error(r->file, name.where, "a label is at most %d bytes long", MOST_NAME_BYTES);
    if (name.text[0] == '\0') {
        report_error(r->file, name.where, "a label cannot be empty");
        report_hint(r->file, "for a rule that writes nothing, write `ε` or leave its side empty");
    }
    found = ARENA_NEW(r->pool, label);
    *found = (label){.name = name.text,
                     .where = name.where,
                     .index = r->model->labels->len,
                     .is_variable = is_upper && !is_quoted};
    g_hash_table_insert(r->labels, (char *)key, found);
    g_ptr_array_add(r->model->labels, found);
    return found;
}

static int compare_labels(const void *first, const void *second)
{
    const label *a = *(const label *const *)first, *b = *(const label *const *)second;
    const int a_layer = a->is_variable ? 2 : a->is_drawn,
              b_layer = b->is_variable ? 2 : b->is_drawn;
    if (a_layer != b_layer)
        return a_layer - b_layer;
    return (a->index > b->index) - (a->index < b->index);
}

static bool claim_glyph(resolver *r, GHashTable *taken, label *named, gunichar letter)
{
    const bool is_all_of_name =
        g_utf8_get_char(named->name) == letter && !*g_utf8_next_char(named->name);
    const bool is_blank = letter == '.' || g_unichar_type(letter) == G_UNICODE_SPACE_SEPARATOR;
    if (named->glyph || (is_blank ? !is_all_of_name : !g_unichar_isgraph(letter)) ||
        g_unichar_iszerowidth(letter))
        return false;
    char bytes[8] = {0};
    g_unichar_to_utf8(letter, bytes);
    if (g_hash_table_contains(taken, bytes))
        return false;
    named->glyph = arena_text(r->pool, bytes, strlen(bytes));
    g_hash_table_add(taken, (char *)named->glyph);
    return true;
}

/* A label's first letter if it is free, else another of its letters, else any free character.
 * Labels of one letter choose first, and those that are never written last. */
static void assign_glyphs(resolver *r)
{
    GHashTable *taken = arena_table(r->pool);
    for (int round = 0; round < 2; round++)
        FOR_EACH (label, each, r->model->labels)
            if (each->is_written && (round > 0 || g_utf8_strlen(each->name, -1) == 1))
                claim_glyph(r, taken, each, g_utf8_get_char(each->name));
    gunichar spare = '!';
    FOR_EACH (label, each, r->model->labels) {
        for (const char *next = each->name; *next && each->is_written;
             next = g_utf8_next_char(next))
            claim_glyph(r, taken, each, g_utf8_get_char(next));
        while (!each->glyph && each->is_written && spare < 0x30000)
            claim_glyph(r, taken, each, spare++);
        if (!each->glyph)
            each->glyph = "";
    }
}

void order_labels(resolver *r)
{
    g_ptr_array_sort(r->model->labels, compare_labels);
    FOR_EACH (label, each, r->model->labels)
        each->index = each_nth;
    assign_glyphs(r);
}

/* Reads a word that was typed with or without spaces. The longest terminal is tried first, and only
 * where the rest of the text can then be split too. */
#include "study/word/text.h"

#include <inttypes.h>
#include <string.h>

static const char epsilon[] = "\xce\xb5";

/* The longest terminal at `start` that is shorter than `below`; else what may be passed over there;
 * else a length of 0. */
static bcsg_text_cut next_cut(const bcsg_generator *g, const bcsg_target *target, size_t start,
                              size_t below)
{
    const char *text = target->text;
    const bcsg_grammar *grammar = g->grammar;
    bcsg_text_cut cut = {start, 0, BCSG_NONE};
    bool has_terminal = false;
    for (uint32_t i = 0; i < grammar->label_count; i++) {
        const bcsg_label *label = &grammar->labels[i];
        const size_t length = *label->name == text[start] ? strlen(label->name) : 0;
        if (length == 0 || (label->is_variable && !target->may_be_unfinished) ||
            strncmp(label->name, text + start, length) != 0)
            continue;
        has_terminal = true;
        if (length < below && length > cut.length)
            cut = (bcsg_text_cut){start, length, i};
    }
    const bool is_spaced = ((const bcsg_word_plan *)grammar->plan)->is_spaced;
    const bool is_last_line_end = strcmp(text + start, "\n") == 0;
    if (cut.length > 0 || below == 0 || !text[start])
        return cut;
    if (strchr(" \t\n", text[start]) && (is_spaced || !has_terminal || is_last_line_end))
        cut.length = 1;
    else if (!has_terminal && strncmp(text + start, epsilon, strlen(epsilon)) == 0)
        cut.length = strlen(epsilon);
    return cut;
}

static bcsg_text_cut cut_after(const bcsg_generator *g, const bcsg_target *target,
                               bcsg_text_cut cut)
{
    return next_cut(g, target, cut.start, cut.label == BCSG_NONE ? 0 : cut.length);
}

/* That cut or a later one, after which the rest can be split. */
static bcsg_text_cut workable_cut(const bcsg_generator *g, const bcsg_target *target,
                                  bcsg_text_cut cut)
{
    while (cut.length > 0 && !target->may_split_at[cut.start + cut.length])
        cut = cut_after(g, target, cut);
    return cut;
}

static bool split_from(bcsg_generator *g, bcsg_target *target, bcsg_text_cut cut)
{
    for (; cut.length > 0 && BCSG_MAKE_ROOM(g, target->cuts, 1);
         cut = workable_cut(g, target, next_cut(g, target, cut.start + cut.length, SIZE_MAX)))
        target->cuts.items[target->cuts.count++] = cut;
    target->items.count = 0;
    for (size_t i = 0; i < target->cuts.count && g->state == BCSG_OK; i++) {
        const uint32_t label = target->cuts.items[i].label;
        if (label != BCSG_NONE &&
            !bcsg_add_to_target(g, target, &(bcsg_item){.label_index = label}))
            bcsg_fail_for_memory(g);
    }
    return g->state == BCSG_OK;
}

/* The farthest place that some split of the text's beginning reaches. It reuses `may_split_at`. */
static size_t farthest_split(const bcsg_generator *g, bcsg_target *target, size_t length)
{
    size_t farthest = 0;
    memset(target->may_split_at, 0, length + 1);
    for (size_t at = 0; at <= farthest; at++) {
        if (at > 0 && !target->may_split_at[at])
            continue;
        for (bcsg_text_cut cut = next_cut(g, target, at, SIZE_MAX); cut.length > 0;
             cut = cut_after(g, target, cut)) {
            target->may_split_at[at + cut.length] = true;
            farthest = at + cut.length > farthest ? at + cut.length : farthest;
        }
    }
    return farthest;
}

bcsg_place bcsg_place_in_text(const char *text, size_t offset)
{
    bcsg_place place = {1, 1, text};
    for (const char *at = text; at < text + offset; at += bcsg_character_length(at)) {
        place.column++;
        if (*at == '\n')
            place = (bcsg_place){place.line + 1, 1, at + 1};
    }
    return place;
}

static void object_to_text(const bcsg_generator *g, bcsg_target *target, size_t place)
{
    const char *rest = target->text + place;
    for (uint32_t i = 0; i < g->grammar->label_count; i++) {
        const char *name = g->grammar->labels[i].name;
        if (strncmp(name, rest, strlen(name)) == 0)
            bcsg_object_to_label(g, target, i, name, strlen(name));
    }
    const bcsg_place where = bcsg_place_in_text(target->text, place);
    size_t shown = 0;
    while (shown < 12 && rest[shown] && !strchr(" \t\n", rest[shown]))
        shown += bcsg_character_length(rest + shown);
    bcsg_object_to_target(target,
                          "at line %" PRIu32 ", column %" PRIu32
                          ", '%.*s' starts with nothing that the grammar writes",
                          where.line, where.column, (int)shown, rest);
}

bool bcsg_read_word(bcsg_generator *g, const char *text, bcsg_target *target)
{
    const size_t length = strlen(text);
    target->text = text;
    target->may_split_at = bcsg_allocate(&g->memory, length + 1, sizeof(bool));
    if (!target->may_split_at) {
        bcsg_fail_for_memory(g);
        return false;
    }
    target->may_split_at[length] = true;
    for (size_t at = length; at-- > 0;)
        target->may_split_at[at] =
            workable_cut(g, target, next_cut(g, target, at, SIZE_MAX)).length > 0;
    if (target->may_split_at[0])
        return split_from(g, target, workable_cut(g, target, next_cut(g, target, 0, SIZE_MAX)));
    object_to_text(g, target, farthest_split(g, target, length));
    return true;
}

bool bcsg_read_word_otherwise(bcsg_generator *g, bcsg_target *target)
{
    while (target->cuts.count > 0) {
        const bcsg_text_cut last = target->cuts.items[--target->cuts.count];
        const bcsg_text_cut other = workable_cut(g, target, cut_after(g, target, last));
        if (other.length > 0)
            return split_from(g, target, other);
    }
    return false;
}

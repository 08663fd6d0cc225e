/* A rule is pictured by doing it: its left-hand side is written as a form, and then it is fired
 * there, whatever its bounds and its `if`. Both sides are shown in one view. */
#include "study/cards.h"

#include "derive/step.h"
#include "drawing/extent.h"
#include "output/recording.h"
#include "output/sheet.h"
#include "study/store.h"

#include <inttypes.h>
#include <stdio.h>

enum { CARD_WIDTH = 440, CARD_HEIGHT = 330, CARD_LINE_LETTERS = 84 };
static const bcsg_box card_left = {16, 104, 186, 274}, card_right = {254, 104, 424, 274};

/* ---- Words ---- */

static void append_to_card_line(char *line, const char *text)
{
    size_t length = strlen(line), letters = 0;
    for (const char *next = line; *next; next += bcsg_character_length(next))
        letters++;
    for (size_t size; *text && letters <= CARD_LINE_LETTERS; text += size, letters++) {
        size = bcsg_character_length(text);
        const bool is_full =
            letters == CARD_LINE_LETTERS || length + size + 8 > BCSG_CARD_LINE_SIZE;
        if (is_full && length + 4 <= BCSG_CARD_LINE_SIZE)
            memcpy(line + length, "\xe2\x80\xa6", 4);
        if (is_full)
            return;
        memcpy(line + length, text, size);
        length += size;
        line[length] = '\0';
    }
}

static void append_card_term(char *line, const char *first_word, const char *counter,
                             const char *sign, int64_t amount)
{
    char number[2 * BCSG_NUMBER_SIZE];
    if (amount == INT64_MAX || amount == INT64_MIN)
        snprintf(number, sizeof number, " %s %sinf", sign, amount < 0 ? "-" : "");
    else
        snprintf(number, sizeof number, " %s %" PRId64, sign, amount);
    append_to_card_line(line, *line ? ", " : first_word);
    append_to_card_line(line, counter);
    append_to_card_line(line, number);
}

static void word_card(const bcsg_generator *g, const bcsg_rule *rule, bcsg_card *card)
{
    card->name = rule->name;
    card->bounds[0] = card->changes[0] = card->text[0] = '\0';
    for (const bcsg_bound *bound = rule->bounds; bound && bound < rule->bounds + rule->bound_count;
         bound++)
        append_card_term(card->bounds, "when ", g->grammar->counters[bound->counter],
                         bcsg_relation_sign(bound->relation), bcsg_amount_of(g, bound->amount));
    for (uint32_t i = 0; i < rule->change_count; i++) {
        const int64_t amount = bcsg_amount_of(g, rule->changes[i].amount);
        const bool takes = amount < 0 && amount > INT64_MIN;
        append_card_term(card->changes, "do ", g->grammar->counters[rule->changes[i].counter],
                         takes ? "-=" : "+=", takes ? -amount : amount);
    }
    append_to_card_line(card->text, rule->text);
}

/* ---- Painting ---- */

static void paint_card_line(bcsg_painter *painter, const char *text, double y, double size,
                            uint32_t colour)
{
    const double fitting = (CARD_WIDTH - 16) / (0.56 * (double)strlen(text) + 1);
    painter->caption(painter,
                     &(bcsg_caption){text, CARD_WIDTH / 2.0, y, bcsg_min(size, fitting), colour});
}

static bcsg_status paint_card(const bcsg_picture *picture, bcsg_painter *painter,
                              bcsg_memory *memory)
{
    static const uint8_t verbs[] = {BCSG_MOVE, BCSG_LINE, BCSG_MOVE, BCSG_LINE, BCSG_LINE};
    static const double arrow[] = {200, 189, 240, 189, 228, 199, 240, 189, 228, 179};
    const bcsg_card *card = picture->source;
    const bcsg_picture *const sides[] = {&card->left, &card->right};
    for (size_t i = 0; i < 2; i++) {
        const bcsg_box *cell = i ? &card_right : &card_left;
        const bcsg_matrix frame = bcsg_boxing(cell->x0, cell->y0, cell->x1, cell->y1);
        const bcsg_status status =
            sides[i]->paint ? bcsg_paint_tile(sides[i], cell, painter, memory) : BCSG_OK;
        if (status != BCSG_OK)
            return status;
        painter->shape(painter, &bcsg_square_outline, &frame,
                       &(bcsg_ink){.stroke = 0xd0d4d9ff, .width = 1});
    }
    if (!card->right.paint)
        painter->caption(painter, &(bcsg_caption){"?", 339, 189, 40, 0x8a949eff});
    painter->shape(painter, &(bcsg_outline){BCSG_ANY_PATH, 5, 5, verbs, arrow}, &BCSG_IDENTITY,
                   &(bcsg_ink){.stroke = 0x333333ff, .width = 2.5});
    if (!card->is_bare) {
        paint_card_line(painter, card->name, 300, 22, 0x222222ff);
        paint_card_line(painter, card->bounds, 78, 16, 0x1f5f8bff);
        paint_card_line(painter, card->changes, 52, 16, 0xa8480fff);
        paint_card_line(painter, card->text, 22, 11, 0x6b737cff);
    }
    return painter->status;
}

/* ---- The two sides ---- */

static bcsg_status record_card_side(bcsg_generator *g, bcsg_picture *side, bcsg_box *bounds)
{
    bcsg_picture picture;
    const bcsg_status status = bcsg_get_picture(g, &picture);
    if (status != BCSG_OK)
        return status;
    bcsg_box_merge(bounds, &picture.bounds);
    return bcsg_record_picture(&picture, &g->memory, side) == BCSG_OK
               ? BCSG_OK
               : bcsg_complain_of_memory(g, &g->memory);
}

/* Packed and unpacked, which leaves the form without its history. */
static void fire_for_card(bcsg_generator *g, const bcsg_study_space *space, const bcsg_rule *rule,
                          bcsg_site *site)
{
    const size_t bag_size = g->grammar->counter_count * sizeof *g->bag;
    int64_t *bag = bcsg_allocate(&g->memory, 1, bag_size);
    if (!bag) {
        bcsg_fail_for_memory(g);
        return;
    }
    memcpy(bag, g->bag, bag_size);
    bcsg_store result = bcsg_open_store(g, space, false);
    g->grammar->groups[rule->group].options[rule->first_option].fire(g, site);
    if (g->state == BCSG_OK && bcsg_find_in_store(&result) == BCSG_NONE &&
        bcsg_keep_in_store(&result))
        bcsg_load_from_store(&result, 0, 0);
    memcpy(g->bag, bag, bag_size);
    bcsg_release(&g->memory, bag);
    bcsg_release_store(&result);
}

void bcsg_release_card(bcsg_generator *g, bcsg_card *card)
{
    bcsg_release_recording(&card->left, &g->memory);
    bcsg_release_recording(&card->right, &g->memory);
}

bcsg_status bcsg_make_card(bcsg_generator *g, const bcsg_study_space *space, size_t rule,
                           bcsg_card *card, bcsg_picture *picture)
{
    const bcsg_rule *shown = &g->grammar->rules[rule];
    bcsg_release_card(g, card);
    word_card(g, shown, card);
    g->settings.shows_variables = true;
    g->canvas.has_view = false;
    bcsg_clear_form(g);
    bcsg_site *site = space->write_left(g, shown);
    bcsg_box bounds = BCSG_EMPTY_BOX;
    bcsg_status status = g->state == BCSG_OK ? record_card_side(g, &card->left, &bounds) : g->state;
    if (status == BCSG_OK && site) {
        fire_for_card(g, space, shown, site);
        if (g->state == BCSG_OK)
            record_card_side(g, &card->right, &bounds);
    }
    card->left.bounds = card->right.bounds = bounds;
    *picture = (bcsg_picture){
        .paint = paint_card,
        .source = card,
        .bounds = {0, card->is_bare ? 100 : 0, CARD_WIDTH, card->is_bare ? 278 : CARD_HEIGHT},
        .is_view = true,
        .background = card->is_bare ? 0 : 0xffffffff,
        .title = shown->name};
    return status;
}

/* ---- Sites ---- */

static void paint_site_marks(const bcsg_marking *marking, bcsg_painter *painter)
{
    const bcsg_generator *g = marking->g;
    for (const bcsg_site *site = NULL; (site = bcsg_next_site(g, site));) {
        static const uint32_t colours[] = {0xe8590c00, 0x1c7ed600, 0x2f9e4400, 0xae3ec900,
                                           0xf59f0000};
        const uint32_t colour =
            bcsg_list_choices(marking->g, site) ? colours[site->group % 5] : 0x868e9600;
        marking->space->mark(
            g, site, painter,
            &(bcsg_ink){.fill = colour | 0x30, .stroke = colour | 0xe0, .width = BCSG_HAIRLINE});
    }
}

static bcsg_status paint_marked_form(const bcsg_picture *picture, bcsg_painter *painter,
                                     bcsg_memory *memory)
{
    const bcsg_marking *marking = picture->source;
    const bcsg_status status = marking->form.paint(&marking->form, painter, memory);
    if (status == BCSG_OK)
        paint_site_marks(marking, painter);
    return status == BCSG_OK ? painter->status : status;
}

bcsg_status bcsg_mark_sites(bcsg_marking *marking, bcsg_picture *picture)
{
    marking->g->settings.shows_variables = true;
    const bcsg_status status = bcsg_get_picture(marking->g, &marking->form);
    if (status != BCSG_OK)
        return status;
    bcsg_extent extent = bcsg_empty_extent();
    paint_site_marks(marking, &extent.painter);
    *picture = marking->form;
    picture->paint = paint_marked_form;
    picture->source = marking;
    if (!picture->is_view)
        bcsg_box_merge(&picture->bounds, &extent.box);
    return BCSG_OK;
}

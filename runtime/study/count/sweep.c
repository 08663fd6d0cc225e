/* Tries small directions for a sweep. A cell that is written ahead of the sweep is part of the
 * state until the sweep gets there, so it takes only those that soon do. */
#include "study/count/sweep.h"

enum { LONGEST_DIRECTION = 12 };

typedef enum sweep_kind {
    SWEEP_BY_LINES, /* all that a variable derives lies on one line, which is finished first */
    SWEEP_FORWARD   /* every move leaves the sweep's line */
} sweep_kind;

static bool suits_cell(const bcsg_grammar *grammar, const bcsg_written *cell, sweep_kind kind,
                       bcsg_sweep *sweep)
{
    int64_t place[2];
    bcsg_place_of_cell(sweep, cell, place);
    if (bcsg_compare_places(place, sweep->behind) < 0)
        memcpy(sweep->behind, place, sizeof place);
    if (!grammar->labels[cell->label].is_variable)
        return kind == SWEEP_FORWARD || place[0] == 0;
    const bool is_stationary = cell->x == 0 && cell->y == 0;
    sweep->has_stationary |= is_stationary;
    return is_stationary || (kind == SWEEP_FORWARD ? place[0] > 0 : place[0] == 0 && place[1] > 0);
}

static bool suits_rules(const bcsg_grammar *grammar, sweep_kind kind, bcsg_sweep *sweep)
{
    for (uint32_t group = 0; group < grammar->group_count; group++) {
        for (uint32_t i = 0; i < grammar->groups[group].option_count; i++) {
            const bcsg_production *written = &grammar->productions[group][i];
            for (uint32_t k = 0; k < written->count; k++)
                if (!suits_cell(grammar, &written->items[k], kind, sweep))
                    return false;
        }
    }
    return true;
}

static bool find_sweep_of_kind(const bcsg_grammar *grammar, sweep_kind kind, bcsg_sweep *sweep)
{
    for (int64_t length = 1; length <= LONGEST_DIRECTION; length++) {
        for (int64_t a = length; a >= -length; a--) {
            for (int64_t sign = 1; sign >= -1; sign -= 2) {
                *sweep = (bcsg_sweep){.a = a, .b = sign * (length - (a < 0 ? -a : a))};
                if (suits_rules(grammar, kind, sweep))
                    return true;
            }
        }
    }
    return false;
}

bool bcsg_find_sweep(const bcsg_grammar *grammar, bcsg_sweep *sweep)
{
    return find_sweep_of_kind(grammar, SWEEP_BY_LINES, sweep) ||
           find_sweep_of_kind(grammar, SWEEP_FORWARD, sweep);
}

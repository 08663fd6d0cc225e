/* Placements in three dimensions. A cube cannot turn, so all that they come to is a corner and an
 * edge. */
#include "model/resolver.h"
#include "model/voxels.h"

#include <string.h>

/* Each makes the expressions for a corner longer. */
enum { MOST_RUN_TIME_STEPS = 16 };

bcsg_block block_of_placement(const placement *placed)
{
    const value *const *solid = placed->solid;
    return solid[0] ? (bcsg_block){solid[0]->number, solid[1]->number, solid[2]->number,
                                   solid[3]->number}
                    : (bcsg_block){0, 0, 0, 1};
}

/* Three operands shift it, and one scales it. */
static void adjust_solid(const scope *in, const syntax_expr *operand, size_t count, span where,
                         placement *placed)
{
    arena *pool = in->r->pool;
    const value **solid = placed->solid;
    if (placed->depends && ++placed->run_time_steps > MOST_RUN_TIME_STEPS) {
        report_error(in->r->file, where, "at most %d adjustments may follow one that uses a param",
                     MOST_RUN_TIME_STEPS);
        return;
    }
    for (size_t i = 0; i < 4; i++)
        solid[i] = solid[i] ? solid[i] : make_constant(pool, i == 3, where);
    for (size_t i = 0; i < count; i++, operand = operand->next) {
        const value *given = resolve_finite(in, operand);
        const bool is_unit = is_constant(solid[3]) && solid[3]->number == 1;
        const value *scaled = is_unit || given->type == TYPE_ERROR
                                  ? given
                                  : fold_operation(pool, OP_MULTIPLY, solid[3], given, where);
        if (scaled->type == TYPE_ERROR)
            return;
        placed->depends |= given->depends;
        if (count == 1)
            solid[3] = scaled;
        else
            solid[i] = is_constant(solid[i]) && solid[i]->number == 0
                           ? scaled
                           : fold_operation(pool, OP_ADD, solid[i], scaled, where);
    }
}

void resolve_solid_offset(const scope *in, const syntax_expr *first, size_t count, span where,
                          placement *placed)
{
    if (count == 3) {
        adjust_solid(in, first, count, where, placed);
        return;
    }
    report_error(in->r->file, where, "an offset has 3 numbers, x, y and z, but this has %zu",
                 count);
    if (count == 2)
        report_hint(in->r->file, "add the z, as in `[1,0,0]`; y is up");
    else if (count > 3)
        report_hint(in->r->file,
                    "a decimal point is written `.`, never `,`, and an edge `scale(1/2)`");
}

void resolve_solid_adjustment(const scope *in, const syntax_expr *call, placement *placed)
{
    const size_t count =
        strcmp(call->text, "translate") == 0 ? 3 : strcmp(call->text, "scale") == 0;
    if (count == 0) {
        report_error(in->r->file, call->where,
                     "a cube can only be moved and scaled, so it has no `%s`", call->text);
        report_hint(in->r->file, "`under rotate` and `under mirror` turn a whole rule");
    } else if (check_operand_count(in->r, call, count, count)) {
        adjust_solid(in, call->operands, count, call->where, placed);
    }
}

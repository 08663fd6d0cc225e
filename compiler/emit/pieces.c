/* Pieces as statements. A piece with a placement gets a block, in which a copy of its parent's pose
 * is adjusted. What a label or primitive then does is up to the caller. */
#include "emit/emitter.h"

#include <math.h>
#include <string.h>

static void write_matrix(emitter *e, const bcsg_matrix *m, const char *pose)
{
    if (m->b != 0 || m->c != 0) {
        write_line(e, "bcsg_transform(%s, (bcsg_matrix){%s, %s, %s, %s, %s, %s});", pose,
                   c_double(e, m->a), c_double(e, m->b), c_double(e, m->c), c_double(e, m->d),
                   c_double(e, m->e), c_double(e, m->f));
        return;
    }
    if (m->e != 0 || m->f != 0)
        write_line(e, "bcsg_shift(%s, %s, %s);", pose, c_double(e, m->e), c_double(e, m->f));
    if (m->a != 1 || m->d != 1)
        write_line(e, "bcsg_stretch(%s, %s, %s);", pose, c_double(e, m->a), c_double(e, m->d));
}

/* A style's number is its last operand. Clamping it would hide that it is no number. */
static void write_style(emitter *e, const adjustment *style, const char *pose)
{
    const uint32_t last = style->operand_count - 1;
    const value *number = style->operands[last];
    const char *name = strrchr(style->c_name, '_') + 1;
    if (strcmp(name, "fill") == 0 || strcmp(name, "stroke") == 0 ||
        (is_constant(number) && isfinite(number->number))) {
        write_line(e, "%s(%s, %s);", style->c_name, pose, c_values(e, style->operands, last + 1));
        return;
    }
    const bool is_angle = strcmp(name, "hue") == 0;
    const char *test = is_angle ? "!isfinite(amount)" : "isnan(amount)";
    const char *fault = c_format(e, "\"the amount of `%s` is %snot a number\"", name,
                                 is_angle ? "infinite or " : "");
    const char *place = c_place(e, style->where);
    write_line(e, "{");
    write_line(e, "const double amount = %s;", c_value(e, number));
    if (e->is_in_draw)
        write_line(e, "if (%s) bcsg_brush_fail(brush, %s, %s);", test, place, fault);
    else
        write_line(e, "if (%s) bcsg_fail_at(g, %s, %s);", test, place, fault);
    write_line(e, "%s(%s, %s%samount);", style->c_name, pose, c_values(e, style->operands, last),
               last ? ", " : "");
    write_line(e, "}");
}

void write_adjustments(emitter *e, const placement *placed, const char *pose)
{
    GPtrArray *last_first = g_ptr_array_new();
    for (const adjustment *each = placed->last; each; each = each->previous)
        g_ptr_array_add(last_first, (adjustment *)each);
    for (guint i = last_first->len; i-- > 0;) {
        const adjustment *each = g_ptr_array_index(last_first, i);
        write_matrix(e, &each->before, pose);
        if (each->is_style)
            write_style(e, each, pose);
        else
            write_line(e, "bcsg_transform(%s, %s(%s));", pose, each->c_name,
                       c_values(e, each->operands, each->operand_count));
    }
    g_ptr_array_free(last_first, TRUE);
    write_matrix(e, &placed->matrix, pose);
}

static bool is_placed(const piece *asked)
{
    return asked->placed.last || !bcsg_is_identity(&asked->placed.matrix);
}

const char *enter_pose(emitter *e, const piece *placed, const char *parent_pose)
{
    if (!is_placed(placed))
        return parent_pose;
    const char *pose = c_format(e, "&pose%d", e->indent);
    write_line(e, "{");
    write_line(e, "bcsg_pose %s = %s%s;", pose + 1, parent_pose[0] == '&' ? "" : "*",
               parent_pose + (parent_pose[0] == '&'));
    write_adjustments(e, &placed->placed, pose);
    return pose;
}

void leave_pose(emitter *e, const piece *placed)
{
    if (is_placed(placed))
        write_line(e, "}");
}

void write_loop_head(emitter *e, const piece *loop)
{
    const char *ends = c_values(e, loop->arguments, 2);
    const char *name = c_format(e, "loop%u", loop->loop_index + 1);
    if (e->is_in_draw)
        write_line(e,
                   "for (bcsg_range %s = bcsg_brush_range(brush, %s); "
                   "bcsg_brush_may_turn(brush, &%s); %s.next++) {",
                   name, ends, name, name);
    else
        write_line(e,
                   "for (bcsg_range %s = bcsg_range_of(g, %s, %s); "
                   "bcsg_may_turn(g, &%s); %s.next++) {",
                   name, ends, c_place(e, loop->where), name, name);
}

bool writes_anything(const piece *one)
{
    if (one->kind != PIECE_GROUP && one->kind != PIECE_LOOP)
        return true;
    for (const piece *each = one->body; each; each = each->next)
        if (writes_anything(each))
            return true;
    return false;
}

void write_piece(emitter *e, const piece *one, const char *pose, leaf_writer *write_leaf)
{
    if (one->kind != PIECE_GROUP && one->kind != PIECE_LOOP) {
        write_leaf(e, one, pose);
    } else if (writes_anything(one)) {
        pose = enter_pose(e, one, pose);
        if (one->kind == PIECE_LOOP)
            write_loop_head(e, one);
        write_pieces(e, one->body, pose, write_leaf);
        if (one->kind == PIECE_LOOP)
            write_line(e, "}");
        leave_pose(e, one);
    }
}

void write_pieces(emitter *e, const piece *pieces, const char *pose, leaf_writer *write_leaf)
{
    for (const piece *each = pieces; each; each = each->next)
        write_piece(e, each, pose, write_leaf);
}

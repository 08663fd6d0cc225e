/* An isometric picture, seen from (1,1,1). The octree's own order runs from back to front, so
 * painting in it hides correctly whatever the cubes' sizes. */
#include "drawing/extent.h"
#include "spaces/voxels/octree.h"

static const double half_root_three = 0.8660254037844386;
/* Shares of the picture's longer side: the least edge that is outlined, and that is lettered; and
 * how far a side with no outline is spread, to close the seams. */
static const double outlined_share = 1.0 / 200, lettered_share = 1.0 / 40, seam_share = 1.0 / 2500;

static bcsg_matrix view_of_cube(const bcsg_cube *cube)
{
    const bcsg_block block = bcsg_block_of(cube);
    return (bcsg_matrix){
        block.edge * half_root_three,     0, 0, block.edge, (block.x - block.z) * half_root_three,
        block.y - (block.x + block.z) / 2};
}

void bcsg_paint_silhouette(const bcsg_cube *cube, bcsg_painter *painter, const bcsg_ink *ink)
{
    static const uint8_t verbs[] = {BCSG_MOVE, BCSG_LINE, BCSG_LINE, BCSG_LINE,
                                    BCSG_LINE, BCSG_LINE, BCSG_CLOSE};
    static const double points[] = {0, -1, 1, -0.5, 1, 0.5, 0, 1, -1, 0.5, -1, -0.5};
    const bcsg_matrix view = view_of_cube(cube);
    painter->shape(painter, &(bcsg_outline){BCSG_CONVEX, 7, 6, verbs, points}, &view, ink);
}

static uint32_t shade_colour(uint32_t rgba, double light)
{
    uint32_t shaded = rgba & 255;
    for (unsigned shift = 8; shift < 32; shift += 8)
        shaded |= (uint32_t)((rgba >> shift & 255) * light + 0.5) << shift;
    return shaded;
}

static bool stop_at_first_square(void *context, const bcsg_cube *front)
{
    (void)context;
    (void)front;
    return false;
}

typedef struct voxels_painting {
    const bcsg_voxels *form;
    bcsg_painter *painter;
} voxels_painting;

static bcsg_matrix frame_of_side(const bcsg_cube *cube, uint32_t axis)
{
    static const bcsg_matrix sides[] = {
        {0, -1, 1, 0.5, 0, 0}, {1, 0.5, -1, 0.5, 0, 0}, {-1, 0.5, 0, -1, 0, 0}};
    return bcsg_compose(view_of_cube(cube), sides[axis]);
}

typedef struct glass_pane {
    bcsg_painter *painter;
    uint32_t axis;
    bcsg_ink ink;
} glass_pane;

static bool paint_glass_square(void *context, const bcsg_cube *front)
{
    const glass_pane *pane = context;
    bcsg_cube behind = *front;
    behind.at[pane->axis] -= bcsg_edge_at(front->level);
    const bcsg_matrix frame = frame_of_side(&behind, pane->axis);
    pane->painter->shape(pane->painter, &bcsg_square_outline, &frame, &pane->ink);
    return true;
}

/* An opaque side is painted whole, since what covers a part of it comes later. */
static void paint_cube_side(const voxels_painting *painting, const bcsg_cube *cube,
                            bcsg_exposure exposure, bcsg_ink ink)
{
    static const double lights[] = {0.62, 1, 0.8};
    const uint32_t axis = exposure.side / 2;
    const double side = painting->form->picture_side, edge = bcsg_block_of(cube).edge;
    bcsg_matrix frame = frame_of_side(cube, axis);
    ink.fill = shade_colour(ink.fill, lights[axis]);
    if (ink.stroke == BCSG_UNSET_STROKE && edge >= side * outlined_share) {
        ink.stroke = shade_colour(ink.fill, 0.84);
        ink.width = bcsg_max(side / 1100, bcsg_min(edge / 40, side / 500));
    } else if (!(ink.stroke & 255) && (ink.fill & 255) == 255) {
        const double spread = bcsg_min(side * seam_share / edge, 0.15);
        frame = bcsg_compose(frame, bcsg_boxing(-spread, -spread, 1 + spread, 1 + spread));
    }
    if (exposure.glass != BCSG_NONE && (ink.fill & 255)) {
        glass_pane pane = {painting->painter, axis, {.fill = ink.fill}};
        exposure.visit = paint_glass_square;
        exposure.context = &pane;
        bcsg_each_exposed_square(&exposure, cube);
        ink.fill = 0;
    }
    if ((ink.fill | ink.stroke) & 255)
        painting->painter->shape(painting->painter, &bcsg_square_outline, &frame, &ink);
}

static bool paint_leaf(void *context, const bcsg_cube *cube, bcsg_filling leaf)
{
    const voxels_painting *painting = context;
    const bcsg_voxels *form = painting->form;
    const uint32_t number = bcsg_label_of_filling(form, leaf);
    const bcsg_ink ink = bcsg_ink_of_leaf(form, cube, leaf);
    bcsg_exposure exposure = {form, 1, true, bcsg_glass_of(number, ink.fill), stop_at_first_square,
                              NULL};
    for (; exposure.side < 6 && ((ink.fill | ink.stroke) & 255); exposure.side += 2)
        if (!bcsg_each_exposed_square(&exposure, cube))
            paint_cube_side(painting, cube, exposure, ink);
    const bcsg_matrix view = view_of_cube(cube);
    const bcsg_label *label = &form->generator.grammar->labels[number];
    if (label->is_variable && !label->draw && view.d >= form->picture_side * lettered_share) {
        double letters = 0;
        for (const char *next = label->name; *next; next += bcsg_character_length(next))
            letters++;
        painting->painter->caption(
            painting->painter, &(bcsg_caption){label->name, view.e, view.f + view.d / 2,
                                               view.d * bcsg_min(0.5, 1.7 / letters), 0x5c3500ff});
    }
    return painting->painter->status == BCSG_OK;
}

static bcsg_status paint_voxels(const bcsg_picture *picture, bcsg_painter *painter,
                                bcsg_memory *memory)
{
    (void)memory;
    bcsg_each_leaf(picture->source, paint_leaf, &(voxels_painting){picture->source, painter});
    return painter->status;
}

typedef struct voxels_measuring {
    const bcsg_voxels *form;
    bcsg_box box;
} voxels_measuring;

static bool measure_leaf(void *context, const bcsg_cube *cube, bcsg_filling leaf)
{
    voxels_measuring *measuring = context;
    const bcsg_matrix view = view_of_cube(cube);
    if (bcsg_holds_frame(&measuring->box, &view, 1))
        return true;
    const bcsg_ink ink = bcsg_ink_of_leaf(measuring->form, cube, leaf);
    const double margin =
        (ink.stroke & 255) && ink.width > 0 && isfinite(ink.width) ? ink.width / 2 : 0;
    if ((ink.fill | ink.stroke) & 255) {
        bcsg_box_include(&measuring->box, view.e - view.a - margin, view.f - view.d - margin);
        bcsg_box_include(&measuring->box, view.e + view.a + margin, view.f + view.d + margin);
    }
    return true;
}

bcsg_status bcsg_voxels_picture(bcsg_generator *g, bcsg_picture *picture)
{
    bcsg_voxels *form = (bcsg_voxels *)g;
    voxels_measuring measuring = {form, BCSG_EMPTY_BOX};
    bcsg_each_leaf(form, measure_leaf, &measuring);
    const bcsg_box *shown = g->canvas.has_view ? &g->canvas.view : &measuring.box;
    form->picture_side = bcsg_max(shown->x1 - shown->x0, shown->y1 - shown->y0);
    picture->paint = paint_voxels;
    picture->source = form;
    picture->bounds = measuring.box;
    return BCSG_OK;
}

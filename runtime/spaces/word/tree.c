/* A word's picture is its derivation tree. The leaves stand in one row at the bottom, where they
 * spell the word, and a variable stands midway over its first and last child. Children come after
 * their parent in the tree's array, so each stage of the layout is one pass up or down it. */
#include "drawing/extent.h"
#include "spaces/word/word.h"

/* In units of a label's box. */
static const double tree_level_height = 1.7, tree_letter_width = 0.42, tree_em = 0.66;
enum { WIDEST_TREE_LABEL = 16 };

static bool is_tree_leaf(const bcsg_branch *branch)
{
    return branch->first_child == BCSG_NONE;
}

static double letters_in_label(const char *name)
{
    size_t letters = 0;
    for (; *name; name++)
        letters += (*name & 0xc0) != 0x80;
    return (double)letters;
}

static double width_of_label(const char *name)
{
    return bcsg_max(1,
                    bcsg_min(letters_in_label(name), WIDEST_TREE_LABEL) * tree_letter_width + 0.4);
}

static void place_tree_children(bcsg_word *word, uint32_t first, uint32_t count, uint32_t level,
                                uint32_t leaf)
{
    for (bcsg_branch_place *place = word->places.items + first; count-- > 0; place++) {
        place->level = level;
        place->first_leaf = leaf;
        leaf += place->leaf_count;
    }
}

static void lay_out_tree(bcsg_word *word)
{
    const bcsg_branch *tree = word->tree.items;
    bcsg_branch_place *places = word->places.items;
    word->pitch = 1;
    word->deepest = 0;
    for (size_t i = word->tree.count; i-- > 0;) {
        places[i].leaf_count = tree[i].child_count == 0;
        for (uint32_t k = 0; k < tree[i].child_count; k++)
            places[i].leaf_count += places[tree[i].first_child + k].leaf_count;
        word->pitch =
            bcsg_max(word->pitch,
                     width_of_label(word->sequence.generator.grammar->labels[tree[i].label].name));
    }
    word->pitch += 0.25;
    place_tree_children(word, 0, word->root_count, 0, 0);
    for (size_t i = 0; i < word->tree.count; i++) {
        if (is_tree_leaf(&tree[i]))
            continue;
        place_tree_children(word, tree[i].first_child, tree[i].child_count, places[i].level + 1,
                            places[i].first_leaf);
        word->deepest = places[i].level >= word->deepest ? places[i].level + 1 : word->deepest;
    }
    for (size_t i = word->tree.count; i-- > 0;) {
        const uint32_t first = tree[i].first_child, count = tree[i].child_count;
        places[i].x = count ? (places[first].x + places[first + count - 1].x) / 2
                            : places[i].first_leaf * word->pitch;
    }
}

bcsg_matrix bcsg_word_box_of(const bcsg_word *word, uint32_t branch)
{
    const bcsg_branch *node = &word->tree.items[branch];
    const bcsg_branch_place *place = &word->places.items[branch];
    const bcsg_label *label = &word->sequence.generator.grammar->labels[node->label];
    const double width = label->draw ? 1 : width_of_label(label->name);
    const uint32_t level = is_tree_leaf(node) ? word->deepest : place->level;
    return (bcsg_matrix){width, 0, 0, 1, place->x - width / 2, -(level * tree_level_height) - 0.5};
}

/* To the next level, and from there straight down to a leaf. */
static void paint_tree_edge(const bcsg_word *word, bcsg_painter *painter, uint32_t parent, double x,
                            uint32_t level)
{
    static const uint8_t verbs[] = {BCSG_MOVE, BCSG_LINE, BCSG_LINE};
    const bcsg_branch_place *from = &word->places.items[parent];
    const double top = -(from->level * tree_level_height);
    const double points[] = {
        from->x, top - 0.5, x, top - tree_level_height + 0.5, x, 0.5 - level * tree_level_height};
    const size_t count = level > from->level + 1 ? 3 : 2;
    painter->shape(painter, &(bcsg_outline){BCSG_ANY_PATH, count, count, verbs, points},
                   &BCSG_IDENTITY, &(bcsg_ink){.stroke = 0x8a949eff, .width = 0.045});
}

static void paint_tree_label(const bcsg_word *word, bcsg_painter *painter, uint32_t branch)
{
    const bcsg_generator *g = &word->sequence.generator;
    const uint32_t index = word->tree.items[branch].label;
    const bcsg_label *label = &g->grammar->labels[index];
    bcsg_pose pose = g->canvas.pose;
    pose.frame = bcsg_word_box_of(word, branch);
    if (!g->canvas.has_fill)
        bcsg_style_fill(&pose,
                        label->is_variable && !label->draw ? 0xe8ecf0ff : bcsg_label_colour(index));
    else if (label->is_variable && !label->draw)
        bcsg_style_mix(&pose, 0xffffffff, 0.85);
    bcsg_brush brush = {.painter = painter,
                        .params = g->params,
                        .pose = &pose,
                        .depth = word->places.items[branch].level,
                        .random = bcsg_scramble(g->seed) + branch,
                        .restyling = g->settings.restylings[index]};
    if (label->draw) {
        label->draw(&brush, &pose);
        return;
    }
    bcsg_paint_outline(&brush, &pose,
                       label->is_variable ? &bcsg_circle_outline : &bcsg_square_outline);
    const uint32_t ground =
        brush.restyling.has_fill ? brush.restyling.fill : bcsg_rgba_of(pose.style.fill);
    const double size = tree_em * bcsg_min(1, WIDEST_TREE_LABEL / letters_in_label(label->name));
    painter->caption(painter, &(bcsg_caption){label->name, word->places.items[branch].x,
                                              pose.frame.f + 0.5, size, bcsg_pen_for(ground)});
}

/* `faulty` gets the label at which the painter failed. */
static bcsg_status paint_tree_noting(const bcsg_word *word, bcsg_painter *painter, uint32_t *faulty)
{
    const bcsg_branch *tree = word->tree.items;
    for (uint32_t i = 0; i < word->tree.count && painter->status == BCSG_OK; i++) {
        for (uint32_t k = 0, child = tree[i].first_child; k < tree[i].child_count; k++, child++)
            paint_tree_edge(word, painter, i, word->places.items[child].x,
                            is_tree_leaf(&tree[child]) ? word->deepest
                                                       : word->places.items[child].level);
        if (!is_tree_leaf(&tree[i]) && tree[i].child_count == 0) {
            const bcsg_branch_place *place = &word->places.items[i];
            paint_tree_edge(word, painter, i, place->x, place->level + 1);
            painter->caption(painter, &(bcsg_caption){"\xce\xb5", place->x,
                                                      -((place->level + 1) * tree_level_height),
                                                      tree_em, 0x8a949eff});
        }
    }
    for (uint32_t i = 0; i < word->tree.count && painter->status == BCSG_OK; i++) {
        *faulty = tree[i].label;
        paint_tree_label(word, painter, i);
    }
    return painter->status;
}

static bcsg_status paint_tree(const bcsg_picture *picture, bcsg_painter *painter,
                              bcsg_memory *memory)
{
    (void)memory;
    uint32_t faulty;
    return paint_tree_noting(picture->source, painter, &faulty);
}

bcsg_status bcsg_word_picture(bcsg_generator *g, bcsg_picture *picture)
{
    bcsg_word *word = (bcsg_word *)g;
    if (!BCSG_RESERVE(&g->memory, word->places, word->tree.count + 1))
        return bcsg_complain_of_memory(g, &g->memory);
    lay_out_tree(word);
    bcsg_extent extent = bcsg_empty_extent();
    uint32_t faulty = 0;
    if (paint_tree_noting(word, &extent.painter, &faulty) != BCSG_OK)
        return bcsg_complain_of_drawing(g, extent.painter.status, faulty);
    picture->paint = paint_tree;
    picture->source = word;
    picture->bounds = extent.box;
    return BCSG_OK;
}

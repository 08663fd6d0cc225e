/* A grid as text: a character for each cell. */
#ifndef BCSG_SPACES_GRID_TEXT_H
#define BCSG_SPACES_GRID_TEXT_H

#include "spaces/grid/listing.h"

/* Ends included. */
typedef struct bcsg_cell_box {
    int64_t left, bottom, right, top;
} bcsg_cell_box;

/* The cells whose middles lie in the canvas's view. */
bcsg_cell_box bcsg_cells_in_view(const bcsg_generator *g);

static inline bool bcsg_box_has_cell(const bcsg_cell_box *box, bcsg_cell cell)
{
    return cell.x >= box->left && cell.x <= box->right && cell.y >= box->bottom &&
           cell.y <= box->top;
}

/* A dot, unless some label is shown by that. */
void bcsg_find_empty_glyph(const bcsg_grammar *grammar, char glyph[4]);
/* BCSG_NONE where no label is shown by that character. */
uint32_t bcsg_label_of_glyph(const bcsg_grammar *grammar, const char *glyph, size_t length);

bool bcsg_paints_nothing(const bcsg_generator *g, bcsg_cell cell);
/* bcsg_grid_list, with only the label of each cell that text shows. */
bcsg_status bcsg_grid_list_shown(bcsg_grid *grid);

bcsg_status bcsg_grid_put_text(bcsg_generator *g, bcsg_writer *writer);

#endif

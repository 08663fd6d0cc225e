/* Comparing a grid with the form that `member` asks about. */
#ifndef BCSG_STUDY_GRID_TARGET_H
#define BCSG_STUDY_GRID_TARGET_H

#include "spaces/grid/text.h"
#include "study/target.h"

/* Members of a bcsg_study_space. */
bool bcsg_read_grid_text(bcsg_generator *g, const char *text, bcsg_target *target);
bool bcsg_grid_may_become(bcsg_generator *g, const bcsg_target *target);
bool bcsg_grid_spells(bcsg_generator *g, const bcsg_target *target);

#endif

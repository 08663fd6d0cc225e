/* Whether a form is reached at all, complete or not: `member --forms`. */
#ifndef BCSG_STUDY_REACH_H
#define BCSG_STUDY_REACH_H

#include "study/explore.h"

/* As bcsg_explore, for BCSG_ASK_FORMS with a `target`. Its one finding is that form. */
bcsg_status bcsg_reach_target(bcsg_generator *g, bcsg_exploration *e);

#endif

/* What a word grammar can derive if its bag and its `if`s are ignored: no less than it really can.
 */
#ifndef BCSG_STUDY_WORD_PARSE_H
#define BCSG_STUDY_WORD_PARSE_H

#include "spaces/word/word.h"
#include "study/target.h"

/* Sets the target's `least_yields`: for each label, the fewest terminals that it can end as. Then
 * says whether the generator's form may derive the target. Where that is too much work, it may. */
bool bcsg_word_may_derive(bcsg_generator *g, bcsg_target *target);

#endif

/* Splitting a text into the terminals of a word grammar, in every way that it can be. */
#ifndef BCSG_STUDY_WORD_TEXT_H
#define BCSG_STUDY_WORD_TEXT_H

#include "spaces/word/word.h"
#include "study/target.h"

/* Members of a bcsg_study_space. The target refers to `text`. */
bool bcsg_read_word(bcsg_generator *g, const char *text, bcsg_target *target);
bool bcsg_read_word_otherwise(bcsg_generator *g, bcsg_target *target);

/* Its `line_text` runs on to the end of the text. */
bcsg_place bcsg_place_in_text(const char *text, size_t offset);

#endif

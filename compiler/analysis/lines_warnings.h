/* Warnings of the lines space: rules that will not match or draw as they seem to. */
#ifndef ANALYSIS_LINES_WARNINGS_H
#define ANALYSIS_LINES_WARNINGS_H

#include "model/grammar.h"

/* For a grammar that was planned without an error. */
void warn_of_lines(const grammar *model);

#endif

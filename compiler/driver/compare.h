/* `bcsg compare`: whether grammars have the same language, within bounds. */
#ifndef DRIVER_COMPARE_H
#define DRIVER_COMPARE_H

#include "driver/language.h"

typedef struct compare_request {
    bcsg_arguments arguments;
    study_options options;
    bool quiet;
} compare_request;

/* Its options are read into a zeroed compare_request. */
extern const bcsg_command compare_command;

void compare_grammars(compare_request *request, bcsg_outcome *outcome);

#endif

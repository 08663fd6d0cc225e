/* One grammar of a comparison: its forms within the bounds, and whether it has any other. */
#ifndef DRIVER_LANGUAGE_H
#define DRIVER_LANGUAGE_H

#include "cli/options/values.h"
#include "cli/system/temporaries.h"

#include <glib.h>

/* What is passed on to `enumerate` and `member`. */
typedef struct study_options {
    bcsg_given_range length;
    bcsg_given_whole steps, depth, max_steps, max_memory;
    bcsg_given_real min_size, timeout;
    bcsg_words definitions;
} study_options;

typedef struct language {
    const char *name, *space;
    const char *path;     /* of a grammar in our own notation */
    bcsg_temporary *copy; /* which holds it, where the user's file does not */
    GHashTable *forms;    /* from bcsg_form_of_result's text to the number of items */
    uint64_t room;        /* the bytes that more forms may take */
} language;

/* `operand` is a grammar, or anything that `import` reads. It is closed in either case. */
bool open_language(language *opened, const char *operand, const study_options *options,
                   bcsg_outcome *outcome);
void close_language(language *closed);

/* Adds to `forms`. Those that were found stay there after a failure too. */
bool list_language(language *listed, const study_options *options, bcsg_outcome *outcome);
/* By derivations of any length. `outcome` is left alone for a yes, and gets status 3 for a no. */
void ask_language(const language *asked, const char *form, const study_options *options,
                  bcsg_outcome *outcome);

#endif

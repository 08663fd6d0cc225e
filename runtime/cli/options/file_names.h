/* What the name of an output file says: its format, and where its number goes. */
#ifndef BCSG_CLI_OPTIONS_FILE_NAMES_H
#define BCSG_CLI_OPTIONS_FILE_NAMES_H

#include "cli/options/arguments.h"

typedef enum bcsg_format {
    BCSG_FORMAT_DEFAULT,
    BCSG_FORMAT_SVG,
    BCSG_FORMAT_PNG,
    BCSG_FORMAT_PDF,
    BCSG_FORMAT_JSON,
    BCSG_FORMAT_TEXT,
    BCSG_FORMAT_GLB,
    BCSG_FORMAT_STL,
    BCSG_FORMAT_NONE
} bcsg_format;

/* Into a bcsg_format. */
bcsg_option_reader bcsg_read_format;
bool bcsg_format_is_picture(bcsg_format format);
bool bcsg_format_is_mesh(bcsg_format format);
/* BCSG_FORMAT_DEFAULT where the extension names none. */
bcsg_format bcsg_format_of_name(const char *name);
/* In any letter case; `extension` has no dot. */
bool bcsg_has_extension(const char *name, const char *extension);

/* Whether it holds %d or such as %04d. */
bool bcsg_is_numbered(const char *pattern);
/* The caller frees it. NULL when memory is short. */
char *bcsg_numbered_name(const char *pattern, uint64_t number);

#endif

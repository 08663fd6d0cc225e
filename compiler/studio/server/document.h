/* The one file that a studio was started on. */
#ifndef STUDIO_SERVER_DOCUMENT_H
#define STUDIO_SERVER_DOCUMENT_H

#include "cli/system/outcome.h"

#include <glib.h>
#include <json-c/json.h>

/* Starts zeroed. */
typedef struct document {
    char *path;  /* NULL where there is none; it need not exist yet */
    char *piped; /* the text of standard input, or NULL */
    GMutex saving;
} document;

/* `operand` may be NULL. */
bool open_document(document *file, const char *operand, bcsg_outcome *outcome);
void close_document(document *file);

/* Each gives {path, text, version}, or NULL after a failure. A version stands for the bytes on
 * disk. */
json_object *read_document(const document *file, bcsg_outcome *outcome);
/* Takes {text, version}, and refuses with `*has_changed` where the file is no longer that version.
 */
json_object *save_document(document *file, json_object *request, bool *has_changed,
                           bcsg_outcome *outcome);

#endif

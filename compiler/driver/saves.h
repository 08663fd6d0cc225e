/* Notices when any of a list of files is saved. */
#ifndef DRIVER_SAVES_H
#define DRIVER_SAVES_H

#include <glib.h>
#include <stdbool.h>

/* A set of files, each with how it was at the last look. */
typedef GHashTable file_states;

/* For g_hash_table_unref. Files that `before` has too keep their state from there, so that no save
 * is missed in between. It may be NULL. */
file_states *note_file_states(const GPtrArray *paths, file_states *before);

/* Looks again. True where any differs from the last look. */
bool update_file_states(file_states *states);

/* Whether one was missing or empty at the last look, as in the middle of a save. */
bool has_absent_file(file_states *states);

#endif

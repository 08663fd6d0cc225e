/* Files are looked at by name, and never held open. So a rename, a new file and a changed link all
 * show alike, on every system and on network drives. */
#include "driver/saves.h"

#include "cli/system/platform.h"
#include "compile.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

/* Some file systems keep times only to two seconds. While a file is that new, a second save may
 * leave its time as it is, and only its bytes tell. */
enum { COARSEST_CLOCK_SECONDS = 2 };

typedef struct file_facts {
    int64_t device, inode, size, modified, changed;
} file_facts;

typedef struct file_state {
    file_facts facts; /* zeroed where there is no such regular file */
    bool is_recent;
    guint hash;
} file_state;

static guint hash_of_file(const char *path, size_t size)
{
    const int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0)
        return 0;
    const size_t wanted = MIN(size, (size_t)SOURCE_MAX_BYTES);
    g_autofree char *buffer = g_malloc(wanted + 1);
    const ssize_t length = read(descriptor, buffer, wanted);
    close(descriptor);
    g_autoptr(GBytes) bytes = g_bytes_new_static(buffer, length > 0 ? (gsize)length : 0);
    return g_bytes_hash(bytes);
}

static bool update_state(const char *path, file_state *state)
{
    struct stat status;
    file_state now = {.hash = state->hash};
    if (stat(path, &status) == 0 && S_ISREG(status.st_mode)) {
        now.facts = (file_facts){(int64_t)status.st_dev, (int64_t)status.st_ino, status.st_size,
                                 bcsg_modification_time(&status), status.st_ctime};
        now.is_recent = llabs(time(NULL) - status.st_ctime) <= COARSEST_CLOCK_SECONDS;
        if (now.is_recent || state->is_recent)
            now.hash = hash_of_file(path, (size_t)status.st_size);
    }
    const bool differs = memcmp(&now.facts, &state->facts, sizeof now.facts) != 0 ||
                         (state->is_recent && now.hash != state->hash);
    *state = now;
    return differs;
}

file_states *note_file_states(const GPtrArray *paths, file_states *before)
{
    file_states *states = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    for (guint i = 0; i < paths->len; i++) {
        const char *path = paths->pdata[i];
        const file_state *known = before ? g_hash_table_lookup(before, path) : NULL;
        file_state *state = g_new0(file_state, 1);
        if (known)
            *state = *known;
        else
            update_state(path, state);
        g_hash_table_insert(states, g_strdup(path), state);
    }
    return states;
}

bool update_file_states(file_states *states)
{
    GHashTableIter each;
    bool differs = false;
    g_hash_table_iter_init(&each, states);
    for (void *path, *state; g_hash_table_iter_next(&each, &path, &state);)
        differs |= update_state(path, state);
    return differs;
}

bool has_absent_file(file_states *states)
{
    GHashTableIter each;
    g_hash_table_iter_init(&each, states);
    for (void *state; g_hash_table_iter_next(&each, NULL, &state);)
        if (((const file_state *)state)->facts.size == 0)
            return true;
    return false;
}

/* An entry is two files named by its key: the program, and a seal that holds the program's
 * checksum. A program counts only while it matches its seal, so damage of any kind means one more
 * build. The seal is also the lock that lets one of many parallel runs do the building, which the
 * system drops if that run is killed; and its time says when the entry was last used. */
#include "driver/cache.h"

#include "cli/system/platform.h"
#include "driver/tool_process.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum {
    MOST_ENTRIES = 256,
    MOST_BYTES = 128 << 20,
    ABANDONED_SECONDS = 3600,
    LOOK_MILLISECONDS = 20
};

#define SEAL_SUFFIX ".seal"

static char *cache_folder(void)
{
    const char *chosen = g_getenv("XDG_CACHE_HOME"), *home = g_getenv("HOME");
    if (chosen && g_path_is_absolute(chosen))
        return g_build_filename(chosen, "bcsg", NULL);
    if (home && g_path_is_absolute(home) && g_file_test(home, G_FILE_TEST_IS_DIR))
        return g_build_filename(home, ".cache", "bcsg", NULL);
    return NULL;
}

static bool make_private(const char *folder)
{
    struct stat status;
    return g_mkdir_with_parents(folder, 0700) == 0 && stat(folder, &status) == 0 &&
           status.st_uid == geteuid() &&
           ((status.st_mode & 077) == 0 || chmod(folder, status.st_mode & 0700) == 0);
}

cache_entry cache_open(const char *key)
{
    char *folder = cache_folder();
    if (!folder || !make_private(folder)) {
        g_free(folder);
        return (cache_entry){.lock = -1};
    }
    char *program = g_strconcat(folder, "/bcsg-", key, NULL);
    return (cache_entry){folder, program, g_strconcat(program, SEAL_SUFFIX, NULL), -1};
}

void cache_release(cache_entry *entry)
{
    if (entry->lock >= 0)
        close(entry->lock);
    entry->lock = -1;
}

void cache_close(cache_entry *entry)
{
    cache_release(entry);
    g_free(entry->folder);
    g_free(entry->program);
    g_free(entry->seal);
    *entry = (cache_entry){.lock = -1};
}

/* Against accidents only, and quick enough for every run. False for a file that is not our own. */
static bool checksum_of(const char *path, uint64_t *checksum)
{
    struct stat status;
    if (lstat(path, &status) != 0 || !S_ISREG(status.st_mode) || status.st_uid != geteuid() ||
        !(status.st_mode & S_IXUSR))
        return false;
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return false;
    uint64_t sum = (uint64_t)status.st_size, block[4096];
    ssize_t length;
    while ((length = read(file, block, sizeof block)) > 0) {
        const size_t words = ((size_t)length + sizeof *block - 1) / sizeof *block;
        memset((char *)block + length, 0, words * sizeof *block - (size_t)length);
        for (size_t i = 0; i < words; i++)
            sum = ((sum << 29 | sum >> 35) ^ block[i]) * UINT64_C(0x9e3779b97f4a7c15);
    }
    close(file);
    *checksum = sum;
    return length == 0;
}

bool cache_holds(const cache_entry *entry)
{
    /* To close a second descriptor of the seal could give up the claim. */
    int seal = entry->lock;
    if (seal < 0 && entry->seal)
        seal = open(entry->seal, O_RDONLY | O_CLOEXEC | O_NOFOLLOW);
    if (seal < 0)
        return false;
    uint64_t sealed, found;
    const bool intact = pread(seal, &sealed, sizeof sealed, 0) == (ssize_t)sizeof sealed &&
                        checksum_of(entry->program, &found) && found == sealed;
    if (intact)
        futimens(seal, NULL);
    if (seal != entry->lock)
        close(seal);
    return intact;
}

bool cache_claim(cache_entry *entry, int cancel)
{
    if (!entry->seal)
        return true;
    const int flags = O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW;
    entry->lock = open(entry->seal, flags, 0600);
    if (entry->lock < 0 && remove(entry->seal) == 0)
        entry->lock = open(entry->seal, flags, 0600);
    /* Where the file system has no locks, work is repeated but stays right. */
    while (entry->lock >= 0 && !bcsg_lock_file(entry->lock, cancel < 0))
        if (is_cancelled_within(cancel, LOOK_MILLISECONDS))
            return false;
    return true;
}

/* The tally follows the checksum in the seal. Runs that end together may lose a term of it. */
double cache_seconds_used(const cache_entry *entry)
{
    const int seal = entry->seal ? open(entry->seal, O_RDONLY | O_CLOEXEC | O_NOFOLLOW) : -1;
    if (seal < 0)
        return 0;
    double seconds;
    const bool is_read = pread(seal, &seconds, sizeof seconds, sizeof(uint64_t)) == sizeof seconds;
    close(seal);
    return is_read && seconds > 0 ? seconds : 0;
}

void cache_add_seconds_used(const cache_entry *entry, double seconds)
{
    seconds += cache_seconds_used(entry);
    const int seal = entry->seal ? open(entry->seal, O_WRONLY | O_CLOEXEC | O_NOFOLLOW) : -1;
    if (seal < 0)
        return;
    G_GNUC_UNUSED const ssize_t written = pwrite(seal, &seconds, sizeof seconds, sizeof(uint64_t));
    close(seal);
}

typedef struct resident {
    char *program, *seal;
    int64_t last_used, bytes;
} resident;

static int latest_first(const void *one, const void *other)
{
    const resident *a = one, *b = other;
    return (a->last_used < b->last_used) - (a->last_used > b->last_used);
}

/* Notes an entry by its seal, and removes what a killed run left behind. */
static void survey_file(const char *folder, const char *name, GArray *residents)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    struct stat status;
    if (lstat(path, &status) != 0)
        return;
    if (g_str_has_prefix(name, "bcsg-") && g_str_has_suffix(name, SEAL_SUFFIX)) {
        resident found = {g_strndup(path, strlen(path) - strlen(SEAL_SUFFIX)), g_strdup(path),
                          bcsg_modification_time(&status), 0};
        if (lstat(found.program, &status) == 0)
            found.bytes = status.st_size;
        g_array_append_val(residents, found);
    } else if (g_str_has_prefix(name, "bcsg-") || g_str_has_prefix(name, ".bcsg-")) {
        g_autofree char *seal = g_strconcat(path, SEAL_SUFFIX, NULL);
        if (access(seal, F_OK) != 0 && time(NULL) - status.st_mtime > ABANDONED_SECONDS)
            unlink(path);
    }
}

static void evict_least_used(const cache_entry *kept)
{
    g_autoptr(GDir) listing = g_dir_open(kept->folder, 0, NULL);
    g_autoptr(GArray) residents = g_array_new(FALSE, FALSE, sizeof(resident));
    for (const char *name; listing && (name = g_dir_read_name(listing));)
        survey_file(kept->folder, name, residents);
    g_array_sort(residents, latest_first);
    int64_t bytes = 0;
    for (guint i = 0; i < residents->len; i++) {
        const resident *one = &g_array_index(residents, resident, i);
        bytes += one->bytes;
        if ((i >= MOST_ENTRIES || bytes > MOST_BYTES) && !g_str_equal(one->seal, kept->seal)) {
            unlink(one->program);
            unlink(one->seal);
        }
        g_free(one->program);
        g_free(one->seal);
    }
}

void cache_store(const cache_entry *entry, const workshop *shop)
{
    if (entry->lock < 0)
        return;
    bcsg_outcome ignored = {0};
    uint64_t checksum;
    remove(entry->program); /* so that neither the mode nor a link of a damaged one is kept */
    if (!workshop_deliver(shop, entry->program, &ignored) ||
        !checksum_of(entry->program, &checksum) ||
        pwrite(entry->lock, &checksum, sizeof checksum, 0) != (ssize_t)sizeof checksum)
        unlink(entry->program);
    free(ignored.message);
    evict_least_used(entry);
}

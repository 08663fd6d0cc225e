/* Writes files so that they appear whole or not at all. A file is written under a temporary name in
 * the folder where it will live, and renamed when it is whole. Links are followed first, so that
 * the link stays and what it points to changes. A device or a pipe cannot be replaced, and is
 * written directly. */
#include "cli/system/files.h"

#include "cli/system/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40 };

/* With the last slash. */
static size_t folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) + 1 : 0;
}

static void folder_of(const char *path, char folder[PATH_MAX])
{
    const size_t length = folder_length(path);
    memcpy(folder, path, length);
    folder[length] = '\0';
}

/* Returns an errno. Unlike realpath, it follows a link to a file that is yet to be made. */
static int follow_links(const char *name, char target[PATH_MAX])
{
    const size_t name_length = strlen(name);
    if (name_length >= PATH_MAX)
        return ENAMETOOLONG;
    memcpy(target, name, name_length + 1);
    for (int links = 0; links < MOST_LINKS; links++) {
        char link[PATH_MAX];
        const ssize_t length = readlink(target, link, sizeof link);
        if (length <= 0)
            return errno == EINVAL || errno == ENOENT ? 0 : errno;
        const size_t kept = link[0] == '/' ? 0 : folder_length(target);
        if (kept + (size_t)length >= PATH_MAX)
            return ENAMETOOLONG;
        memcpy(target + kept, link, (size_t)length);
        target[kept + (size_t)length] = '\0';
    }
    return ELOOP;
}

const char *bcsg_input_file(const char *operand)
{
    return strcmp(operand, "-") == 0 ? "/dev/stdin" : operand;
}

const char *bcsg_input_name(const char *operand)
{
    return strcmp(operand, "-") == 0 ? "<stdin>" : operand;
}

bool bcsg_is_standard_output(const char *name)
{
    return !strcmp(name, "-") || !strcmp(name, "/dev/stdout") || !strcmp(name, "/dev/fd/1");
}

bool bcsg_is_stream(const char *name)
{
    struct stat status;
    return bcsg_is_standard_output(name) || !strcmp(name, "/dev/stderr") ||
           !strncmp(name, "/dev/fd/", strlen("/dev/fd/")) ||
           !strncmp(name, "/proc/self/fd/", strlen("/proc/self/fd/")) ||
           (stat(name, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode));
}

static bool find_target(const char *name, char target[PATH_MAX], bcsg_outcome *outcome)
{
    const int error = follow_links(name, target);
    if (error)
        return bcsg_cli_fail_to_write(outcome, name, error);
    struct stat status;
    if (stat(target, &status) == 0) {
        if (S_ISDIR(status.st_mode))
            return bcsg_cli_fail_to_write(outcome, name, EISDIR);
        if (access(target, W_OK) != 0) /* a rename would not ask */
            return bcsg_cli_fail_to_write(outcome, name, errno);
    }
    char folder[PATH_MAX];
    folder_of(target, folder);
    if (access(*folder ? folder : ".", W_OK | X_OK) == 0)
        return true;
    if (errno != ENOENT)
        return bcsg_cli_fail_to_write(outcome, name, errno);
    return bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "cannot write %s: there is no folder %s", name,
                         folder);
}

bool bcsg_file_check(const char *name, bcsg_outcome *outcome)
{
    char target[PATH_MAX];
    return bcsg_is_stream(name) || find_target(name, target, outcome);
}

static bool open_stream(bcsg_file *file, const char *name, bcsg_outcome *outcome)
{
    file->descriptor = bcsg_is_standard_output(name)
                           ? fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1)
                           : open(name, O_WRONLY | O_APPEND | O_CLOEXEC | O_NOCTTY);
    file->is_open = file->descriptor >= 0;
    return file->is_open || bcsg_cli_fail_to_write(outcome, file->name, errno);
}

/* Only root may give a file away, but anyone may keep a group that they are in. */
static bool keep_owner(int descriptor, const struct stat *old)
{
    return fchown(descriptor, old->st_uid, old->st_gid) == 0 ||
           fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
}

static bool open_replacement(bcsg_file *file, mode_t mode, bcsg_outcome *outcome)
{
    char target[PATH_MAX], folder[PATH_MAX];
    if (!find_target(file->name, target, outcome))
        return false;
    file->target = strdup(target);
    if (!file->target)
        return bcsg_cli_fail_for_memory(outcome);
    struct stat old;
    const bool replaces = stat(target, &old) == 0;
    if (replaces) /* whoever may read a program may run it */
        mode = (old.st_mode & 0777) | (mode & 0111 & (old.st_mode >> 2));
    folder_of(target, folder);
    file->temporary = bcsg_temporary_file(folder, mode, &file->descriptor);
    if (!file->temporary)
        return bcsg_cli_fail_to_write(outcome, file->name, errno);
    file->is_open = true;
    if (replaces) {
        keep_owner(file->descriptor, &old);
        fchmod(file->descriptor, mode);
    }
    return true;
}

bool bcsg_file_open(bcsg_file *file, const char *name, mode_t mode, bcsg_outcome *outcome)
{
    *file = (bcsg_file){.name = strdup(strcmp(name, "-") == 0 ? "standard output" : name)};
    if (!file->name)
        return bcsg_cli_fail_for_memory(outcome);
    const bool opened = bcsg_is_stream(name) ? open_stream(file, name, outcome)
                                             : open_replacement(file, mode, outcome);
    if (!opened)
        bcsg_file_discard(file);
    return opened;
}

bool bcsg_file_write(void *context, const char *bytes, size_t length)
{
    bcsg_file *file = context;
    while (length > 0 && !file->error) {
        const ssize_t written = write(file->descriptor, bytes, length);
        if (written >= 0) {
            bytes += written;
            length -= (size_t)written;
        } else if (errno != EINTR) {
            file->error = errno;
        }
    }
    return !file->error;
}

bool bcsg_file_close(bcsg_file *file, bcsg_outcome *outcome)
{
    if (file->is_open && file->is_durable && !file->error)
        file->error = bcsg_sync_file(file->descriptor);
    if (file->is_open && close(file->descriptor) != 0 && !file->error)
        file->error = errno;
    file->is_open = false;
    return !file->error || bcsg_cli_fail_to_write(outcome, file->name, file->error);
}

/* The new file is in place by now, so a failure here is not one of the write. */
static void sync_folder_of(const char *path)
{
    char folder[PATH_MAX];
    folder_of(path, folder);
    const int descriptor = open(*folder ? folder : ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor >= 0) {
        bcsg_sync_file(descriptor);
        close(descriptor);
    }
}

bool bcsg_file_commit(bcsg_file *file, bcsg_outcome *outcome)
{
    bool whole = bcsg_file_close(file, outcome);
    if (whole && file->temporary) {
        const int error = bcsg_temporary_move(file->temporary, file->target);
        file->temporary = NULL;
        whole = !error || bcsg_cli_fail_to_write(outcome, file->name, error);
        if (whole && file->is_durable)
            sync_folder_of(file->target);
    }
    bcsg_file_discard(file);
    return whole;
}

void bcsg_file_discard(bcsg_file *file)
{
    if (file->is_open)
        close(file->descriptor);
    bcsg_temporary_remove(file->temporary);
    free(file->name);
    free(file->target);
    *file = (bcsg_file){0};
}

static bool look_at(const char *name, struct stat *status)
{
    return (bcsg_is_standard_output(name) ? fstat(STDOUT_FILENO, status) : stat(name, status)) == 0;
}

static bool look_at_folder(const char *path, struct stat *status)
{
    char folder[PATH_MAX];
    folder_of(path, folder);
    return stat(*folder ? folder : ".", status) == 0;
}

static bool same_inode(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

bool bcsg_same_file(const char *one, const char *other)
{
    if (bcsg_is_stream(one) && bcsg_is_stream(other))
        return false;
    struct stat a, b;
    if (look_at(one, &a) && look_at(other, &b))
        return same_inode(&a, &b);
    char first[PATH_MAX], second[PATH_MAX];
    return follow_links(one, first) == 0 && follow_links(other, second) == 0 &&
           strcmp(first + folder_length(first), second + folder_length(second)) == 0 &&
           look_at_folder(first, &a) && look_at_folder(second, &b) && same_inode(&a, &b);
}

bool bcsg_spare_grammar(const char *name, const char *grammar_file, bcsg_outcome *outcome)
{
    if (!grammar_file || !bcsg_same_file(name, grammar_file))
        return true;
    return bcsg_cli_fail(outcome, BCSG_EXIT_USAGE, "writing %s would overwrite the grammar", name);
}

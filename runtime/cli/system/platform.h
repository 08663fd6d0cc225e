/* All that the command, the studio and built programs ask of the system beyond what POSIX and macOS
 * share. Each has a Linux way and a POSIX way, and -DBCSG_POSIX_ONLY picks the second on Linux. */
#ifndef BCSG_CLI_SYSTEM_PLATFORM_H
#define BCSG_CLI_SYSTEM_PLATFORM_H

#include <poll.h>
#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/stat.h>

/* For free. NULL where the system does not say. */
char *bcsg_own_executable(void);

/* In nanoseconds, which are whole seconds where the system has nothing finer. */
int64_t bcsg_modification_time(const struct stat *status);

/* False where another process has the lock and `waits` is not set. It may be lost when this process
 * closes any descriptor of the file. */
bool bcsg_lock_file(int descriptor, bool waits);

/* Waits until what was written is on the disk. Returns an errno. */
int bcsg_sync_file(int descriptor);

/* Up to 256 of them. False, with errno set, on failure. */
bool bcsg_random_bytes(void *bytes, size_t count);

/* Walks, from 0 to 0, the signals that can be caught and would now end the process. So it passes
 * over one that is handled, or is ignored as under nohup. */
int bcsg_next_fatal_signal(int previous);

/* The C compiler's flag that leaves out a program's symbols, or NULL. */
const char *bcsg_strip_flag(void);

/* Its flags for a shared object whose undefined names the loading program has. */
const char *bcsg_module_flags(void);
/* Makes this process the one that waits for its children's orphans, where the system allows. */
void bcsg_adopt_orphans(void);
/* Adds the note that a shared object needs no executable stack, which tcc leaves out. Without it
 * the loader makes every stack executable, or refuses the file. */
void bcsg_forbid_executable_stack(const char *path);

/* A program that can still be run once its folder is removed, and that leaves nothing behind. */
typedef struct bcsg_held_program {
    int descriptor; /* negative after a failure */
    char *path;
} bcsg_held_program;

bcsg_held_program bcsg_hold_program(const char *folder, const char *path);
/* Returns only on failure, with errno set. */
void bcsg_exec_held_program(const bcsg_held_program *program, char *const *argv);
void bcsg_release_program(bcsg_held_program *program);

/* What to give to poll, and then whether its answer means that the peer has gone. */
struct pollfd bcsg_watch_for_hang_up(int socket);
bool bcsg_has_hung_up(struct pollfd *watched);

/* How many this process may keep busy, by its affinity and its container's quota. At least 1. */
unsigned bcsg_core_count(void);
/* The least quota, in cores rounded up, of the control groups that the file `membership` lists and
 * of those above them. They are mounted at `root`. UINT_MAX where there is none. */
unsigned bcsg_core_quota(const char *membership, const char *root);
/* Asks that a new thread stay off the calling thread's core. */
void bcsg_prefer_other_cores(pthread_attr_t *attributes);

/* Blocks in huge pages where there are any. Sizes are multiples of BCSG_HUGE_PAGE. */
enum { BCSG_HUGE_PAGE = 2 << 20 };
void *bcsg_allocate_pages(size_t size);
void *bcsg_resize_pages(void *block, size_t old_size, size_t new_size);
void bcsg_free_pages(void *block, size_t size);

#endif

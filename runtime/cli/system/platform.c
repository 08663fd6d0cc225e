/* The Linux way and the POSIX way of each thing in platform.h, side by side. No other file of the
 * command or the studio asks which system it is on. */
#if defined(__linux__) && !defined(BCSG_POSIX_ONLY)
#define LINUX_WAY
#define _GNU_SOURCE
#elif defined(__APPLE__) && !defined(_DARWIN_C_SOURCE)
#define _DARWIN_C_SOURCE
#endif
#include "cli/system/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#ifdef LINUX_WAY
#include <link.h>
#include <sched.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/random.h>
#endif

extern char **environ; /* NOLINT(readability-redundant-declaration): only Linux declares it */

/* ---- Files ---- */

char *bcsg_own_executable(void)
{
#ifdef LINUX_WAY
    return realpath("/proc/self/exe", NULL);
#else
    return NULL;
#endif
}

int64_t bcsg_modification_time(const struct stat *status)
{
#if defined(LINUX_WAY)
    const int64_t nanoseconds = status->st_mtim.tv_nsec;
#elif defined(__APPLE__)
    const int64_t nanoseconds = status->st_mtimespec.tv_nsec;
#else
    const int64_t nanoseconds = 0;
#endif
    /* Unsigned, since a file may claim any year. */
    return (int64_t)((uint64_t)status->st_mtime * 1000000000 + (uint64_t)nanoseconds);
}

bool bcsg_lock_file(int descriptor, bool waits)
{
    int result;
    do {
#ifdef LINUX_WAY
        result = flock(descriptor, waits ? LOCK_EX : LOCK_EX | LOCK_NB);
#else
        struct flock whole = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
        result = fcntl(descriptor, waits ? F_SETLKW : F_SETLK, &whole);
#endif
    } while (result != 0 && errno == EINTR);
    return result == 0 || (errno != EAGAIN && errno != EACCES);
}

int bcsg_sync_file(int descriptor)
{
#ifdef F_FULLFSYNC /* the fsync of macOS stops at the disk's cache */
    if (fcntl(descriptor, F_FULLFSYNC) == 0)
        return 0;
#endif
    /* EINVAL is from a file system that has no such thing. */
    return fsync(descriptor) == 0 || errno == EINVAL ? 0 : errno;
}

bool bcsg_random_bytes(void *bytes, size_t count)
{
#ifdef LINUX_WAY
    return getentropy(bytes, count) == 0;
#else
    const int device = open("/dev/urandom", O_RDONLY | O_CLOEXEC);
    if (device < 0)
        return false;
    const bool is_read = read(device, bytes, count) == (ssize_t)count;
    close(device);
    return is_read;
#endif
}

/* ---- Signals ---- */

static bool is_fatal_by_default(int number)
{
    static const int harmless[] = {
        SIGCHLD,
        SIGCONT,
        SIGSTOP,
        SIGTSTP,
        SIGTTIN,
        SIGTTOU,
        SIGURG,
        SIGWINCH,
#if defined(SIGINFO) && !defined(__linux__)
        SIGINFO,
        SIGIO
#endif
    };
    for (size_t i = 0; i < sizeof harmless / sizeof *harmless; i++)
        if (number == harmless[i])
            return false;
    return true;
}

int bcsg_next_fatal_signal(int previous)
{
#ifdef SIGRTMAX
    const int last = SIGRTMAX;
#else
    const int last = NSIG - 1;
#endif
    for (int number = previous + 1; number <= last; number++) {
        struct sigaction action;
        if (number != SIGKILL && is_fatal_by_default(number) &&
            sigaction(number, NULL, &action) == 0 && action.sa_handler == SIG_DFL)
            return number;
    }
    return 0;
}

/* ---- Programs ---- */

const char *bcsg_strip_flag(void)
{
#ifdef __APPLE__
    return NULL; /* its linker warns of -s */
#else
    return "-s";
#endif
}

const char *bcsg_module_flags(void)
{
#ifdef __APPLE__
    return "-shared -undefined dynamic_lookup";
#else
    return "-shared -fPIC -fno-plt";
#endif
}

void bcsg_adopt_orphans(void)
{
#ifdef LINUX_WAY
    prctl(PR_SET_CHILD_SUBREAPER, 1);
#endif
}

/* The table of segments has no room to grow, so a longer one goes at the end of the file. */
void bcsg_forbid_executable_stack(const char *path)
{
#ifdef LINUX_WAY
    const int file = open(path, O_RDWR | O_CLOEXEC);
    if (file < 0)
        return;
    ElfW(Ehdr) header = {0};
    ElfW(Phdr) segments[16];
    bool is_due = read(file, &header, sizeof header) == sizeof header &&
                  memcmp(header.e_ident, ELFMAG, SELFMAG) == 0 && header.e_phnum < 16;
    const size_t size = header.e_phnum * sizeof *segments;
    is_due = is_due && pread(file, segments, size, (off_t)header.e_phoff) == (ssize_t)size;
    for (size_t i = 0; is_due && i < header.e_phnum; i++)
        is_due = segments[i].p_type != PT_GNU_STACK;
    if (is_due) {
        segments[header.e_phnum++] = (ElfW(Phdr)){.p_type = PT_GNU_STACK, .p_flags = PF_R | PF_W};
        const off_t end = (lseek(file, 0, SEEK_END) + 7) / 8 * 8;
        header.e_phoff = (ElfW(Off))end;
        if (pwrite(file, segments, size + sizeof *segments, end) <= (ssize_t)size ||
            pwrite(file, &header, sizeof header, 0) != sizeof header)
            unlink(path);
    }
    close(file);
#else
    (void)path;
#endif
}

#ifdef LINUX_WAY

bcsg_held_program bcsg_hold_program(const char *folder, const char *path)
{
    (void)folder;
    return (bcsg_held_program){open(path, O_RDONLY | O_CLOEXEC), NULL};
}

void bcsg_exec_held_program(const bcsg_held_program *program, char *const *argv)
{
    if (program->descriptor >= 0)
        fexecve(program->descriptor, argv, environ);
}

#else

static void remove_with_folder(char *path)
{
    unlink(path);
    *strrchr(path, '/') = '\0';
    rmdir(path);
}

/* A child removes the program once the descriptor that is returned has been closed. */
static int start_remover(char *path)
{
    int ends[2];
    if (pipe(ends) != 0)
        return -1;
    const pid_t child = fork();
    if (child == 0) {
        sigset_t all;
        sigfillset(&all);
        sigprocmask(SIG_BLOCK, &all, NULL);
        setpgid(0, 0);
        close(ends[1]);
        for (char byte; read(ends[0], &byte, 1) > 0;)
            continue;
        remove_with_folder(path);
        _exit(0);
    }
    close(ends[0]);
    if (child > 0 && fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0)
        return ends[1];
    close(ends[1]);
    return -1;
}

/* Without fexecve a program needs a name for as long as it runs, so it moves to a new folder. */
bcsg_held_program bcsg_hold_program(const char *folder, const char *path)
{
    const size_t room = strlen(folder) + sizeof "-XXXXXX/program";
    bcsg_held_program held = {-1, malloc(room)};
    if (!held.path)
        return held;
    const size_t length = (size_t)snprintf(held.path, room, "%s-XXXXXX", folder);
    if (!mkdtemp(held.path))
        return held;
    snprintf(held.path + length, room - length, "/program");
    if (rename(path, held.path) != 0 || (held.descriptor = start_remover(held.path)) < 0)
        remove_with_folder(held.path);
    return held;
}

void bcsg_exec_held_program(const bcsg_held_program *program, char *const *argv)
{
    if (program->descriptor >= 0 && fcntl(program->descriptor, F_SETFD, 0) == 0)
        execve(program->path, argv, environ);
}

#endif

void bcsg_release_program(bcsg_held_program *program)
{
    if (program->descriptor >= 0)
        close(program->descriptor);
    free(program->path);
    *program = (bcsg_held_program){-1, NULL};
}

/* ---- Sockets ---- */

struct pollfd bcsg_watch_for_hang_up(int socket)
{
#ifdef LINUX_WAY
    return (struct pollfd){socket, POLLRDHUP, 0};
#else
    return (struct pollfd){socket, POLLIN, 0};
#endif
}

bool bcsg_has_hung_up(struct pollfd *watched)
{
    if (watched->revents != POLLIN)
        return watched->revents != 0;
    char byte;
    const ssize_t length = recv(watched->fd, &byte, 1, MSG_PEEK);
    if (length > 0)
        watched->events = 0; /* the peer's next request would wake every poll */
    return length == 0 || (length < 0 && errno != EINTR && errno != EAGAIN);
}

/* ---- Cores ---- */

/* The first two numbers in the file, or 0 for each that is not there. */
static void read_numbers(const char *folder, const char *name, long long numbers[2])
{
    char path[PATH_MAX], text[64] = "", *rest;
    const bool fits = snprintf(path, sizeof path, "%s/%s", folder, name) < (int)sizeof path;
    FILE *file = fits ? fopen(path, "r") : NULL;
    if (file) {
        if (!fgets(text, sizeof text, file))
            text[0] = '\0';
        fclose(file);
    }
    numbers[0] = strtoll(text, &rest, 10);
    numbers[1] = strtoll(rest, NULL, 10);
}

static unsigned quota_of_group(const char *folder, bool is_unified)
{
    long long share[2], period[2];
    read_numbers(folder, is_unified ? "cpu.max" : "cpu.cfs_quota_us", share);
    if (!is_unified && share[0] > 0) {
        read_numbers(folder, "cpu.cfs_period_us", period);
        share[1] = period[0];
    }
    if (share[0] <= 0 || share[1] <= 0 || share[0] / share[1] >= UINT_MAX)
        return UINT_MAX;
    return (unsigned)((share[0] - 1) / share[1] + 1);
}

/* The line is NUMBER:CONTROLLERS:PATH, with no controllers in version 2. A container may see its
 * own group at the root, whatever the path says. */
static unsigned quota_of_line(char *line, const char *root)
{
    char *controllers = strchr(line, ':'),
         *path = controllers ? strchr(controllers + 1, ':') : NULL;
    if (!path)
        return UINT_MAX;
    const bool is_unified = path == controllers + 1;
    *controllers = *path++ = ',';
    path[strcspn(path, "\n")] = '\0';
    const char *cpu = strstr(controllers, ",cpu,");
    char folder[PATH_MAX];
    if ((!is_unified && !(cpu && cpu < path - 1)) ||
        snprintf(folder, sizeof folder, "%s%s%s/", root, is_unified ? "" : "/cpu", path) >=
            (int)sizeof folder)
        return UINT_MAX;
    unsigned least = UINT_MAX;
    for (char *slash; (slash = strrchr(folder + strlen(root), '/'));) {
        *slash = '\0';
        const unsigned quota = quota_of_group(folder, is_unified);
        least = quota < least ? quota : least;
    }
    return least;
}

unsigned bcsg_core_quota(const char *membership, const char *root)
{
    unsigned least = UINT_MAX;
    FILE *file = fopen(membership, "r");
    if (!file)
        return least;
    for (char line[PATH_MAX]; fgets(line, sizeof line, file);) {
        const unsigned quota = quota_of_line(line, root);
        least = quota < least ? quota : least;
    }
    fclose(file);
    return least;
}

unsigned bcsg_core_count(void)
{
#if defined(LINUX_WAY)
    cpu_set_t allowed;
    const long cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                           ? CPU_COUNT(&allowed)
                           : sysconf(_SC_NPROCESSORS_ONLN);
    const unsigned quota = cores > 1 ? bcsg_core_quota("/proc/self/cgroup", "/sys/fs/cgroup") : 1;
    return cores > 1 && (unsigned)cores < quota ? (unsigned)cores : quota;
#elif defined(_SC_NPROCESSORS_ONLN)
    const long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return cores < 1 ? 1 : (unsigned)cores;
#else
    return 1;
#endif
}

void bcsg_prefer_other_cores(pthread_attr_t *attributes)
{
#if defined(LINUX_WAY) && defined(__GLIBC__)
    cpu_set_t cores;
    const int own = sched_getcpu();
    if (own >= 0 && sched_getaffinity(0, sizeof cores, &cores) == 0 && CPU_COUNT(&cores) > 1) {
        CPU_CLR((size_t)own, &cores);
        pthread_attr_setaffinity_np(attributes, sizeof cores, &cores);
    }
#else
    (void)attributes;
#endif
}

/* ---- Memory ---- */

/* Linux gives huge pages only to memory that is aligned and has asked, which malloc's has not. */
void *bcsg_allocate_pages(size_t size)
{
#ifdef LINUX_WAY
    char *region = mmap(NULL, size + BCSG_HUGE_PAGE, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (region == MAP_FAILED)
        return NULL;
    const size_t lead = -(uintptr_t)region % BCSG_HUGE_PAGE;
    if (lead > 0)
        munmap(region, lead);
    munmap(region + lead + size, BCSG_HUGE_PAGE - lead);
    madvise(region + lead, size, MADV_HUGEPAGE);
    return region + lead;
#else
    return malloc(size);
#endif
}

void *bcsg_resize_pages(void *block, size_t old_size, size_t new_size)
{
    if (new_size == old_size)
        return block;
#ifdef LINUX_WAY
    char *place = bcsg_allocate_pages(new_size);
    if (place && mremap(block, old_size, new_size, MREMAP_MAYMOVE | MREMAP_FIXED, place) != place) {
        munmap(place, new_size);
        return NULL;
    }
    return place;
#else
    return realloc(block, new_size);
#endif
}

void bcsg_free_pages(void *block, size_t size)
{
#ifdef LINUX_WAY
    munmap(block, size);
#else
    (void)size;
    free(block);
#endif
}

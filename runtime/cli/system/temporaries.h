/* Temporary files, folders and processes, which must not outlive a program that a signal ends. */
#ifndef BCSG_CLI_SYSTEM_TEMPORARIES_H
#define BCSG_CLI_SYSTEM_TEMPORARIES_H

#include <sys/types.h>

typedef struct bcsg_temporary bcsg_temporary;
struct bcsg_temporary {
    bcsg_temporary *older, *newer;
    void (*end)(void *context); /* NULL for a file or a folder */
    void *context;
    char path[];
};

/* Each makes something new inside `folder`, which is "" or ends in a slash. They return NULL, with
 * errno set, on failure. */
bcsg_temporary *bcsg_temporary_file(const char *folder, mode_t mode, int *descriptor);
bcsg_temporary *bcsg_temporary_folder(const char *folder);
/* For a file that someone else is about to make inside a temporary folder. */
bcsg_temporary *bcsg_temporary_inside(const bcsg_temporary *folder, const char *name);
/* For what is no file. `start` and `end` are called with all signals blocked, and `end` perhaps by
 * a signal's handler. Neither is called where this returns NULL. */
bcsg_temporary *bcsg_temporary_work(void (*start)(void *context), void (*end)(void *context),
                                    void *context);

/* Both free `temporary`. A failed move removes the file, and returns an errno. */
int bcsg_temporary_move(bcsg_temporary *temporary, const char *path);
void bcsg_temporary_remove(bcsg_temporary *temporary);

/* Removes them all, and lets no other thread make more: the caller must end the process. */
void bcsg_temporaries_abandon(void);

#endif

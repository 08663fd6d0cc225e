/* An arena that lasts for one suite. */
#ifndef BCSG_TESTS_POOL_H
#define BCSG_TESTS_POOL_H

#include "front/arena.h"

extern arena *pool;

int open_pool(void);
int close_pool(void);

#endif

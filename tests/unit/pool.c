#include "pool.h"

arena *pool;

int open_pool(void)
{
    pool = arena_new();
    return 0;
}

int close_pool(void)
{
    arena_free(pool);
    return 0;
}

/* The programs that `bcsg run` has built before. Nothing here fails: where the cache cannot help,
 * the caller builds the program again. */
#ifndef DRIVER_CACHE_H
#define DRIVER_CACHE_H

#include "driver/toolchain.h"

typedef struct cache_entry {
    char *folder, *program, *seal; /* paths; NULL where there is no cache */
    int lock;
} cache_entry;

cache_entry cache_open(const char *key);
/* Also gives up the claim. */
void cache_close(cache_entry *entry);

/* Whether the program is there and undamaged. */
bool cache_holds(const cache_entry *entry);
/* Waits until no other process is building this entry, and keeps the others waiting. False
 * where the descriptor `cancel`, which may be -1, became readable first. */
bool cache_claim(cache_entry *entry, int cancel);
void cache_release(cache_entry *entry);
/* Stores the program of a claimed entry, and makes room for it. */
void cache_store(const cache_entry *entry, const workshop *shop);

/* A tally of the time that runs have spent in an entry's program. */
double cache_seconds_used(const cache_entry *entry);
void cache_add_seconds_used(const cache_entry *entry, double seconds);

#endif

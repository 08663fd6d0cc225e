/* Memory that lives as long as one compilation and is freed at once. */
#ifndef FRONT_ARENA_H
#define FRONT_ARENA_H

#include <glib.h>

typedef struct arena arena;

arena *arena_new(void);
void arena_free(arena *pool);

/* Zeroed, and never NULL. */
void *arena_allocate(arena *pool, size_t count, size_t size);
#define ARENA_NEW(pool, type) ((type *)arena_allocate(pool, 1, sizeof(type)))
#define ARENA_ARRAY(pool, type, count) ((type *)arena_allocate(pool, count, sizeof(type)))

char *arena_text(arena *pool, const char *text, size_t length);
char *arena_format(arena *pool, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* GLib containers that the arena frees. The table's keys are strings, which it does not copy. */
GPtrArray *arena_list(arena *pool);
GHashTable *arena_table(arena *pool);

/* Runs the statement that follows for each element of a GPtrArray that holds no NULL. */
// NOLINTBEGIN(bugprone-macro-parentheses)
#define FOR_EACH(type, element, list)                                                           \
    for (guint element##_nth = 0, element##_once = 1; element##_once; element##_once = 0)       \
        for (type * element;                                                                    \
             element##_nth < (list)->len && (element = g_ptr_array_index(list, element##_nth)); \
             element##_nth++)
// NOLINTEND(bugprone-macro-parentheses)

#endif

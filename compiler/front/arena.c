/* Small requests are cut from zeroed blocks and large ones get a block of their own. The arena
 * keeps its blocks and containers in lists that free what they hold. */
#include "front/arena.h"

#include <stdalign.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

enum { BLOCK_BYTES = 64 * 1024, LARGE_BYTES = BLOCK_BYTES / 8 };

struct arena {
    GPtrArray *blocks, *lists, *tables;
    char *unused;
    size_t unused_bytes;
};

static void free_list(gpointer list)
{
    g_ptr_array_unref(list);
}

static void free_table(gpointer table)
{
    g_hash_table_unref(table);
}

arena *arena_new(void)
{
    arena *pool = g_new0(arena, 1);
    pool->blocks = g_ptr_array_new_with_free_func(g_free);
    pool->lists = g_ptr_array_new_with_free_func(free_list);
    pool->tables = g_ptr_array_new_with_free_func(free_table);
    return pool;
}

void arena_free(arena *pool)
{
    if (!pool)
        return;
    g_ptr_array_unref(pool->tables);
    g_ptr_array_unref(pool->lists);
    g_ptr_array_unref(pool->blocks);
    g_free(pool);
}

static void *add_block(arena *pool, size_t count, size_t size)
{
    void *block = g_malloc0_n(count, size);
    g_ptr_array_add(pool->blocks, block);
    return block;
}

void *arena_allocate(arena *pool, size_t count, size_t size)
{
    if (size > 0 && count > LARGE_BYTES / size)
        return add_block(pool, count, size);
    const size_t unit = alignof(max_align_t);
    size_t bytes = (MAX(count * size, 1) + unit - 1) / unit * unit;
    if (bytes > pool->unused_bytes) {
        pool->unused = add_block(pool, 1, BLOCK_BYTES);
        pool->unused_bytes = BLOCK_BYTES;
    }
    void *piece = pool->unused;
    pool->unused += bytes;
    pool->unused_bytes -= bytes;
    return piece;
}

char *arena_text(arena *pool, const char *text, size_t length)
{
    char *copy = arena_allocate(pool, length + 1, 1);
    if (length > 0)
        memcpy(copy, text, length);
    return copy;
}

char *arena_format(arena *pool, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_ptr_array_add(pool->blocks, text);
    return text;
}

GPtrArray *arena_list(arena *pool)
{
    GPtrArray *list = g_ptr_array_new();
    g_ptr_array_add(pool->lists, list);
    return list;
}

GHashTable *arena_table(arena *pool)
{
    GHashTable *table = g_hash_table_new(g_str_hash, g_str_equal);
    g_ptr_array_add(pool->tables, table);
    return table;
}

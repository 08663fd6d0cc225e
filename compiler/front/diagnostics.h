/* A grammar's text, and the errors and warnings that point into it. */
#ifndef FRONT_DIAGNOSTICS_H
#define FRONT_DIAGNOSTICS_H

#include "front/arena.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* Byte offsets into the source's text; `end` is past the last. */
typedef struct span {
    uint32_t start, end;
} span;

typedef struct diagnostic {
    span where;
    bool is_error;
    const char *message, *hint;
} diagnostic;

typedef struct source {
    arena *pool;
    const char *name; /* as messages show it */
    const char *text; /* UTF-8, with \n line ends */
    size_t length;
    size_t error_count;
    GPtrArray *diagnostics;
    GPtrArray *line_starts;
    uint32_t *characters_before; /* each block of the text, so that a column is found at once */
    GHashTable *reported;
    diagnostic *latest; /* NULL where the latest report was dropped */
} source;

enum { SOURCE_MAX_BYTES = 16 * 1024 * 1024 };

/* For text that is already as `source` holds it, and lives as long as the pool. */
source *source_new(arena *pool, const char *name, const char *text);

/* Decodes a file's bytes. What cannot be decoded is reported on the source that is returned. */
source *source_decode(arena *pool, const char *name, const char *bytes, size_t length);
/* So that a name is the same in either normal form. */
const char *compose_accents(arena *pool, const char *text);

/* Both count from 1, the column in characters. */
typedef struct position {
    uint32_t line, column;
} position;
position source_position(source *file, uint32_t offset);

/* A second report with the same place and text is dropped, and its hint with it, since a figure or
 * the body of a `for` is checked each time it is expanded. */
void report_error(source *file, span where, const char *format, ...) G_GNUC_PRINTF(3, 4);
void report_warning(source *file, span where, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* Adds a hint to the latest report. */
void report_hint(source *file, const char *format, ...) G_GNUC_PRINTF(2, 3);

void forget_diagnostics(source *file);

/* In order of place. */
void print_diagnostics(source *file, FILE *stream, bool with_warnings);

/* The one of `candidates` (strings) that `name` is most likely a slip for, or NULL. */
const char *nearest_name(const char *name, const GPtrArray *candidates);

#endif

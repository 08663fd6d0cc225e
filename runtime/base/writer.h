/* Buffered text output to a sink, with numbers that no locale can change. A refusal by the sink is
 * remembered, so callers write freely and ask once, at the end. */
#ifndef BCSG_BASE_WRITER_H
#define BCSG_BASE_WRITER_H

#include "bcsg.h"

typedef struct bcsg_writer {
    bcsg_sink *sink;
    void *context;
    bool failed;
    size_t length;
    char buffer[16384];
} bcsg_writer;

void bcsg_writer_open(bcsg_writer *writer, bcsg_sink *sink, void *context);
/* Flushes. BCSG_OK or BCSG_WRITE_FAILED. */
bcsg_status bcsg_writer_close(bcsg_writer *writer);

void bcsg_flush_writer(bcsg_writer *writer);

/* Room for a few hundred bytes at most. What is used of it counts once bcsg_put_up_to is told. */
static inline char *bcsg_writer_room(bcsg_writer *writer, size_t length)
{
    if (sizeof writer->buffer - writer->length < length)
        bcsg_flush_writer(writer);
    return writer->buffer + writer->length;
}

static inline void bcsg_put_up_to(bcsg_writer *writer, const char *end)
{
    writer->length = (size_t)(end - writer->buffer);
}

void bcsg_put_bytes(bcsg_writer *writer, const char *bytes, size_t length);
void bcsg_put(bcsg_writer *writer, const char *text);
void bcsg_put_integer(bcsg_writer *writer, int64_t value);
void bcsg_put_unsigned(bcsg_writer *writer, uint64_t value);
void bcsg_put_number(bcsg_writer *writer, double value);

enum { BCSG_NUMBER_SIZE = 32 };
/* A short decimal that reads back as `value`: "3", "0.1", "1e-07", "inf", "nan", and "0" for -0.
 * Returns `text`. */
char *bcsg_format_number(char text[BCSG_NUMBER_SIZE], double value);

/* In bytes, of the first character of UTF-8 that is not empty. */
static inline size_t bcsg_character_length(const char *text)
{
    size_t length = 1;
    while ((text[length] & 0xc0) == 0x80 && length < 4)
        length++;
    return length;
}

#endif

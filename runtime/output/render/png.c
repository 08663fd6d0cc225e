/* PNG. Cairo paints into pixels that count against the memory guard, and encodes them. It has no
 * way to add text, so the chunks for the title and the seed are slipped into its stream, after the
 * header. */
#include "output/render/render.h"

#include "base/writer.h"
#include "output/render/cairo_painter.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { PNG_HEADER_LENGTH = 33 }; /* the signature and the IHDR chunk */

typedef struct png_stream {
    bcsg_writer writer;
    size_t header_left;
    const char *title; /* or NULL */
    uint64_t seed;
} png_stream;

static uint32_t put_checked_bytes(bcsg_writer *writer, uint32_t crc, const char *bytes,
                                  size_t length)
{
    bcsg_put_bytes(writer, bytes, length);
    for (size_t i = 0; i < length; i++) {
        crc ^= (unsigned char)bytes[i];
        for (int bit = 0; bit < 8; bit++)
            crc = crc & 1 ? crc >> 1 ^ 0xedb88320 : crc >> 1;
    }
    return crc;
}

static void put_big_endian(bcsg_writer *writer, uint32_t value)
{
    const char bytes[] = {(char)(value >> 24), (char)(value >> 16), (char)(value >> 8),
                          (char)value};
    bcsg_put_bytes(writer, bytes, sizeof bytes);
}

/* `head` is the chunk's type of four letters, and all that comes before the text. */
static void put_text_chunk(bcsg_writer *writer, const char *head, size_t head_length,
                           const char *text)
{
    const size_t length = strlen(text);
    put_big_endian(writer, (uint32_t)(head_length - 4 + length));
    const uint32_t crc = put_checked_bytes(writer, UINT32_MAX, head, head_length);
    put_big_endian(writer, ~put_checked_bytes(writer, crc, text, length));
}

static void put_metadata(png_stream *stream)
{
    /* tEXt is Latin-1, so the title takes iTXt: not compressed, and in no particular language. */
    static const char title_head[] = "iTXtTitle\0\0\0\0", comment_head[] = "tEXtComment";
    char comment[48];
    snprintf(comment, sizeof comment, "bcsg, seed %" PRIu64, stream->seed);
    if (stream->title)
        put_text_chunk(&stream->writer, title_head, sizeof title_head, stream->title);
    put_text_chunk(&stream->writer, comment_head, sizeof comment_head, comment);
}

static cairo_status_t take_png_bytes(void *closure, const unsigned char *data, unsigned length)
{
    png_stream *stream = closure;
    const size_t of_header = length < stream->header_left ? length : stream->header_left;
    bcsg_put_bytes(&stream->writer, (const char *)data, of_header);
    stream->header_left -= of_header;
    if (of_header > 0 && stream->header_left == 0)
        put_metadata(stream);
    bcsg_put_bytes(&stream->writer, (const char *)data + of_header, length - of_header);
    return stream->writer.failed ? CAIRO_STATUS_WRITE_ERROR : CAIRO_STATUS_SUCCESS;
}

static bcsg_status encode_png(cairo_surface_t *surface, const bcsg_picture *picture,
                              bcsg_memory *memory, bcsg_sink *sink, void *context)
{
    char *title = picture->title ? bcsg_printable_copy(picture->title, memory) : NULL;
    if (picture->title && !title)
        return memory->refusal;
    png_stream stream = {.header_left = PNG_HEADER_LENGTH, .title = title, .seed = picture->seed};
    bcsg_writer_open(&stream.writer, sink, context);
    const cairo_status_t status =
        cairo_surface_write_to_png_stream(surface, take_png_bytes, &stream);
    bcsg_release(memory, title);
    if (status != CAIRO_STATUS_SUCCESS && !stream.writer.failed)
        return bcsg_status_from_cairo(status);
    return bcsg_writer_close(&stream.writer);
}

bcsg_status bcsg_picture_to_png(const bcsg_picture *picture, uint32_t width, uint32_t height,
                                unsigned jobs, bcsg_memory *memory, bcsg_sink *sink, void *context)
{
    (void)jobs; /* cairo paints on one thread */
    bcsg_page page;
    bcsg_status status = bcsg_lay_out_page(picture, width, height, &page);
    if (status != BCSG_OK)
        return status;
    const bool is_opaque = (picture->background & 0xff) == 0xff;
    const cairo_format_t format = is_opaque ? CAIRO_FORMAT_RGB24 : CAIRO_FORMAT_ARGB32;
    const int stride = cairo_format_stride_for_width(format, (int)page.width);
    unsigned char *pixels = bcsg_allocate(memory, page.height, (size_t)stride);
    if (!pixels)
        return memory->refusal;

    cairo_surface_t *surface = cairo_image_surface_create_for_data(pixels, format, (int)page.width,
                                                                   (int)page.height, stride);
    status = bcsg_paint_with_cairo(picture, &page, surface, 1, memory);
    if (status == BCSG_OK)
        status = encode_png(surface, picture, memory, sink, context);
    cairo_surface_destroy(surface);
    bcsg_release(memory, pixels);
    return status;
}

/* PNG. The picture is painted into pixels that count against the memory guard. They are then
 * turned, in place, into filtered rows with as few channels as they need, and deflated in one call.
 */
#include "output/render/render.h"

#include "base/writer.h"
#include "output/render/cairo_painter.h"

#include <inttypes.h>
#include <libdeflate.h>
#include <stdio.h>
#include <string.h>

enum { PNG_GREY = 0, PNG_RGB = 2, PNG_RGBA = 6, PNG_FILTER_UP = 2, LONGEST_CHUNK = 1 << 30 };
/* A small image can afford a thorough search. */
enum { MOST_THOROUGH_BYTES = 1 << 20, THOROUGH_LEVEL = 6, QUICK_LEVEL = 1 };

typedef struct png_image {
    uint32_t *pixels; /* premultiplied ARGB */
    size_t width, height, pitch;
    size_t channels;
} png_image;

static void store_big_endian(unsigned char *bytes, size_t value)
{
    for (int i = 0; i < 4; i++)
        bytes[i] = (unsigned char)(value >> (24 - 8 * i));
}

/* `head` is the chunk's type of four letters, and whatever comes before `data`. */
static void put_chunk(bcsg_writer *writer, const char *head, size_t head_length, const void *data,
                      size_t length)
{
    unsigned char number[4];
    store_big_endian(number, head_length - 4 + length);
    bcsg_put_bytes(writer, (const char *)number, sizeof number);
    bcsg_put_bytes(writer, head, head_length);
    bcsg_put_bytes(writer, data, length);
    store_big_endian(number,
                     libdeflate_crc32(libdeflate_crc32(0, head, head_length), data, length));
    bcsg_put_bytes(writer, (const char *)number, sizeof number);
}

static void put_opening(bcsg_writer *writer, const png_image *image, const char *title,
                        uint64_t seed)
{
    const size_t channels = image->channels;
    unsigned char header[13] = {[8] = 8};
    store_big_endian(header, image->width);
    store_big_endian(header + 4, image->height);
    header[9] = channels == 1 ? PNG_GREY : channels == 3 ? PNG_RGB : PNG_RGBA;
    bcsg_put(writer, "\x89PNG\r\n\x1a\n");
    put_chunk(writer, "IHDR", 4, header, sizeof header);
    /* tEXt is Latin-1, so the title takes iTXt: not compressed, and in no particular language. */
    static const char title_head[] = "iTXtTitle\0\0\0\0", comment_head[] = "tEXtComment";
    char comment[48];
    snprintf(comment, sizeof comment, "bcsg, seed %" PRIu64, seed);
    if (title)
        put_chunk(writer, title_head, sizeof title_head, title, strlen(title));
    put_chunk(writer, comment_head, sizeof comment_head, comment, strlen(comment));
}

static bool is_grey(const png_image *image)
{
    uint32_t differences = 0;
    for (size_t y = 0; y < image->height && !differences; y++) {
        const uint32_t *row = image->pixels + y * image->pitch;
        for (size_t x = 0; x < image->width; x++)
            differences |= row[x] ^ row[x] >> 8;
        differences &= 0xffff;
    }
    return !differences;
}

static void unpack_row(unsigned char *restrict bytes, const uint32_t *restrict row, size_t width,
                       size_t channels)
{
    if (channels == 1) {
        for (size_t x = 0; x < width; x++)
            bytes[x] = (unsigned char)row[x];
        return;
    }
    for (size_t x = 0; x < width; x++, bytes += channels) {
        const uint32_t alpha = channels == 3 ? 255 : row[x] >> 24;
        uint32_t parts[3] = {row[x] >> 16 & 255, row[x] >> 8 & 255, row[x] & 255};
        for (int i = 0; i < 3 && alpha < 255; i++)
            parts[i] = parts[i] >= alpha ? (alpha ? 255 : 0) : (parts[i] * 255 + alpha / 2) / alpha;
        for (int i = 0; i < 3; i++)
            bytes[i] = (unsigned char)parts[i];
        bytes[3] =
            (unsigned char)alpha; /* the next pixel's place, where there are three channels */
    }
}

static void subtract_rows(unsigned char *restrict out, const unsigned char *restrict row,
                          const unsigned char *restrict above, size_t length)
{
    for (size_t i = 0; i < length; i++)
        out[i] = (unsigned char)(row[i] - above[i]);
}

/* A row of pixels is longer than its filtered row, so the writing never overtakes the reading. */
static bool filter_rows(const png_image *image, bcsg_memory *memory)
{
    const size_t length = image->width * image->channels;
    unsigned char *rows = bcsg_allocate(memory, 2, length + 1),
                  *out = (unsigned char *)image->pixels;
    for (size_t y = 0; rows && y < image->height; y++, out += length + 1) {
        unsigned char *row = rows + y % 2 * (length + 1);
        unpack_row(row, image->pixels + y * image->pitch, image->width, image->channels);
        out[0] = PNG_FILTER_UP;
        subtract_rows(out + 1, row, rows + (y + 1) % 2 * (length + 1), length);
    }
    const bool had_room = rows != NULL;
    bcsg_release(memory, rows);
    return had_room;
}

static bcsg_status put_pixels(bcsg_writer *writer, const png_image *image, bcsg_memory *memory)
{
    const size_t length = (image->width * image->channels + 1) * image->height;
    struct libdeflate_compressor *compressor =
        libdeflate_alloc_compressor(length <= MOST_THOROUGH_BYTES ? THOROUGH_LEVEL : QUICK_LEVEL);
    if (!compressor)
        return BCSG_NO_MEMORY;
    /* What the filtering freed of the pixels is most often room enough. */
    unsigned char *rows = (unsigned char *)image->pixels, *packed = rows + length, *own = NULL;
    size_t size = libdeflate_zlib_compress(compressor, rows, length, packed,
                                           image->pitch * image->height * 4 - length);
    if (size == 0) {
        const size_t bound = libdeflate_zlib_compress_bound(compressor, length);
        packed = own = bcsg_resize(memory, NULL, bound, 1);
        size = own ? libdeflate_zlib_compress(compressor, rows, length, own, bound) : 0;
    }
    for (size_t at = 0; at < size; at += LONGEST_CHUNK)
        put_chunk(writer, "IDAT", 4, packed + at,
                  size - at < LONGEST_CHUNK ? size - at : LONGEST_CHUNK);
    libdeflate_free_compressor(compressor);
    bcsg_release(memory, own);
    return size ? BCSG_OK : memory->refusal;
}

static bcsg_status encode_png(png_image *image, const bcsg_picture *picture, bcsg_memory *memory,
                              bcsg_sink *sink, void *context)
{
    image->channels = (picture->background & 0xff) != 0xff ? 4 : is_grey(image) ? 1 : 3;
    char *title = picture->title ? bcsg_printable_copy(picture->title, memory) : NULL;
    if (picture->title && !title)
        return memory->refusal;
    bcsg_writer writer;
    bcsg_writer_open(&writer, sink, context);
    put_opening(&writer, image, title, picture->seed);
    bcsg_release(memory, title);
    const bcsg_status status =
        filter_rows(image, memory) ? put_pixels(&writer, image, memory) : memory->refusal;
    if (status != BCSG_OK)
        return status;
    put_chunk(&writer, "IEND", 4, "", 0);
    return bcsg_writer_close(&writer);
}

bcsg_status bcsg_picture_to_png(const bcsg_picture *picture, uint32_t width, uint32_t height,
                                bcsg_memory *memory, bcsg_sink *sink, void *context)
{
    bcsg_page page;
    bcsg_status status = bcsg_lay_out_page(picture, width, height, &page);
    if (status != BCSG_OK)
        return status;
    const size_t strips = page.width / BCSG_STRIP + 1;
    png_image image = {NULL, page.width, page.height, strips * BCSG_STRIP, 0};
    const size_t row_size = image.pitch * sizeof *image.pixels;
    image.pixels = bcsg_allocate(memory, image.height, row_size);
    if (!image.pixels)
        return memory->refusal;
    bcsg_rasteriser rasteriser = {.memory = memory,
                                  .coverage.image = {.pixels = image.pixels,
                                                     .strips = (int32_t)strips,
                                                     .rows = (int32_t)page.height}};
    status = bcsg_paint_image(picture, &page, &rasteriser, true);
    if (status == BCSG_OK)
        status = encode_png(&image, picture, memory, sink, context);
    bcsg_release(memory, image.pixels);
    return status;
}

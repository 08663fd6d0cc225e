/* PDF: one page of vectors, written by cairo. The title and the seed go into the document's
 * information, and the date stays out of it, so that a seed always gives the same bytes. */
#include "output/render/render.h"

#include "base/writer.h"
#include "output/render/cairo_painter.h"

#include <cairo-pdf.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

/* Acrobat opens no page with a side over 200 inches, so a larger one is given smaller pixels. */
static const double usual_points_in_pixel = 72.0 / 96, most_points = 14400;
/* Nor one with a side under this. A smaller one gets larger pixels, or else some blank paper. */
static const double least_points = 3;

/* The writer remembers a refusal. Cairo writes only once all is painted, so telling it would save
 * little. */
static cairo_status_t take_pdf_bytes(void *closure, const unsigned char *data, unsigned length)
{
    bcsg_put_bytes(closure, (const char *)data, length);
    return CAIRO_STATUS_SUCCESS;
}

static bcsg_status describe_document(cairo_surface_t *surface, const bcsg_picture *picture,
                                     bcsg_memory *memory)
{
    char subject[48];
    snprintf(subject, sizeof subject, "bcsg, seed %" PRIu64, picture->seed);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_SUBJECT, subject);
    /* Cairo leaves out a date that it cannot read. */
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, "");
    if (!picture->title)
        return BCSG_OK;
    char *title = bcsg_printable_copy(picture->title, memory);
    if (!title)
        return memory->refusal;
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, title);
    bcsg_release(memory, title);
    return BCSG_OK;
}

bcsg_status bcsg_picture_to_pdf(const bcsg_picture *picture, uint32_t width, uint32_t height,
                                bcsg_memory *memory, bcsg_sink *sink, void *context)
{
    bcsg_page page;
    bcsg_status status = bcsg_lay_out_page(picture, width, height, &page);
    if (status != BCSG_OK)
        return status;
    const double points_in_pixel =
        fmin(fmax(usual_points_in_pixel, least_points / fmin(page.width, page.height)),
             most_points / fmax(page.width, page.height));
    bcsg_writer writer;
    bcsg_writer_open(&writer, sink, context);
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(
        take_pdf_bytes, &writer, fmax(page.width * points_in_pixel, least_points),
        fmax(page.height * points_in_pixel, least_points));
    status = describe_document(surface, picture, memory);
    if (status == BCSG_OK)
        status = bcsg_paint_with_cairo(picture, &page, surface, points_in_pixel, NULL, memory);
    /* Cairo ends the file whatever happened, and half a picture must not pass for a whole one. */
    if (status != BCSG_OK)
        writer.failed = true;
    cairo_surface_finish(surface);
    if (status == BCSG_OK)
        status = bcsg_status_from_cairo(cairo_surface_status(surface));
    cairo_surface_destroy(surface);
    return status == BCSG_OK ? bcsg_writer_close(&writer) : status;
}

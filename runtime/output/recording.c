/* A painter that keeps each call as a mark, and a picture that plays the marks again. Outlines and
 * texts are copied into pools and named by their offsets. Most pictures use a few outlines over and
 * over, so one that matches a recent one is kept only once. */
#include "output/recording.h"

#include <string.h>

enum { RECENT_RECORDED_OUTLINES = 8 };

typedef struct recorded_outline {
    bcsg_outline_kind kind;
    size_t first_verb, verb_count, first_number, point_count;
} recorded_outline;

typedef struct recorded_mark {
    enum { RECORDED_SHAPE, RECORDED_CAPTION, RECORDED_CLIP, RECORDED_END_OF_CLIP } kind;
    size_t index; /* of a shape's outline, or of a caption's first byte */
    union {
        struct {
            bcsg_matrix matrix;
            bcsg_ink ink;
        } shape;
        bcsg_caption caption;
        bcsg_box clip;
    } as;
} recorded_mark;

typedef struct picture_recording {
    BCSG_ARRAY(recorded_mark) marks;
    BCSG_ARRAY(recorded_outline) outlines;
    BCSG_ARRAY(double) numbers;
    BCSG_ARRAY(uint8_t) bytes; /* verbs and texts */
} picture_recording;

typedef struct recording_painter {
    bcsg_painter base;
    picture_recording *recording;
    bcsg_memory *memory;
} recording_painter;

static bcsg_outline outline_of_recording(const picture_recording *recording, size_t index)
{
    const recorded_outline *kept = &recording->outlines.items[index];
    return (bcsg_outline){kept->kind, kept->verb_count, kept->point_count,
                          recording->bytes.items + kept->first_verb,
                          recording->numbers.items + kept->first_number};
}

static bool matches_recorded_outline(const bcsg_outline *a, const bcsg_outline *b)
{
    if (a->kind != b->kind || a->verb_count != b->verb_count || a->point_count != b->point_count)
        return false;
    for (size_t i = 0; i < 2 * a->point_count; i++)
        if (a->points[i] != b->points[i])
            return false;
    return memcmp(a->verbs, b->verbs, a->verb_count) == 0;
}

static bool fail_recording(recording_painter *painter)
{
    painter->base.status = painter->memory->refusal;
    return false;
}

static bool record_bytes(recording_painter *painter, const void *bytes, size_t count, size_t *first)
{
    picture_recording *recording = painter->recording;
    if (!BCSG_RESERVE(painter->memory, recording->bytes, count))
        return fail_recording(painter);
    *first = recording->bytes.count;
    memcpy(recording->bytes.items + *first, bytes, count);
    recording->bytes.count += count;
    return true;
}

static bool record_outline(recording_painter *painter, const bcsg_outline *outline, size_t *index)
{
    picture_recording *recording = painter->recording;
    const size_t count = recording->outlines.count, number_count = 2 * outline->point_count;
    for (size_t age = 1; age <= count && age <= RECENT_RECORDED_OUTLINES; age++) {
        *index = count - age;
        const bcsg_outline recent = outline_of_recording(recording, *index);
        if (matches_recorded_outline(&recent, outline))
            return true;
    }
    recorded_outline kept = {outline->kind, 0, outline->verb_count, recording->numbers.count,
                             outline->point_count};
    if (!BCSG_RESERVE(painter->memory, recording->outlines, 1) ||
        !BCSG_RESERVE(painter->memory, recording->numbers, number_count) ||
        !record_bytes(painter, outline->verbs, outline->verb_count, &kept.first_verb))
        return fail_recording(painter);
    memcpy(recording->numbers.items + kept.first_number, outline->points,
           number_count * sizeof *outline->points);
    recording->numbers.count += number_count;
    *index = recording->outlines.count++;
    recording->outlines.items[*index] = kept;
    return true;
}

static void record_mark(recording_painter *painter, const recorded_mark *mark)
{
    picture_recording *recording = painter->recording;
    if (BCSG_RESERVE(painter->memory, recording->marks, 1))
        recording->marks.items[recording->marks.count++] = *mark;
    else
        fail_recording(painter);
}

static void record_shape(bcsg_painter *base, const bcsg_outline *outline, const bcsg_matrix *matrix,
                         const bcsg_ink *ink)
{
    recording_painter *painter = (recording_painter *)base;
    recorded_mark mark = {.kind = RECORDED_SHAPE, .as.shape = {*matrix, *ink}};
    if (outline->point_count > 0 && record_outline(painter, outline, &mark.index))
        record_mark(painter, &mark);
}

static void record_caption(bcsg_painter *base, const bcsg_caption *caption)
{
    recording_painter *painter = (recording_painter *)base;
    recorded_mark mark = {.kind = RECORDED_CAPTION, .as.caption = *caption};
    if (record_bytes(painter, caption->text, strlen(caption->text) + 1, &mark.index))
        record_mark(painter, &mark);
}

static void record_clip(bcsg_painter *base, const bcsg_box *box)
{
    recorded_mark mark = {.kind = box ? RECORDED_CLIP : RECORDED_END_OF_CLIP};
    if (box)
        mark.as.clip = *box;
    record_mark((recording_painter *)base, &mark);
}

static bcsg_status play_recording(const bcsg_picture *picture, bcsg_painter *painter,
                                  bcsg_memory *memory)
{
    (void)memory;
    const picture_recording *recording = picture->source;
    for (size_t i = 0; i < recording->marks.count && painter->status == BCSG_OK; i++) {
        const recorded_mark *mark = &recording->marks.items[i];
        if (mark->kind == RECORDED_SHAPE) {
            const bcsg_outline outline = outline_of_recording(recording, mark->index);
            painter->shape(painter, &outline, &mark->as.shape.matrix, &mark->as.shape.ink);
        } else if (mark->kind == RECORDED_CAPTION) {
            bcsg_caption caption = mark->as.caption;
            caption.text = (const char *)recording->bytes.items + mark->index;
            painter->caption(painter, &caption);
        } else if (painter->clip) {
            painter->clip(painter, mark->kind == RECORDED_CLIP ? &mark->as.clip : NULL);
        }
    }
    return painter->status;
}

static void discard_recording(picture_recording *recording, bcsg_memory *memory)
{
    bcsg_release(memory, recording->marks.items);
    bcsg_release(memory, recording->outlines.items);
    bcsg_release(memory, recording->numbers.items);
    bcsg_release(memory, recording->bytes.items);
    bcsg_release(memory, recording);
}

bcsg_status bcsg_record_picture(const bcsg_picture *picture, bcsg_memory *memory,
                                bcsg_picture *copy)
{
    picture_recording *recording = bcsg_allocate(memory, 1, sizeof *recording);
    if (!recording)
        return memory->refusal;
    recording_painter painter = {
        {.shape = record_shape, .caption = record_caption, .clip = record_clip}, recording, memory};
    size_t title = 0;
    if (picture->title)
        record_bytes(&painter, picture->title, strlen(picture->title) + 1, &title);
    bcsg_status status = picture->paint(picture, &painter.base, memory);
    if (status == BCSG_OK)
        status = painter.base.status;
    if (status != BCSG_OK) {
        discard_recording(recording, memory);
        return status;
    }
    *copy = *picture;
    copy->paint = play_recording;
    copy->is_derived_anew = false;
    copy->source = recording;
    if (copy->title)
        copy->title = (const char *)recording->bytes.items + title;
    return BCSG_OK;
}

void bcsg_release_recording(bcsg_picture *copy, bcsg_memory *memory)
{
    if (copy->source)
        discard_recording((picture_recording *)copy->source, memory);
    *copy = (bcsg_picture){0};
}

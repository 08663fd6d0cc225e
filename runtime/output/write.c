/* The writing functions of bcsg.h. This is the only output that knows of generators: it fetches the
 * form, hands it to a format, and gives each failure its message. */
#include "derive/results.h"
#include "output/json.h"
#include "output/page.h"
#include "output/svg.h"

#include <string.h>

static bcsg_status explain_refused_write(bcsg_generator *generator, bcsg_status status)
{
    if (status != BCSG_WRITE_FAILED)
        return status;
    return bcsg_complain(generator, status, "the output could not be written");
}

bcsg_status bcsg_finish_writing(bcsg_generator *generator, bcsg_writer *writer, bcsg_status status)
{
    if (status == BCSG_OK || writer->failed)
        status = bcsg_writer_close(writer);
    return explain_refused_write(generator, status);
}

bcsg_status bcsg_write_svg(bcsg_generator *generator, uint32_t width, uint32_t height,
                           bcsg_sink *sink, void *context)
{
    if (!bcsg_is_page_size(width, height))
        return bcsg_complain(generator, BCSG_INVALID, BCSG_PAGE_SIZE_RULE);
    bcsg_picture picture;
    bcsg_status status = bcsg_get_picture(generator, &picture);
    if (status != BCSG_OK)
        return status;
    bcsg_memory *memory = bcsg_memory_of(generator);
    status = bcsg_picture_to_svg(&picture, width, height, memory, sink, context);
    if (status == BCSG_LIMIT || status == BCSG_NO_MEMORY)
        return bcsg_complain_of_memory(generator, memory);
    return explain_refused_write(generator, status);
}

typedef struct json_form_writer {
    bcsg_writer writer;
    bool has_items;
} json_form_writer;

static bool put_json_form_item(void *context, const bcsg_item *item)
{
    json_form_writer *form = context;
    if (form->has_items)
        bcsg_put(&form->writer, ",");
    form->has_items = true;
    bcsg_put_json_item(&form->writer, item);
    return !form->writer.failed;
}

bcsg_status bcsg_write_json(bcsg_generator *generator, bcsg_sink *sink, void *context)
{
    size_t counter_count = 0;
    while (bcsg_counter_name(bcsg_grammar_of(generator), counter_count))
        counter_count++;

    json_form_writer form;
    bcsg_writer *writer = &form.writer;
    form.has_items = false;
    bcsg_writer_open(writer, sink, context);
    bcsg_put(writer, "{\"status\":");
    /* A derivation that could go on is shown as stopped here. */
    const bcsg_status state = bcsg_state(generator);
    bcsg_put_json_string(writer, bcsg_status_name(state == BCSG_OK ? BCSG_STOPPED : state));
    bcsg_put(writer, ",\"seed\":");
    bcsg_put_unsigned(writer, bcsg_seed(generator));
    bcsg_put(writer, ",\"steps\":");
    bcsg_put_unsigned(writer, bcsg_steps(generator));
    bcsg_put(writer, ",\"bag\":");
    bcsg_put_json_integers(writer, bcsg_bag(generator), counter_count);
    bcsg_put(writer, ",\"form\":[");
    const bcsg_status status = bcsg_each_item(generator, put_json_form_item, &form);
    bcsg_put(writer, "]}\n");
    return bcsg_finish_writing(generator, writer, status);
}

bcsg_status bcsg_write_text(bcsg_generator *generator, bcsg_sink *sink, void *context)
{
    const bcsg_grammar *grammar = bcsg_grammar_of(generator);
    if (!bcsg_has_text(grammar))
        return bcsg_complain(generator, BCSG_INVALID, "a form in the %s space has no text",
                             bcsg_space_name(grammar));
    bcsg_writer writer;
    bcsg_writer_open(&writer, sink, context);
    return bcsg_finish_writing(generator, &writer, bcsg_put_form_text(generator, &writer));
}

bool bcsg_buffer_sink(void *buffer, const char *bytes, size_t length)
{
    bcsg_buffer *into = buffer;
    if (into->length < into->capacity) {
        const size_t room = into->capacity - into->length - 1, kept = length < room ? length : room;
        memcpy(into->bytes + into->length, bytes, kept);
        into->bytes[into->length + kept] = '\0';
    }
    into->length += length;
    return into->length >= length;
}

/* The generator's one message. It lives in a fixed buffer, so that it can report a lack of memory.
 */
#include "derive/message.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static void say_list(bcsg_generator *g, const char *format, va_list arguments)
{
    const size_t room = sizeof g->message - g->message_length;
    const int length = vsnprintf(g->message + g->message_length, room, format, arguments);
    if (length >= 0 && (size_t)length < room) {
        g->message_length += (size_t)length;
        return;
    }
    size_t cut = sizeof g->message - sizeof "...";
    while ((g->message[cut] & 0xc0) == 0x80)
        cut--;
    memcpy(g->message + cut, "...", sizeof "...");
    g->message_length = sizeof g->message - 1;
}

void bcsg_say(bcsg_generator *g, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say_list(g, format, arguments);
    va_end(arguments);
}

void bcsg_clear_message(bcsg_generator *g)
{
    g->message[0] = '\0';
    g->message_length = 0;
    g->owes_explanation = false;
}

bcsg_status bcsg_complain(bcsg_generator *generator, bcsg_status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    bcsg_clear_message(generator);
    say_list(generator, format, arguments);
    va_end(arguments);
    return status;
}

bcsg_status bcsg_complain_of_memory(bcsg_generator *generator, const bcsg_memory *memory)
{
    if (memory->refusal != BCSG_LIMIT)
        return bcsg_complain(generator, BCSG_NO_MEMORY, "out of memory");
    const int shift = memory->limit >= 10 << 20 ? 20 : memory->limit >= 10 << 10 ? 10 : 0;
    static const char *const units[] = {"bytes", "KiB", "MiB"};
    return bcsg_complain(generator, BCSG_LIMIT,
                         "the memory limit of %" PRIu64 " %s was reached after %" PRIu64 " steps",
                         memory->limit >> shift, units[shift / 10], generator->steps);
}

bcsg_status bcsg_complain_of_drawing(bcsg_generator *g, bcsg_status fault, uint32_t label)
{
    const char *name = g->grammar->labels[label].name;
    if (fault == BCSG_LIMIT)
        return bcsg_complain(
            g, fault, "overflow: a shape of %s has a coordinate that is infinite or not a number",
            name);
    return bcsg_complain(
        g, fault, "a `for` in the `draw` of %s has an end that is not whole, or more than %d turns",
        name, BCSG_MOST_TURNS);
}

static bool begin_failure(bcsg_generator *g, bcsg_status status)
{
    if (g->state != BCSG_OK)
        return false;
    g->state = status;
    g->pause_at = 0;
    bcsg_clear_message(g);
    return true;
}

void bcsg_fail(bcsg_generator *g, bcsg_status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (begin_failure(g, status))
        say_list(g, format, arguments);
    va_end(arguments);
}

static void say_excerpt(bcsg_generator *g, const bcsg_place *place)
{
    bcsg_say(g, "\n%s\n", place->line_text);
    uint32_t column = 1;
    for (const char *next = place->line_text; *next && column < place->column; next++) {
        if ((*next & 0xc0) != 0x80) {
            bcsg_say(g, "%c", *next == '\t' ? '\t' : ' ');
            column++;
        }
    }
    bcsg_say(g, "^");
}

void bcsg_fail_at(bcsg_generator *g, const bcsg_place *place, const char *format, ...)
{
    if (!begin_failure(g, BCSG_INVALID))
        return;
    bcsg_say(g, "%s:%" PRIu32 ":%" PRIu32 ": error: ", g->settings.source_name, place->line,
             place->column);
    va_list arguments;
    va_start(arguments, format);
    say_list(g, format, arguments);
    va_end(arguments);
    if (place->line_text)
        say_excerpt(g, place);
}

void bcsg_fail_for_memory(bcsg_generator *g)
{
    if (begin_failure(g, g->memory.refusal))
        bcsg_complain_of_memory(g, &g->memory);
}

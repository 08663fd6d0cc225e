/* Sinks, looks and the locale. */
#include "host.h"

#include <locale.h>

/* The caller frees it. */
static bcsg_buffer whole_output(bcsg_generator *g, writer *write)
{
    bcsg_buffer measured = {0};
    EXPECT(write(g, bcsg_buffer_sink, &measured) == BCSG_OK && measured.length > 10);
    bcsg_buffer whole = {malloc(measured.length + 1), measured.length + 1, 0};
    EXPECT(whole.bytes && write(g, bcsg_buffer_sink, &whole) == BCSG_OK);
    EXPECT(whole.length == measured.length && whole.bytes[whole.length] == '\0');
    return whole;
}

static bool refuse_bytes(void *calls, const char *bytes, size_t length)
{
    (void)bytes;
    (void)length;
    ++*(int *)calls;
    return false;
}

void check_sinks(const bcsg_grammar *grammar)
{
    bcsg_generator *g = make_generator(grammar, 1);
    uint64_t hash = 1;
    size_t count = 0;
    for (writer *write; (write = nth_writer(grammar, count)); count++)
        EXPECT(write(g, hash_bytes, &hash) == BCSG_OK); /* the empty form, before any run */
    EXPECT(bcsg_succeeded(bcsg_run(g)));
    for (size_t i = 0; i < count; i++) {
        writer *write = nth_writer(grammar, i);
        const bcsg_buffer whole = whole_output(g, write);
        hash = 1;
        hash_bytes(&hash, whole.bytes, whole.length);
        EXPECT(hash == hash_of_output(g, write));
        char few[10];
        bcsg_buffer cut = {few, sizeof few, 0};
        EXPECT(write(g, bcsg_buffer_sink, &cut) == BCSG_OK && cut.length == whole.length);
        EXPECT(memcmp(few, whole.bytes, 9) == 0 && few[9] == '\0');
        free(whole.bytes);
        int calls = 0;
        EXPECT(write(g, refuse_bytes, &calls) == BCSG_WRITE_FAILED && calls == 1);
        EXPECT(*bcsg_message(g) && bcsg_succeeded(bcsg_state(g)));
    }
    if (nth_writer(grammar, 2) != bcsg_write_text)
        EXPECT(bcsg_write_text(g, hash_bytes, &hash) == BCSG_INVALID);
    if (!is_in_space(grammar, "voxels"))
        EXPECT(bcsg_write_glb(g, hash_bytes, &hash) == BCSG_INVALID &&
               bcsg_write_stl(g, hash_bytes, &hash) == BCSG_INVALID);
    EXPECT(bcsg_write_svg(g, 0, 5, hash_bytes, &hash) == BCSG_INVALID);
    char head[400];
    EXPECT(bcsg_write_svg(g, 300, 200, bcsg_buffer_sink, &(bcsg_buffer){head, 400, 0}) == BCSG_OK);
    EXPECT(strstr(head, "width=\"300\"") && strstr(head, "height=\"200\""));
    bcsg_destroy(g);
}

static bool picture_has(bcsg_generator *g, const char *text)
{
    const bcsg_buffer svg = whole_output(g, write_default_svg);
    const bool has = strstr(svg.bytes, text);
    free(svg.bytes);
    return has;
}

void check_looks(const bcsg_grammar *grammar)
{
    bcsg_generator *g = make_generator(grammar, 1);
    EXPECT(bcsg_run(g) == BCSG_COMPLETE && !picture_has(g, "#123456"));
    bcsg_set_background(g, 0x123456ff);
    EXPECT(picture_has(g, "#123456"));
    const uint64_t plain = hash_of_output(g, write_default_svg);
    EXPECT(bcsg_set_fill(g, "d", 0xfe0102ff) == BCSG_OK);
    const uint64_t filled = hash_of_output(g, write_default_svg);
    EXPECT(filled != plain && bcsg_set_shape(g, NULL, BCSG_TRIANGLE) == BCSG_OK);
    EXPECT(is_in_space(grammar, "voxels") || hash_of_output(g, write_default_svg) != filled);
    EXPECT(bcsg_set_fill(g, "e", 0) == BCSG_INVALID && message_has(g, "no label e"));
    EXPECT(bcsg_set_shape(g, "d", (bcsg_primitive)3) == BCSG_INVALID);
    bcsg_destroy(g);
}

static uint64_t hash_of_everything(const bcsg_grammar *grammar)
{
    bcsg_generator *g = make_generator(grammar, 1);
    uint64_t hash = 1;
    EXPECT(bcsg_run(g) == BCSG_COMPLETE);
    for (size_t i = 0; nth_writer(grammar, i); i++)
        EXPECT(nth_writer(grammar, i)(g, hash_bytes, &hash) == BCSG_OK);
    bcsg_set_param(g, "least", 2.5e-7);
    EXPECT(bcsg_run(g) == BCSG_INVALID && message_has(g, "2.5e-07"));
    hash_bytes(&hash, bcsg_message(g), strlen(bcsg_message(g)));
    bcsg_destroy(g);
    return hash;
}

/* The environment names a locale with a decimal comma. */
void check_locale(const bcsg_grammar *grammar)
{
    const uint64_t expected = hash_of_everything(grammar);
    char half[8];
    EXPECT(setlocale(LC_NUMERIC, ""));
    snprintf(half, sizeof half, "%.1f", 0.5);
    EXPECT(strcmp(half, "0,5") == 0 && hash_of_everything(grammar) == expected);
}

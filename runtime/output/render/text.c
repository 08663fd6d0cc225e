/* Text by Pango: shaping, right-to-left order and font fallback. Pango is loaded on first use, so
 * that a picture with no text pays nothing for it. Where it is missing, cairo sets the characters
 * side by side in one font. */
#include "output/render/text.h"

#include "output/characters.h"

#include <dlfcn.h>
#include <math.h>
#include <pango/pangocairo.h>
#include <pthread.h>
#include <stdatomic.h>
#include <string.h>

/* All text is laid out at this size and then scaled, so that Pango keeps one copy of each font. */
static const double layout_size = 64;
/* In pixels. Larger text is drawn from outlines of this size, as FreeType has a limit. */
static const double largest_glyph_size = 256;
static const char font_family[] = "sans-serif";

static const char *const library_names[] = {"libpangocairo-1.0.so.0", "libpangocairo-1.0.0.dylib",
                                            "/opt/homebrew/lib/libpangocairo-1.0.0.dylib",
                                            "/usr/local/lib/libpangocairo-1.0.0.dylib"};

#define PANGO_FUNCTIONS(X)                \
    X(cairo_context_set_font_options)     \
    X(cairo_font_map_new)                 \
    X(cairo_glyph_string_path)            \
    X(cairo_show_glyph_item)              \
    X(context_set_base_dir)               \
    X(context_set_round_glyph_positions)  \
    X(font_description_free)              \
    X(font_description_from_string)       \
    X(font_description_set_absolute_size) \
    X(font_map_create_context)            \
    X(layout_get_line_readonly)           \
    X(layout_new)                         \
    X(layout_set_auto_dir)                \
    X(layout_set_font_description)        \
    X(layout_set_single_paragraph_mode)   \
    X(layout_set_text)

#define DECLARE(name) __typeof__(pango_##name) *(name);
static struct {
    PANGO_FUNCTIONS(DECLARE)
} pango;

static pthread_once_t loading = PTHREAD_ONCE_INIT;
/* Pango's objects serve one thread at a time. */
static pthread_mutex_t layout_lock = PTHREAD_MUTEX_INITIALIZER;
static PangoLayout *layout; /* NULL where Pango is missing; else kept until the process ends */
static atomic_bool lacked_pango;

static bool find_function(void *library, const char *name, void *function)
{
    void *address = dlsym(library, name);
    memcpy(function, &address, sizeof address);
    return address != NULL;
}

static bool find_functions(void *library)
{
    bool has_all = true;
#define FIND(name) has_all &= find_function(library, "pango_" #name, &pango.name);
    PANGO_FUNCTIONS(FIND)
    return has_all;
}

/* Without the desktop's hinting, which would make the bytes depend on its settings. */
static cairo_font_options_t *plain_font_options(void)
{
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    return options;
}

static PangoLayout *new_layout(void)
{
    PangoContext *context = pango.font_map_create_context(pango.cairo_font_map_new());
    cairo_font_options_t *options = plain_font_options();
    pango.cairo_context_set_font_options(context, options);
    cairo_font_options_destroy(options);
    pango.context_set_round_glyph_positions(context, FALSE);
    /* As in an SVG, the line runs from left to right whatever its first letter is. */
    pango.context_set_base_dir(context, PANGO_DIRECTION_LTR);
    PangoLayout *made = pango.layout_new(context);
    pango.layout_set_auto_dir(made, FALSE);
    pango.layout_set_single_paragraph_mode(made, TRUE);
    PangoFontDescription *font = pango.font_description_from_string(font_family);
    pango.font_description_set_absolute_size(font, layout_size * PANGO_SCALE);
    pango.layout_set_font_description(made, font);
    pango.font_description_free(font);
    return made;
}

static void load_pango(void)
{
    void *library = NULL;
    for (size_t i = 0; !library && i < sizeof library_names / sizeof *library_names; i++)
        library = dlopen(library_names[i], RTLD_LAZY | RTLD_LOCAL);
    if (library && find_functions(library))
        layout = new_layout();
}

/* A stretch of text in one font and one direction. Without Pango, that is all of it. */
typedef struct text_run {
    const char *text;       /* of the whole caption */
    PangoGlyphItem *shaped; /* or NULL */
    double x, y, size;
} text_run;

static double width_of(const PangoGlyphItem *shaped)
{
    double width = 0;
    for (int i = 0; i < shaped->glyphs->num_glyphs; i++)
        width += shaped->glyphs->glyphs[i].geometry.width;
    return width / PANGO_SCALE / layout_size;
}

/* Such glyphs are images, with no outlines. */
static bool is_in_colour(const text_run *run)
{
    for (int i = 0; run->shaped && i < run->shaped->glyphs->num_glyphs; i++)
        if (run->shaped->glyphs->glyphs[i].attr.is_color)
            return true;
    return false;
}

static void go_to_run(cairo_t *cairo, const text_run *run)
{
    cairo_move_to(cairo, run->x, run->y);
    cairo_scale(cairo, run->size / layout_size, run->size / layout_size);
}

static void show_run(cairo_t *cairo, const text_run *run)
{
    cairo_save(cairo);
    go_to_run(cairo, run);
    if (run->shaped)
        pango.cairo_show_glyph_item(cairo, run->text, run->shaped);
    else
        cairo_show_text(cairo, run->text);
    cairo_new_path(cairo);
    cairo_restore(cairo);
}

static void fill_run(cairo_t *cairo, const text_run *run)
{
    const double factor = fmax(1, run->size / largest_glyph_size);
    /* Cairo leaves out glyphs that lie beyond the clip, so they are made where they will be. */
    cairo_save(cairo);
    cairo_reset_clip(cairo);
    cairo_scale(cairo, 1 / factor, 1 / factor);
    go_to_run(cairo, run);
    if (run->shaped)
        pango.cairo_glyph_string_path(cairo, run->shaped->item->analysis.font, run->shaped->glyphs);
    else
        cairo_text_path(cairo, run->text);
    cairo_restore(cairo);
    if (factor > 1) {
        cairo_path_t *outlines = cairo_copy_path(cairo);
        cairo_new_path(cairo);
        cairo_save(cairo);
        cairo_scale(cairo, factor, factor);
        cairo_append_path(cairo, outlines);
        cairo_restore(cairo);
        cairo_path_destroy(outlines);
    }
    cairo_fill(cairo);
}

static void draw_run(cairo_t *cairo, const text_run *run)
{
    /* Cairo puts glyph images on whole pixels, which spaces small text badly. */
    const bool is_image =
        cairo_surface_get_type(cairo_get_target(cairo)) == CAIRO_SURFACE_TYPE_IMAGE;
    if ((is_image || run->size > largest_glyph_size) && !is_in_colour(run))
        fill_run(cairo, run);
    else
        show_run(cairo, run);
}

static void draw_shaped(cairo_t *cairo, text_run run)
{
    pthread_mutex_lock(&layout_lock);
    pango.layout_set_text(layout, run.text, -1);
    const GSList *runs = pango.layout_get_line_readonly(layout, 0)->runs;
    for (const GSList *each = runs; each; each = each->next)
        run.x -= width_of(each->data) * run.size / 2;
    for (const GSList *each = runs; each; each = each->next) {
        run.shaped = each->data;
        draw_run(cairo, &run);
        run.x += width_of(run.shaped) * run.size;
    }
    pthread_mutex_unlock(&layout_lock);
}

static void draw_unshaped(cairo_t *cairo, text_run run)
{
    for (const char *byte = run.text; *byte; byte++)
        if ((unsigned char)*byte >= 0x80)
            atomic_store(&lacked_pango, true);
    cairo_font_options_t *options = plain_font_options();
    cairo_set_font_options(cairo, options);
    cairo_font_options_destroy(options);
    cairo_select_font_face(cairo, font_family, CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(cairo, layout_size);
    cairo_text_extents_t extents;
    cairo_text_extents(cairo, run.text, &extents);
    run.x -= extents.x_advance / layout_size * run.size / 2;
    draw_run(cairo, &run);
}

bcsg_status bcsg_draw_caption(cairo_t *cairo, const bcsg_caption *caption, bcsg_memory *memory)
{
    /* At worst each byte becomes the three of U+FFFD. */
    char *text = bcsg_allocate(memory, strlen(caption->text) + 1, 3), *end = text;
    if (!text)
        return memory->refusal;
    for (const char *rest = caption->text; *rest;) {
        const bcsg_character character = bcsg_take_printable(&rest);
        end = stpcpy(end, character.bytes);
    }
    const uint32_t rgba = caption->colour;
    const text_run whole = {text, NULL, caption->x, caption->y, caption->size};
    pthread_once(&loading, load_pango);
    cairo_save(cairo);
    cairo_set_source_rgba(cairo, (rgba >> 24) / 255.0, (rgba >> 16 & 0xff) / 255.0,
                          (rgba >> 8 & 0xff) / 255.0, (rgba & 0xff) / 255.0);
    if (layout)
        draw_shaped(cairo, whole);
    else
        draw_unshaped(cairo, whole);
    cairo_restore(cairo);
    bcsg_release(memory, text);
    return BCSG_OK;
}

bool bcsg_text_lacked_pango(void)
{
    return atomic_load(&lacked_pango);
}

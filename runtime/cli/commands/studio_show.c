/* Pictures, meshes and choices, as the studio's page takes them. */
#include "cli/commands/studio_session.h"

#include "derive/step.h"
#include "derive/stepping.h"
#include "output/json.h"
#include "output/page.h"
#include "output/render/render.h"
#include "output/svg.h"
#include "study/space.h"

#include <stdlib.h>

enum {
    THUMBNAIL_PIXELS = 400,
    THUMBNAIL_SVG_BYTES = 100000,
    THUMBNAIL_STROKES = 220, /* of the thinnest, to its side */
    MOST_SITES_SHOWN = 400,
    MOST_CHOICES_AT_SITE = 96,
    MOST_MESH_BYTES = 24 << 20,
    MOST_PNG_BYTES = 64 << 20
};

static void show_key(bcsg_session *session, const char *key)
{
    bcsg_put(&session->out, ",\"");
    bcsg_put(&session->out, key);
    bcsg_put(&session->out, "\":");
}

void bcsg_show_number(bcsg_session *session, const char *key, double number)
{
    show_key(session, key);
    bcsg_put_number(&session->out, isfinite(number) ? number : 0);
}

void bcsg_show_text(bcsg_session *session, const char *key, const char *text)
{
    show_key(session, key);
    bcsg_put_json_string(&session->out, text);
}

void bcsg_show_box(bcsg_session *session, const char *key, const bcsg_box *box)
{
    if (box->x0 > box->x1)
        return;
    show_key(session, key);
    bcsg_put_json_numbers(&session->out, (const double[]){box->x0, box->y0, box->x1, box->y1}, 4);
}

/* ---- Files within the answer ---- */

typedef struct held_file {
    BCSG_ARRAY(uint8_t) bytes;
    bcsg_memory memory;
    size_t most;
} held_file;

static bool hold_bytes(void *context, const char *bytes, size_t length)
{
    held_file *file = context;
    if (file->bytes.count + length > file->most ||
        !BCSG_RESERVE(&file->memory, file->bytes, length + 1))
        return false;
    memcpy(file->bytes.items + file->bytes.count, bytes, length);
    file->bytes.count += length;
    return true;
}

static void show_base64(bcsg_writer *out, const held_file *file)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < file->bytes.count; at += 3) {
        const size_t left = file->bytes.count - at;
        char quartet[] = "====";
        uint32_t bits = 0;
        for (size_t i = 0; i < 3; i++)
            bits = bits << 8 | (i < left ? file->bytes.items[at + i] : 0);
        for (size_t i = 0; i < 4 && i <= left; i++)
            quartet[i] = digits[bits >> (18 - 6 * i) & 63];
        bcsg_put_bytes(out, quartet, 4);
    }
}

bool bcsg_show_picture(bcsg_session *session, bcsg_picture picture, uint32_t pixels,
                       size_t most_svg_bytes)
{
    bcsg_memory *memory = &session->g->memory;
    held_file file = {.memory = bcsg_memory_from(NULL), .most = most_svg_bytes};
    const uint32_t background = picture.background;
    picture.background = 0;
    bcsg_status status = bcsg_picture_to_svg(&picture, pixels, 0, memory, hold_bytes, &file);
    const bool is_heavy = status == BCSG_WRITE_FAILED;
    if (is_heavy) {
        file.bytes.count = 0;
        file.most = MOST_PNG_BYTES;
        status = bcsg_picture_to_png(&picture, pixels, 0, memory, hold_bytes, &file);
    }
    bcsg_page page;
    if (status == BCSG_OK && bcsg_lay_out_page(&picture, pixels, 0, &page) == BCSG_OK) {
        bcsg_put(&session->out, is_heavy ? "{\"url\":\"data:image/png;base64,"
                                         : "{\"url\":\"data:image/svg+xml;base64,");
        show_base64(&session->out, &file);
        bcsg_put(&session->out, "\"");
        bcsg_show_number(session, "background", background);
        bcsg_show_box(session, "bounds", &picture.bounds);
        bcsg_show_box(session, "page",
                      &(bcsg_box){-page.left / page.scale, (page.top - page.height) / page.scale,
                                  (page.width - page.left) / page.scale, page.top / page.scale});
        bcsg_put(&session->out, "}");
    }
    bcsg_release(&file.memory, file.bytes.items);
    return bcsg_judge_painting(status == BCSG_WRITE_FAILED ? BCSG_LIMIT : status, session->outcome);
}

void bcsg_show_mesh(bcsg_session *session)
{
    held_file file = {.memory = bcsg_memory_from(NULL), .most = MOST_MESH_BYTES};
    const bool has_mesh =
        session->g->grammar->each_facet && bcsg_write_glb(session->g, hold_bytes, &file) == BCSG_OK;
    bcsg_put(&session->out, has_mesh ? "\"" : "null");
    if (has_mesh) {
        show_base64(&session->out, &file);
        bcsg_put(&session->out, "\"");
    }
    bcsg_release(&file.memory, file.bytes.items);
}

/* ---- Thumbnails ---- */

typedef struct stroke_widener {
    bcsg_painter painter;
    bcsg_painter *target;
    double least;
} stroke_widener;

static void widen_shape(bcsg_painter *painter, const bcsg_outline *outline,
                        const bcsg_matrix *matrix, const bcsg_ink *ink)
{
    const stroke_widener *self = (stroke_widener *)painter;
    self->target->shape(
        self->target, outline, matrix,
        &(bcsg_ink){.fill = ink->fill,
                    .stroke = ink->stroke,
                    .width = ink->fill & 255 ? ink->width : bcsg_max(ink->width, self->least),
                    .fill_excess = ink->fill_excess,
                    .stroke_excess = ink->stroke_excess});
    painter->status = self->target->status;
}

static void pass_caption(bcsg_painter *painter, const bcsg_caption *caption)
{
    bcsg_painter *target = ((stroke_widener *)painter)->target;
    target->caption(target, caption);
}

static void pass_clip(bcsg_painter *painter, const bcsg_box *box)
{
    bcsg_painter *target = ((stroke_widener *)painter)->target;
    target->clip(target, box);
}

static bcsg_status paint_widened(const bcsg_picture *picture, bcsg_painter *painter,
                                 bcsg_memory *memory)
{
    const bcsg_picture *own = picture->source;
    const double side = bcsg_max(own->bounds.x1 - own->bounds.x0, own->bounds.y1 - own->bounds.y0);
    stroke_widener widener = {
        {.shape = widen_shape, .caption = pass_caption, .clip = painter->clip ? pass_clip : NULL},
        painter,
        side / THUMBNAIL_STROKES};
    return own->paint(own, &widener.painter, memory);
}

bool bcsg_show_thumbnail(bcsg_session *session, const bcsg_picture *picture)
{
    bcsg_picture widened = *picture;
    widened.paint = paint_widened;
    widened.source = picture;
    return bcsg_show_picture(session, widened, THUMBNAIL_PIXELS, THUMBNAIL_SVG_BYTES);
}

/* ---- Choices ---- */

typedef struct mark_tracer {
    bcsg_painter painter;
    bcsg_writer *out;
    bool has_corners;
} mark_tracer;

/* As the corners of a polygon. A curve's control points are near enough to it for a mark. */
static void trace_mark(bcsg_painter *painter, const bcsg_outline *outline, const bcsg_matrix *m,
                       const bcsg_ink *ink)
{
    (void)ink;
    mark_tracer *tracer = (mark_tracer *)painter;
    for (const double *point = outline->points; point < outline->points + 2 * outline->point_count;
         point += 2) {
        bcsg_put(tracer->out, tracer->has_corners ? "," : "");
        bcsg_put_json_numbers(tracer->out,
                              (const double[]){m->a * point[0] + m->c * point[1] + m->e,
                                               m->b * point[0] + m->d * point[1] + m->f},
                              2);
        tracer->has_corners = true;
    }
}

static void show_site(bcsg_session *session, const bcsg_site *site)
{
    bcsg_generator *g = session->g;
    bcsg_writer *out = &session->out;
    double numbers[BCSG_SITE_NUMBERS];
    mark_tracer tracer = {.painter = {.shape = trace_mark}, .out = out};
    bcsg_put(out, "{\"site\":");
    bcsg_put_json_numbers(out, numbers, g->grammar->space->locate(g, site, numbers));
    bcsg_put(out, ",\"corners\":[");
    session->worker->job->study->mark(g, site, &tracer.painter, &(bcsg_ink){.fill = 0});
    bcsg_put(out, "],\"choices\":[");
    for (uint32_t option = 0, shown = 0; option < g->grammar->groups[site->group].option_count;
         option++) {
        if (!bcsg_is_listed_choice(g, option) || shown == MOST_CHOICES_AT_SITE)
            continue;
        const bcsg_firing choice = bcsg_describe_choice(g, site, option, numbers);
        bcsg_put(out, shown++ ? ",{\"rule\":" : "{\"rule\":");
        bcsg_put_unsigned(out, choice.rule);
        bcsg_show_number(session, "orientation", (double)choice.orientation);
        bcsg_put(out, "}");
    }
    bcsg_put(out, "]}");
}

typedef struct rule_prospects {
    uint64_t sites, places; /* the second are those where it can fire */
} rule_prospects;

static void count_prospects(bcsg_generator *g, const bcsg_site *site, bool has_choices,
                            rule_prospects *prospects)
{
    const bcsg_group *group = &g->grammar->groups[site->group];
    for (uint32_t option = 0; option < group->option_count;) {
        const uint32_t number = group->options[option].rule;
        const bcsg_rule *rule = &g->grammar->rules[number];
        bool can_fire = false;
        for (; option < rule->first_option + rule->option_count; option++)
            can_fire |= has_choices && bcsg_is_listed_choice(g, option);
        prospects[number].sites += can_fire || bcsg_is_site_of(g, site, rule);
        prospects[number].places += can_fire;
    }
}

static void show_rule_state(bcsg_session *session, const bcsg_rule *rule, rule_prospects prospects)
{
    const bcsg_generator *g = session->g;
    bcsg_writer *out = &session->out;
    bcsg_put(out, "{\"missed\":[");
    for (uint32_t i = 0, shown = 0; i < rule->bound_count; i++) {
        const bcsg_bound *bound = &rule->bounds[i];
        if (bcsg_bound_holds(g, bound))
            continue;
        bcsg_put(out, shown++ ? ",{\"counter\":" : "{\"counter\":");
        bcsg_put_unsigned(out, bound->counter);
        bcsg_show_text(session, "relation", bcsg_relation_sign(bound->relation));
        bcsg_show_number(session, "limit", (double)bcsg_amount_of(g, bound->amount));
        bcsg_put(out, "}");
    }
    bcsg_put(out, "]");
    bcsg_show_number(session, "sites", (double)prospects.sites);
    bcsg_show_number(session, "places", (double)prospects.places);
    bcsg_show_number(session, "firings", (double)g->firings[rule - g->grammar->rules]);
    bcsg_put(out, "}");
}

void bcsg_show_choices(bcsg_session *session)
{
    bcsg_generator *g = session->g;
    rule_prospects *prospects = calloc(g->grammar->rule_count + 1, sizeof *prospects);
    if (!prospects) {
        bcsg_cli_fail_for_memory(session->outcome);
        return;
    }
    uint64_t live = 0;
    bcsg_put(&session->out, ",\"sites\":[");
    for (const bcsg_site *site = NULL; !g->is_streamed && (site = bcsg_next_site(g, site));) {
        const bool has_choices = g->state == BCSG_OK && bcsg_list_choices(g, site);
        count_prospects(g, site, has_choices, prospects);
        if (has_choices && live++ < MOST_SITES_SHOWN) {
            bcsg_put(&session->out, live > 1 ? "," : "");
            show_site(session, site);
        }
    }
    bcsg_put(&session->out, "],\"rules\":[");
    for (uint32_t i = 0; i < g->grammar->rule_count; i++) {
        bcsg_put(&session->out, i ? "," : "");
        show_rule_state(session, &g->grammar->rules[i], prospects[i]);
    }
    bcsg_put(&session->out, "]");
    bcsg_show_number(session, "siteCount", (double)live);
    free(prospects);
}

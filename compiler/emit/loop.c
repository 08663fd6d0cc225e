/* A small grammar's own stepping loop, into which the C compiler can inline every rule. It must
 * draw random numbers exactly as bcsg_step does. */
#include "emit/emitter.h"

static const char *c_choices(emitter *e, const group *offered, bool is_filed)
{
    const char *open = c_format(e, "g->open[%u]", e->names.first_words[offered->index]);
    if (!group_is_conditional(offered))
        return open;
    if (is_filed)
        return c_format(e, "%s & *bcsg_bucket_fits(g, site->bucket)", open);
    write_line(e, "%s(g, site, &fits);", e->fits[offered->index]);
    return c_format(e, "%s & fits", open);
}

static void write_group_step(emitter *e, const group *offered, bool is_filed)
{
    const char **fires = e->fires[offered->index];
    if (offered->options->len == 1 && is_filed) {
        write_line(e, "%s(g, site);", fires[0]);
        return;
    }
    write_line(e,
               group_is_even(offered) ? "switch (bcsg_choose_evenly(g, %s)) {"
                                      : "switch (bcsg_choose_by_weight(g, site, %s)) {",
               c_choices(e, offered, is_filed));
    for (guint i = 0; i < offered->options->len; i++)
        write_line(e, "case %u: %s(g, site); break;", i, fires[i]);
    write_line(e, "default: return;");
    write_line(e, "}");
}

void write_step(emitter *e, bool is_filed)
{
    bool needs_fits = false;
    FOR_EACH (const group, each, e->model->groups)
        needs_fits |= !is_filed && group_is_conditional(each);
    if (needs_fits)
        write_line(e, "uint64_t fits = 0;");
    write_line(e, "switch (site->group) {");
    FOR_EACH (const group, each, e->model->groups) {
        if (each->options->len == 0)
            continue;
        write_line(e, "case %s:", e->names.groups[each->index]);
        write_group_step(e, each, is_filed);
        write_line(e, "break;");
    }
    write_line(e, "default:");
    write_line(e, "return;");
    write_line(e, "}");
}

const char *write_loop(emitter *e)
{
    if (!e->names.has_own_loop)
        return "NULL";
    const bool is_sole = e->model->has_sole_site;
    begin_function(e);
    write_line(e, "bcsg_site *site;");
    write_line(e, "while (g->steps < g->pause_at && (site = bcsg_%s_site(g)) != NULL) {",
               is_sole ? "sole" : "select");
    write_step(e, !is_sole);
    if (!is_sole)
        write_line(e, "bcsg_settle(g);");
    write_line(e, "}");
    return end_function(
        e, is_sole ? "A form never has two variables, so there is no site to select." : NULL,
        "void", "derive", "bcsg_generator *g");
}

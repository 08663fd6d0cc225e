/* How the form is shown: its picture and its text, and the looks that the caller gives it. */
#include "derive/results.h"

#include <string.h>

bcsg_status bcsg_get_picture(bcsg_generator *generator, bcsg_picture *picture)
{
    const bcsg_canvas *canvas = &generator->canvas;
    *picture = (bcsg_picture){.is_view = canvas->has_view,
                              .background = bcsg_background_of(generator),
                              .title = generator->grammar->name,
                              .seed = generator->seed};
    if (!generator->grammar->picture)
        return bcsg_complain(generator, BCSG_INVALID,
                             "the grammar was emitted with --no-output, so it has no picture");
    const bcsg_status status = generator->grammar->picture(generator, picture);
    if (picture->is_view)
        picture->bounds = canvas->view;
    return status;
}

bool bcsg_has_text(const bcsg_grammar *grammar)
{
    return grammar->put_text != NULL;
}

bcsg_status bcsg_put_form_text(bcsg_generator *generator, bcsg_writer *writer)
{
    const bcsg_space *space = generator->grammar->space;
    if (!generator->grammar->put_text)
        return bcsg_complain(generator, BCSG_INVALID, "the %s space has no text form", space->name);
    return generator->grammar->put_text(generator, writer);
}

static bcsg_status restyle_labels(bcsg_generator *g, const char *name, bcsg_restyling change)
{
    bool found = !name;
    g->settings.restyle_count++;
    for (uint32_t i = 0; i < g->grammar->label_count; i++) {
        const bcsg_label *label = &g->grammar->labels[i];
        if (name ? strcmp(label->name, name) != 0 : label->is_variable && !label->draw)
            continue;
        bcsg_restyling *restyling = &g->settings.restylings[i];
        if (change.has_shape)
            restyling->shape = change.shape;
        else
            restyling->fill = change.fill;
        restyling->has_shape |= change.has_shape;
        restyling->has_fill |= change.has_fill;
        found = true;
    }
    return found ? BCSG_OK : bcsg_complain(g, BCSG_INVALID, "the grammar has no label %s", name);
}

bcsg_status bcsg_set_shape(bcsg_generator *generator, const char *label, bcsg_primitive shape)
{
    if ((unsigned)shape > BCSG_TRIANGLE)
        return bcsg_complain(generator, BCSG_INVALID, "there is no such primitive");
    return restyle_labels(generator, label, (bcsg_restyling){.has_shape = true, .shape = shape});
}

bcsg_status bcsg_set_fill(bcsg_generator *generator, const char *label, uint32_t rgba)
{
    return restyle_labels(generator, label, (bcsg_restyling){.has_fill = true, .fill = rgba});
}

void bcsg_set_background(bcsg_generator *generator, uint32_t rgba)
{
    generator->settings.background = rgba;
    generator->settings.has_background = true;
}

/* NAME.h: the grammar's one external name, and typed names for what bcsg.h numbers. */
#include "emit/emitter.h"

#include <string.h>

/* `constants` are the C file's own, such as LABEL_d. */
static void append_enum(emitter *e, GString *text, const char *kind, const char *use,
                        const char *const *constants, guint count)
{
    if (count == 0)
        return;
    const char *name = c_format(e, "%s_%s", e->names.grammar_name, kind);
    g_string_append_printf(text, "\n/* %s */\ntypedef enum %s {\n", use, name);
    for (guint i = 0; i < count; i++)
        g_string_append_printf(text, "    %s%s%s\n", name, strchr(constants[i], '_'),
                               i + 1 < count ? "," : "");
    g_string_append_printf(text, "} %s;\n", name);
}

const char *make_header(emitter *e)
{
    const grammar *model = e->model;
    const char *name = e->names.grammar_name;
    GString *text = g_string_new(NULL);
    g_string_append_printf(
        text,
        "#ifndef BCSG_GRAMMAR_%s_H\n#define BCSG_GRAMMAR_%s_H\n\n"
        "%s\n"
        "#ifdef __cplusplus\nextern \"C\" {\n#endif\n\n"
        "/* For bcsg_create. */\nextern const bcsg_grammar %s_grammar;\n",
        name, name, e->options->runtime ? e->options->public_header : "#include <bcsg.h>\n", name);
    append_enum(e, text, "label", "An item's label_index.", e->names.labels, model->labels->len);
    append_enum(e, text, "counter", "Places in bcsg_bag.", e->names.counters, model->counters->len);
    append_enum(e, text, "param", "For bcsg_set_param_at.", e->names.params, model->params->len);
    append_enum(e, text, "rule", "For bcsg_apply and bcsg_firings.", e->names.rules,
                model->rules->len);
    g_string_append(text, "\n#ifdef __cplusplus\n}\n#endif\n\n#endif\n");
    const char *header = c_format(e, "%s", text->str);
    g_string_free(text, TRUE);
    return header;
}

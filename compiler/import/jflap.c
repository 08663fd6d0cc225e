/* Reads a grammar as JFLAP saves it:
 *
 *     <structure><type>grammar</type>
 *       <production><left>S</left><right>aSb</right></production> ...
 *
 * Each character is a symbol, and the capitals are the variables. A DOCTYPE is refused, so no
 * entity is ever declared, fetched or expanded. */
#include "import/readers.h"

#include <expat.h>
#include <string.h>

typedef struct jflap_reader {
    cfg *rules;
    XML_Parser parser;
    uint32_t skipped; /* blanks before the XML, which allows none */
    size_t depth;
    GString *text; /* of the innermost element */
    span element, production, left_where;
    const char *left, *right;
    bool has_type;
} jflap_reader;

static const char *first_mark(const source *file)
{
    return file->text + strspn(file->text, " \t\n");
}

bool is_xml(const source *file)
{
    const char *at = first_mark(file);
    if (g_str_has_prefix(at, "<structure>")) /* or a rule of BNF */
        return strstr(at, "</") != NULL;
    return g_str_has_prefix(at, "<?xml") || g_str_has_prefix(at, "<!");
}

static span current_place(const jflap_reader *in)
{
    const source *file = in->rules->file;
    const XML_Index index = XML_GetCurrentByteIndex(in->parser);
    uint32_t start = (uint32_t)MIN(in->skipped + (size_t)MAX(index, 0), file->length);
    while (start > 0 && ((unsigned char)file->text[start] & 0xC0) == 0x80)
        start--;
    return (span){start, start + (uint32_t)XML_GetCurrentByteCount(in->parser)};
}

static void check_type(jflap_reader *in, const char *type)
{
    static const char *const kinds[][2] = {
        {"fa", "a finite automaton"},   {"pda", "a pushdown automaton"},
        {"turing", "a Turing machine"}, {"turingbb", "a Turing machine"},
        {"mealy", "a Mealy machine"},   {"moore", "a Moore machine"},
        {"re", "a regular expression"}, {"lsystem", "an L-system"},
    };
    source *file = in->rules->file;
    in->has_type = true;
    if (g_str_equal(type, "grammar"))
        return;
    const char *kind = arena_format(file->pool, "a `%s`", type);
    for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++)
        if (g_str_equal(type, kinds[i][0]))
            kind = kinds[i][1];
    report_error(file, in->element, "this JFLAP file holds %s, not a grammar", kind);
    if (g_str_equal(type, "fa") || g_str_equal(type, "pda"))
        report_hint(file, "convert it to a grammar in JFLAP, and import that");
}

static bool is_one_variable(const char *text)
{
    return g_unichar_isupper(g_utf8_get_char(text)) && *g_utf8_next_char(text) == '\0';
}

static GPtrArray *right_side(const jflap_reader *in)
{
    source *file = in->rules->file;
    GPtrArray *symbols = arena_list(file->pool);
    if (g_str_equal(in->right, "λ") || g_str_equal(in->right, "ε"))
        return symbols;
    if (strpbrk(in->right, "| ")) {
        report_warning(file, in->production, "%s in `%s` is a terminal, as it is in JFLAP",
                       strchr(in->right, '|') ? "the `|`" : "the space", in->right);
        report_hint(file, "give each alternative a production of its own, with no spaces");
    }
    for (const char *at = in->right; *at; at = g_utf8_next_char(at)) {
        char letter[8] = {0};
        g_unichar_to_utf8(g_utf8_get_char(at), letter);
        g_ptr_array_add(symbols, is_one_variable(letter)
                                     ? cfg_variable(in->rules, letter, in->production)
                                     : cfg_terminal(in->rules, letter, in->production));
    }
    return symbols;
}

static void add_production(const jflap_reader *in)
{
    source *file = in->rules->file;
    if (!in->left || !in->right || !*in->left) {
        report_error(file, in->production, "this production has no %s side",
                     in->right ? "left" : "right");
    } else if (!is_one_variable(in->left)) {
        report_error(file, in->left_where,
                     "`%s -> %s` is an unrestricted rule: its left side is not one variable",
                     in->left, *in->right ? in->right : "λ");
        report_hint(file, "only context-free rules can be imported; a bag can count what such "
                          "rules carry about");
    } else {
        cfg_symbol *left = cfg_variable(in->rules, in->left, in->left_where);
        cfg_add_side(in->rules, left, right_side(in), in->left_where);
        in->rules->start = in->rules->start ? in->rules->start : left;
    }
}

static void stop_after_error(const jflap_reader *in)
{
    if (in->rules->file->error_count > 0)
        XML_StopParser(in->parser, XML_FALSE);
}

static void XMLCALL open_element(void *context, const char *name, const char **attributes)
{
    (void)attributes;
    jflap_reader *in = context;
    in->element = current_place(in);
    g_string_truncate(in->text, 0);
    if (++in->depth == 1 && !g_str_equal(name, "structure"))
        report_error(in->rules->file, in->element,
                     "this XML is no JFLAP file, which starts with `<structure>`");
    if (in->depth == 2) {
        in->production = in->element;
        in->left = in->right = NULL;
    }
    stop_after_error(in);
}

static void XMLCALL close_element(void *context, const char *name)
{
    jflap_reader *in = context;
    if (in->rules->file->error_count > 0)
        return;
    const char *text = compose_accents(in->rules->file->pool, in->text->str);
    if (in->depth == 2 && g_str_equal(name, "type")) {
        check_type(in, g_strstrip(in->text->str));
    } else if (in->depth == 2 && g_str_equal(name, "production")) {
        add_production(in);
    } else if (in->depth == 3 && g_str_equal(name, "left")) {
        in->left = text;
        in->left_where = in->element;
    } else if (in->depth == 3 && g_str_equal(name, "right")) {
        in->right = text;
    }
    in->depth--;
    g_string_truncate(in->text, 0);
    stop_after_error(in);
}

static void XMLCALL add_text(void *context, const char *text, int length)
{
    g_string_append_len(((jflap_reader *)context)->text, text, length);
}

static void XMLCALL refuse_doctype(void *context, const char *name, const char *system,
                                   const char *public, int has_subset)
{
    (void)name, (void)system, (void)public, (void)has_subset;
    const jflap_reader *in = context;
    report_error(in->rules->file, current_place(in), "a JFLAP file has no DOCTYPE");
    report_hint(in->rules->file, "remove it, or save the grammar again in JFLAP");
    stop_after_error(in);
}

void read_jflap(cfg *rules)
{
    source *file = rules->file;
    g_autoptr(GString) text = g_string_new(NULL);
    /* The text is decoded already, whatever it says of itself. */
    jflap_reader in = {.rules = rules,
                       .parser = XML_ParserCreate("UTF-8"),
                       .skipped = (uint32_t)(first_mark(file) - file->text),
                       .text = text};
    if (!in.parser)
        g_error("out of memory");
    rules->notation = "JFLAP";
    XML_SetUserData(in.parser, &in);
    XML_SetElementHandler(in.parser, open_element, close_element);
    XML_SetCharacterDataHandler(in.parser, add_text);
    XML_SetStartDoctypeDeclHandler(in.parser, refuse_doctype);
    const bool is_read = XML_Parse(in.parser, first_mark(file), (int)(file->length - in.skipped),
                                   XML_TRUE) == XML_STATUS_OK;
    if (!is_read && file->error_count == 0) {
        const uint32_t at = current_place(&in).start;
        report_error(file, (span){at, at}, "this XML is damaged: %s",
                     XML_ErrorString(XML_GetErrorCode(in.parser)));
        report_hint(file, "save the grammar again in JFLAP");
    } else if (is_read && !in.has_type) {
        report_error(file, (span){in.skipped, in.skipped},
                     "this JFLAP file has no `<type>grammar</type>`");
    }
    XML_ParserFree(in.parser);
}

/* Turns words into symbols. `aSb` is three symbols in one book and `id` is one in another, so the
 * whole file decides between letters and words. */
#include "import/written_rules.h"

#include "front/foreign_words.h"
#include "model/size_limits.h"

#include <string.h>

/* More different letters than these in a row are a word rather than a string of terminals. */
enum { MOST_JOINED_LETTERS = 2, MOST_JOINED_NAME_BYTES = 32 };

static bool is_variable(const written_grammar *in, const char *text)
{
    return g_hash_table_contains(in->names, text);
}

static bool is_epsilon(const char *text)
{
    return is_among_words(text, "ε ϵ ɛ 𝜀 𝜖");
}

/* Where λ is not alone, it is the λ-calculus's. */
static bool is_empty_word(const written_grammar *in, const char *text, bool is_alone)
{
    return !is_variable(in, text) &&
           (is_epsilon(text) ||
            (is_alone && (means_empty_word(text) ||
                          is_among_words(text, "empty <empty> <epsilon> <lambda> <ε> <λ>"))));
}

/* Books on compilers write `E -> TE'` and `F -> id` in one grammar. */
static bool is_token_name(const char *text)
{
    return is_among_words(text, "id num number digit letter ident identifier int float const if "
                                "then else while do begin end print true false and or not");
}

/* A letter with its accents, subscript and primes. */
static size_t letter_length(const char *text)
{
    const char *at = g_utf8_next_char(text);
    while (g_unichar_ismark(g_utf8_get_char(at)) || *at == '\'')
        at = g_utf8_next_char(at);
    if (at[0] == '_' && g_ascii_isdigit(at[1]))
        at += 1 + strspn(at + 1, "0123456789");
    else if (at[0] == '_' && at[1])
        at = g_utf8_next_char(at + 1);
    return (size_t)(at - text) + strspn(at, "'");
}

/* Of the longest variable that `text` starts with, within `most` bytes; or 0. */
static size_t variable_length(const written_grammar *in, const char *text, size_t most)
{
    if (!g_unichar_isupper(g_utf8_get_char(text)))
        return 0;
    char name[MOST_JOINED_NAME_BYTES + 1] = {0};
    size_t length = 0;
    most = MIN(most, MIN(in->longest_name, sizeof name - 1));
    for (; length < most && text[length]; length++)
        name[length] = text[length];
    while (length > 0 && (!is_variable(in, name) || text[length] == '\'' || text[length] == '_'))
        name[--length] = '\0';
    return length;
}

static size_t symbol_length(const written_grammar *in, const char *text)
{
    const size_t length = variable_length(in, text, SIZE_MAX);
    return length > 0 ? length : letter_length(text);
}

static bool is_several(const written_grammar *in, const char *word)
{
    return !is_variable(in, word) && word[letter_length(word)] != '\0';
}

typedef struct word_shape {
    bool has_variable, has_other_capital;
    bool has_terminal_pair; /* side by side */
    bool is_wordy;          /* has many different letters in a row */
} word_shape;

static word_shape shape_of(const written_grammar *in, const char *word)
{
    word_shape shape = {0};
    gunichar letters[MOST_JOINED_LETTERS] = {0};
    size_t count = 0;
    for (const char *at = word; *at; at += symbol_length(in, at)) {
        const gunichar letter = g_utf8_get_char(at);
        if (variable_length(in, at, SIZE_MAX) > 0) {
            shape.has_variable = true;
            count = 0;
            continue;
        }
        shape.has_other_capital |= g_unichar_isupper(letter);
        shape.has_terminal_pair |= count > 0;
        bool is_new = true;
        for (size_t i = 0; i < count; i++)
            is_new &= letters[i] != letter;
        shape.is_wordy |= is_new && count == MOST_JOINED_LETTERS;
        if (is_new && count < MOST_JOINED_LETTERS)
            letters[count++] = letter;
    }
    return shape;
}

/* What the words of a file suggest. */
typedef struct word_survey {
    bool has_joined_variable; /* aSb */
    bool has_spaced_words;    /* a S b */
    bool has_spaced_sign;     /* E + T */
    GHashTable *letters;      /* that stand alone */
    GPtrArray *long_words;    /* that are no variable */
} word_survey;

static void survey_word(const written_grammar *in, word_survey *seen, const rule_token *word)
{
    if (!is_several(in, word->text)) {
        g_hash_table_add(seen->letters, (char *)word->text);
    } else if (!is_empty_word(in, word->text, true)) {
        const word_shape shape = shape_of(in, word->text);
        seen->has_joined_variable |=
            shape.has_variable && !shape.has_other_capital && !shape.is_wordy;
        g_ptr_array_add(seen->long_words, (char *)word->text);
    }
}

/* As `ab` is in `S -> a S b | ab`. */
static bool are_strings_of_letters(const written_grammar *in, const word_survey *seen)
{
    FOR_EACH (const char, word, seen->long_words) {
        if (is_token_name(word) || shape_of(in, word).is_wordy)
            return false;
        for (const char *at = word; *at; at += letter_length(at)) {
            g_autofree char *letter = g_strndup(at, letter_length(at));
            if (!g_hash_table_contains(seen->letters, letter))
                return false;
        }
    }
    return seen->long_words->len > 0;
}

/* `aB` or `CB`, where `Expr` and `A_1` are names. */
static bool is_string_of_symbols(const char *name, bool needs_capital)
{
    if (name[0] == '<' || is_textbook_variable(name))
        return false;
    bool has_later_capital = false;
    for (const char *at = g_utf8_next_char(name); *at; at = g_utf8_next_char(at))
        has_later_capital |= g_unichar_isupper(g_utf8_get_char(at));
    const bool is_capitalised = g_unichar_isupper(g_utf8_get_char(name));
    return has_later_capital || (!is_capitalised && !needs_capital);
}

/* `Aa` looks like a name, but `A` has rules too. */
static bool is_variable_in_context(const written_grammar *in, const char *name)
{
    return !is_textbook_variable(name) && g_utf8_strlen(name, -1) <= 3 &&
           variable_length(in, name, strlen(name) - 1) > 0;
}

static void check_left_sides(const written_grammar *in, const word_survey *seen)
{
    const bool is_of_letters = in->split == SPLIT_LETTERS;
    if (in->written->len == 0 || in->operators == OPERATORS_ALL ||
        (!is_of_letters && (in->is_split_asked || seen->has_spaced_words)) ||
        !is_textbook_variable(((const written_rule *)in->written->pdata[0])->name))
        return;
    FOR_EACH (const written_rule, rule, in->written)
        if (is_string_of_symbols(rule->name, !is_of_letters) ||
            is_variable_in_context(in, rule->name)) {
            refuse_unrestricted(in->file, rule->where);
            return;
        }
}

void choose_split(written_grammar *in)
{
    word_survey seen = {.letters = arena_table(in->file->pool),
                        .long_words = arena_list(in->file->pool)};
    FOR_EACH (const written_rule, rule, in->written)
        for (const rule_token *at = rule->first; at < rule->end; at++)
            if (at->kind == RULE_WORD) {
                survey_word(in, &seen, at);
                seen.has_spaced_words |= at > rule->first && at[-1].kind == RULE_WORD;
                seen.has_spaced_sign |=
                    at->follows_blank && at[-1].kind == RULE_SIGN && at > rule->first;
            }
    in->is_split_asked = in->split != SPLIT_UNDECIDED;
    if (!in->is_split_asked) {
        const bool is_of_letters =
            in->operators == OPERATORS_ALL
                ? seen.has_joined_variable && in->has_textbook_names
                : seen.has_joined_variable || are_strings_of_letters(in, &seen) ||
                      (in->has_textbook_names && !seen.has_spaced_words && !seen.has_spaced_sign);
        in->split = is_of_letters ? SPLIT_LETTERS : SPLIT_WORDS;
    }
    if (seen.long_words->len > 0 && in->operators != OPERATORS_ALL)
        in->rules->notation =
            arena_format(in->file->pool, "%s, with a symbol for each %s", in->rules->notation,
                         in->split == SPLIT_LETTERS ? "letter" : "word");
    check_left_sides(in, &seen);
}

static const char *spaced_letters(const written_grammar *in, const char *word)
{
    g_autoptr(GString) spaced = g_string_new(NULL);
    for (const char *at = word; *at; at += symbol_length(in, at))
        g_string_append_len(g_string_append(spaced, at > word ? " " : ""), at,
                            (gssize)symbol_length(in, at));
    return arena_text(in->file->pool, spaced->str, spaced->len);
}

/* Once for a file that is read one way throughout, and once more for a word that is excepted. */
static void warn_of_split(written_grammar *in, const rule_token *word, bool is_split)
{
    const bool is_exception = !is_split && in->split == SPLIT_LETTERS;
    if (in->is_split_asked || (in->has_warned_of_split && !is_exception) ||
        g_hash_table_contains(in->rules->terminals, word->text))
        return;
    in->has_warned_of_split |= !is_exception;
    const char *spaced = spaced_letters(in, word->text);
    if (is_split) {
        report_warning(in->file, word->where, "`%s` is read as `%s`, a symbol for each letter",
                       word->text, spaced);
        report_hint(in->file, "for one symbol, put it in quotes, or add the line "
                              "`# symbols: words`");
    } else {
        report_warning(in->file, word->where, "`%s` is read as one terminal", word->text);
        report_hint(in->file, "for `%s`, write it so, or add the line `# symbols: letters`",
                    spaced);
    }
}

/* With rules for S and S1, `0S1` has two readings. */
static void warn_of_overlap(written_grammar *in, const rule_token *word, const char *name)
{
    const size_t shorter = variable_length(in, name, strlen(name) - 1);
    if (shorter == 0 || in->has_warned_of_overlap)
        return;
    in->has_warned_of_overlap = true;
    report_warning(in->file, word->where, "`%s` in `%s` is read as one variable", name, word->text);
    report_hint(in->file, "for two symbols, write `%.*s %s`", (int)shorter, name, name + shorter);
}

static cfg_symbol *symbol_named(const written_grammar *in, const char *text, span where)
{
    const bool is_by_its_capital = !in->has_angled_names && is_textbook_variable(text) &&
                                   (in->has_textbook_names || in->split == SPLIT_LETTERS);
    if (is_variable(in, text) || is_by_its_capital)
        return cfg_variable(in->rules, text, where);
    return cfg_terminal(in->rules, text, where);
}

static void add_letters(written_grammar *in, const rule_token *word, GPtrArray *symbols)
{
    const word_shape shape = shape_of(in, word->text);
    if (shape.has_terminal_pair || !shape.has_variable)
        warn_of_split(in, word, true);
    for (const char *at = word->text; *at && symbols->len <= MOST_STATEMENTS;) {
        g_autofree char *text = g_strndup(at, symbol_length(in, at));
        at += strlen(text);
        if (is_variable(in, text))
            warn_of_overlap(in, word, text);
        if (!is_empty_word(in, text, false))
            g_ptr_array_add(symbols, symbol_named(in, text, word->where));
    }
}

/* A language's manual leaves its tokens undefined, but a slip in a name looks the same. */
static void warn_of_undefined(const written_grammar *in, const rule_token *word)
{
    enum { MOST_NAMES_COMPARED = 500 };
    if (g_hash_table_contains(in->rules->terminals, word->text))
        return;
    report_warning(in->file, word->where, "`%s` has no rule, so it is read as a terminal",
                   word->text);
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    FOR_EACH (const written_rule, rule, in->written)
        if (rule_nth < MOST_NAMES_COMPARED && in->file->diagnostics->len < MOST_NAMES_COMPARED)
            g_ptr_array_add(names, (char *)rule->name);
        else
            break;
    const char *near = nearest_name(word->text, names);
    if (near)
        report_hint(in->file, "did you mean `%s`?", near);
    else
        report_hint(in->file, "give it a rule, or put it in quotes");
}

void add_named_symbols(written_grammar *in, const rule_token *word, bool is_alone,
                       GPtrArray *symbols)
{
    const char *text = word->text;
    if (is_empty_word(in, text, is_alone))
        return;
    const bool could_split = word->kind == RULE_WORD && is_several(in, text);
    if (could_split && in->split == SPLIT_LETTERS &&
        (in->is_split_asked || !is_token_name(text) || shape_of(in, text).has_variable)) {
        add_letters(in, word, symbols);
        return;
    }
    const bool looks_like_variable =
        word->kind == RULE_ANGLED ||
        (could_split && !in->has_angled_names &&
         (in->operators == OPERATORS_ALL ||
          (in->split == SPLIT_WORDS && g_unichar_isupper(g_utf8_get_char(text)) &&
           !in->has_textbook_names)));
    if (looks_like_variable && !is_variable(in, text))
        warn_of_undefined(in, word);
    else if (could_split && !is_textbook_variable(text))
        warn_of_split(in, word, false);
    g_ptr_array_add(symbols, symbol_named(in, text, word->where));
}

/* What to write in place of the words that CSS, SVG, Processing, Context Free and textbooks use. */
#ifndef FRONT_FOREIGN_WORDS_H
#define FRONT_FOREIGN_WORDS_H

#include <stdbool.h>

typedef struct foreign_word {
    const char *kind;      /* as a message names it: "adjustment" */
    const char *spellings; /* with spaces between */
    const char *needs;     /* the word of that kind which the advice relies on, or NULL */
    const char *advice;
} foreign_word;

/* The next entry for `word`, from the first where `after` is NULL; or NULL. Case, `_` and `-` make
 * no difference, here and in is_among_words. */
const foreign_word *find_foreign_word(const char *kind, const char *word,
                                      const foreign_word *after);
bool is_among_words(const char *word, const char *spellings);

/* Whether textbooks write the empty word so. */
bool means_empty_word(const char *word);

#endif

/* Deciding by parsing whether a word grammar derives a word. */
#ifndef BCSG_STUDY_WORD_PARSE_H
#define BCSG_STUDY_WORD_PARSE_H

#include "study/word/chart.h"

typedef enum bcsg_parse_verdict {
    BCSG_PARSE_UNDECIDED, /* so far; or the generator has failed */
    BCSG_PARSE_DERIVED,   /* the generator holds a shortest derivation */
    BCSG_PARSE_TOO_LONG,  /* there is one, but it has more than `most_steps` */
    BCSG_PARSE_STUCK,     /* not even the skeleton gets past the first `readable` symbols */
    BCSG_PARSE_WRONG_SUM, /* no parse tree adds up to a bag that a derivation can end with */
    BCSG_PARSE_BLOCKED    /* no parse tree can be fired, in any order */
} bcsg_parse_verdict;

typedef struct bcsg_parser {
    bcsg_skeleton skeleton;
    bcsg_chart chart;
    uint64_t most_steps;
    bool may_parse, may_sum, may_search; /* a larger budget could let that method decide */
    const char *method;                  /* the latest that was tried */

    /* Where it is stuck. */
    uint32_t readable;
    bool *is_expected; /* for each label, and after them for the end of the word; or NULL */
} bcsg_parser;

/* For a generator that was started for study. The parser must not move, and must be closed. */
void bcsg_open_parser(bcsg_parser *parser, bcsg_generator *g, bcsg_target *target,
                      uint64_t most_steps);
/* Gives each method that is left so much work. It may be called again, with more. */
bcsg_parse_verdict bcsg_parse_word(bcsg_parser *parser, uint64_t budget);
void bcsg_close_parser(bcsg_parser *parser);

static inline bool bcsg_parser_may_decide(const bcsg_parser *parser)
{
    return parser->may_parse || parser->may_sum || parser->may_search;
}

/* A member of a bcsg_study_space. It readies the target for `may_become`, and leaves all refusing
 * to the parser. */
bool bcsg_word_may_derive(bcsg_generator *g, bcsg_target *target);

#endif

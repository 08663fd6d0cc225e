/* Pictures that explain a grammar: a card for each rule, and a form with its sites marked. */
#ifndef BCSG_STUDY_CARDS_H
#define BCSG_STUDY_CARDS_H

#include "study/space.h"

enum { BCSG_CARD_LINE_SIZE = 256 };

/* Starts zeroed. */
typedef struct bcsg_card {
    bcsg_picture left,
        right; /* recordings; the right is zeroed where the rule could not be fired */
    const char *name;
    char bounds[BCSG_CARD_LINE_SIZE], changes[BCSG_CARD_LINE_SIZE], text[BCSG_CARD_LINE_SIZE];
    bool is_bare; /* only the two sides and the arrow */
} bcsg_card;

/* For a generator that was started for study, whose form this replaces. The picture is valid until
 * the card is made again or released. */
bcsg_status bcsg_make_card(bcsg_generator *g, const bcsg_study_space *space, size_t rule,
                           bcsg_card *card, bcsg_picture *picture);
void bcsg_release_card(bcsg_generator *g, bcsg_card *card);

typedef struct bcsg_marking {
    bcsg_generator *g;
    const bcsg_study_space *space;
    bcsg_picture form;
} bcsg_marking;

/* Each group of rules has its colour, and a site with no choice is grey. */
bcsg_status bcsg_mark_sites(bcsg_marking *marking, bcsg_picture *picture);

#endif

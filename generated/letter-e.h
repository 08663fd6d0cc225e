/* The grammar letter-e, compiled by bcsg 0.1.0. Edit the grammar, not this. */
#ifndef BCSG_GRAMMAR_letter_e_H
#define BCSG_GRAMMAR_letter_e_H

#include <bcsg.h>

#ifdef __cplusplus
extern "C" {
#endif

/* For bcsg_create. */
extern const bcsg_grammar letter_e_grammar;

/* An item's label_index. */
typedef enum letter_e_label {
    letter_e_label_d,
    letter_e_label_S,
    letter_e_label_A,
    letter_e_label_B,
    letter_e_label_C,
    letter_e_label_D,
    letter_e_label_E
} letter_e_label;

/* Places in bcsg_bag. */
typedef enum letter_e_counter {
    letter_e_counter_b1,
    letter_e_counter_b2,
    letter_e_counter_b3,
    letter_e_counter_b4
} letter_e_counter;

/* For bcsg_apply and bcsg_firings. */
typedef enum letter_e_rule {
    letter_e_rule_13,
    letter_e_rule_14,
    letter_e_rule_15,
    letter_e_rule_16,
    letter_e_rule_17,
    letter_e_rule_18,
    letter_e_rule_19,
    letter_e_rule_20,
    letter_e_rule_21,
    letter_e_rule_22,
    letter_e_rule_23
} letter_e_rule;

#ifdef __cplusplus
}
#endif

#endif

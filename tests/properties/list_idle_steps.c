/* Steps through a derivation of `watched_grammar`. Prints as JSON the rule of each step that left
 * the form as it was, and the number of steps. Arguments: SEED SELECTOR STEPS [PARAM VALUE]... */
#include "bcsg.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

extern const bcsg_grammar watched_grammar;

enum { MOST_ITEMS = 400, MOST_CHOICES = 3000 };

/* The same for the same items in any order. */
typedef struct form_digest {
    uint64_t sum, count;
} form_digest;

static bool add_item(void *context, const bcsg_item *item)
{
    form_digest *digest = context;
    const double *numbers = item->at ? item->at : item->points;
    uint64_t hash = item->label_index + 1 + (item->fill ? (uint64_t)*item->fill << 32 : 0);
    for (size_t i = 0; i < (item->at ? item->dimensions : 2 * item->point_count); i++) {
        const double number = numbers[i] + 0.0;
        uint64_t bits;
        memcpy(&bits, &number, sizeof bits);
        hash = (hash ^ bits) * UINT64_C(0x9e3779b97f4a7c15);
        hash ^= hash >> 29;
    }
    digest->sum += hash;
    digest->count++;
    return true;
}

static form_digest digest_of(bcsg_generator *generator)
{
    form_digest digest = {0, 0};
    bcsg_each_item(generator, add_item, &digest);
    return digest;
}

static bool count_choice(void *count, const bcsg_firing *choice)
{
    (void)choice;
    return ++*(size_t *)count < MOST_CHOICES;
}

int main(int argc, char **argv)
{
    bcsg_generator *generator = argc >= 4 ? bcsg_create(&watched_grammar, NULL) : NULL;
    if (!generator)
        return EXIT_FAILURE;
    bcsg_set_seed(generator, strtoull(argv[1], NULL, 10));
    bcsg_set_selector(generator, (bcsg_selector)strtol(argv[2], NULL, 10));
    bcsg_set_stop_steps(generator, strtoull(argv[3], NULL, 10));
    for (int i = 4; i + 1 < argc; i += 2)
        bcsg_set_param(generator, argv[i], strtod(argv[i + 1], NULL));
    bcsg_status state = bcsg_start(generator);
    const char *separator = "";
    fputs("{\"idle\":[", stdout);
    for (form_digest before = digest_of(generator);
         state == BCSG_OK && before.count < MOST_ITEMS;) {
        size_t choices = 0;
        if (bcsg_each_choice(generator, count_choice, &choices) != BCSG_OK)
            break;
        state = bcsg_step(generator);
        const form_digest after = digest_of(generator);
        if (bcsg_succeeded(state) && after.sum == before.sum) {
            printf("%s%zu", separator, bcsg_last_firing(generator)->rule);
            separator = ",";
        }
        before = after;
    }
    printf("],\"steps\":%" PRIu64 "}\n", bcsg_steps(generator));
    bcsg_destroy(generator);
    return EXIT_SUCCESS;
}

/* Steps through a derivation of `watched_grammar`, and prints a line of JSON for each form: the
 * step that led to it, its parts, and the choices that the generator has kept up to date.
 * Arguments: SEED SELECTOR STEPS [PARAM VALUE]... */
#include "bcsg.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

extern const bcsg_grammar watched_grammar;

static void print_numbers(const double *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++)
        printf(",%.17g", numbers[i]);
    putchar(']');
}

static bool print_choice(void *separator, const bcsg_firing *choice)
{
    printf("%s[%zu,%" PRIu64, *(const char **)separator, choice->rule, choice->site_step);
    print_numbers(choice->site, choice->site_length);
    *(const char **)separator = ",";
    return true;
}

static bool print_item(void *separator, const bcsg_item *item)
{
    printf("%s[\"%s\"", *(const char **)separator, item->label);
    print_numbers(item->at ? item->at : item->points,
                  item->at ? item->dimensions : 2 * item->point_count);
    *(const char **)separator = ",";
    return true;
}

static void print_state(bcsg_generator *generator)
{
    const char *separators[] = {"", "", ""};
    fputs("{\"fired\":[", stdout);
    if (bcsg_steps(generator) > 0)
        print_choice(&separators[0], bcsg_last_firing(generator));
    fputs("],\"form\":[", stdout);
    bcsg_each_item(generator, print_item, &separators[1]);
    fputs("],\"choices\":[", stdout);
    bcsg_each_choice(generator, print_choice, &separators[2]);
    puts("]}");
}

int main(int argc, char **argv)
{
    bcsg_generator *generator = argc >= 4 ? bcsg_create(&watched_grammar, NULL) : NULL;
    if (!generator)
        return EXIT_FAILURE;
    bcsg_set_seed(generator, strtoull(argv[1], NULL, 10));
    bcsg_status state = bcsg_set_selector(generator, (bcsg_selector)strtol(argv[2], NULL, 10));
    for (int i = 4; i + 1 < argc && state == BCSG_OK; i += 2)
        state = bcsg_set_param(generator, argv[i], strtod(argv[i + 1], NULL));
    for (state = state == BCSG_OK ? bcsg_start(generator) : state; bcsg_succeeded(state);
         state = bcsg_step(generator)) {
        print_state(generator);
        if (state != BCSG_OK || bcsg_steps(generator) == strtoull(argv[3], NULL, 10))
            break;
    }
    if (!bcsg_succeeded(state))
        fprintf(stderr, "%s\n", bcsg_message(generator));
    bcsg_destroy(generator);
    return bcsg_succeeded(state) ? EXIT_SUCCESS : EXIT_FAILURE;
}

/* All that the engine knows of a space. Rules are fired by generated code, which calls the space's
 * own header; the space reports each site that comes or goes through derive/sites.h. */
#ifndef BCSG_DERIVE_SPACE_H
#define BCSG_DERIVE_SPACE_H

#include "derive/grammar.h"

enum { BCSG_SITE_NUMBERS = 8 };

/* Members marked "optional" may be NULL. */
struct bcsg_space {
    const char *name;
    size_t generator_size; /* of the space's structure, which starts with a bcsg_generator */
    uint32_t selectors;    /* a bit for each bcsg_selector that it has */
    bool has_random_ties;  /* under `oldest` and `newest` too */

    /* Of its sites, which start with a bcsg_site. */
    size_t (*site_size)(const bcsg_grammar *grammar);
    /* Empties the form and keeps its memory; frees that memory. */
    void (*clear)(bcsg_generator *g);
    void (*release)(bcsg_generator *g);
    /* Optional. After a firing: adds, removes and wakes the sites that it affected. */
    void (*settle)(bcsg_generator *g);
    /* Optional. Where the sites are not just the variables. */
    bool (*has_variables)(const bcsg_generator *g);

    /* Optional. Whether the rule's left-hand side is at a site of its group. Without it, it always
     * is. */
    bool (*occurs)(const bcsg_generator *g, const bcsg_site *site, const bcsg_rule *rule);

    /* Optional. Without it all sites have one size. */
    double (*size_of)(const bcsg_generator *g, const bcsg_site *site);
    /* Optional. What `largest`, `smallest` and `degree` go by, if not that. */
    double (*rank_of)(const bcsg_generator *g, const bcsg_site *site);
    /* For `leftmost`. */
    bool (*precedes)(const bcsg_generator *g, const bcsg_site *a, const bcsg_site *b);
    /* Optional. Called for the site of a step, before its choice is drawn. */
    void (*focus)(bcsg_generator *g, const bcsg_site *site);
    /* Optional. Starts to fetch the memory that a step at `site` will need. */
    void (*prefetch)(const bcsg_generator *g, const bcsg_site *site);
    /* The numbers of bcsg_firing's `site`. Returns how many. */
    size_t (*locate)(const bcsg_generator *g, const bcsg_site *site,
                     double numbers[BCSG_SITE_NUMBERS]);

    /* Optional. Derives to the end without storing the form, under `leftmost` with no bag. */
    void (*stream)(bcsg_generator *g);
    /* Optional. Sets `fading_size` for the attempt that is about to begin. */
    void (*find_fading_size)(bcsg_generator *g);
    /* With that. Only a site that is smaller than the one that wrote it can fade. */
    bool (*has_shrunk)(const bcsg_generator *g, const bcsg_site *site);

    bcsg_status (*each_item)(bcsg_generator *g, bcsg_visitor *visit, void *context);
};

#endif

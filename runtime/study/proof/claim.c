/* Judges a claim on one derivation. */
#include "study/proof/claim.h"

#include "study/proof/rows.h"

bool bcsg_claim_reads(const bcsg_claim *claim, bcsg_unknown_kind kind, uint32_t index)
{
    for (size_t i = 0; claim && i < claim->terms.count; i++) {
        const bcsg_unknown read = claim->terms.items[i].unknown;
        if (read.kind == kind && (index == BCSG_NONE || read.index == index))
            return true;
    }
    return false;
}

static bool count_if_labelled(void *context, const bcsg_item *item)
{
    bcsg_term *tally = context;
    tally->factor += item->label_index == tally->unknown.index;
    return true;
}

/* A derivation that has ended cannot be failed as one that is under way is. */
static int64_t whole_param(bcsg_generator *g, uint32_t param)
{
    int64_t whole = 0;
    if (!bcsg_to_whole(g->params[param], &whole))
        g->state = bcsg_complain(g, BCSG_INVALID, "a claim needs whole numbers, but %s is none",
                                 g->grammar->params[param].name);
    return whole;
}

int64_t bcsg_value_now(bcsg_generator *g, bcsg_unknown unknown)
{
    if (unknown.kind == BCSG_UNKNOWN_PARAM)
        return whole_param(g, unknown.index);
    if (unknown.kind == BCSG_UNKNOWN_COUNTER)
        return g->bag[unknown.index];
    if (unknown.kind == BCSG_UNKNOWN_FIRED)
        return (int64_t)g->firings[unknown.index];
    bcsg_term tally = {unknown, 0};
    const bcsg_status status = bcsg_each_item(g, count_if_labelled, &tally);
    if (!bcsg_succeeded(status))
        g->state = status;
    return tally.factor;
}

static int64_t sum_of_part(bcsg_generator *g, const bcsg_claim *claim, size_t index,
                           const int64_t *fired)
{
    const bcsg_claim_part *part = &claim->parts.items[index];
    int64_t sum = part->constant + (fired ? fired[index] : 0);
    for (uint32_t i = part->first_term; i < part->end_term; i++) {
        const bcsg_term *term = &claim->terms.items[i];
        if ((!fired || term->unknown.kind != BCSG_UNKNOWN_FIRED) &&
            !bcsg_sum_products(&sum, 1, sum, term->factor, bcsg_value_now(g, term->unknown)))
            g->state = bcsg_complain(g, BCSG_LIMIT, "overflow: a sum of the claim is beyond 2^60");
    }
    return sum;
}

bool bcsg_claim_holds(bcsg_generator *g, const bcsg_claim *claim, const int64_t *fired)
{
    bool holds[BCSG_MOST_CLAIM_PARTS], latest = true;
    for (size_t i = 0; i < claim->parts.count; i++) {
        const bcsg_claim_part *part = &claim->parts.items[i];
        if (part->kind == BCSG_CLAIM_ZERO)
            latest = sum_of_part(g, claim, i, fired) == 0;
        else if (part->kind == BCSG_CLAIM_NOT_NEGATIVE)
            latest = sum_of_part(g, claim, i, fired) >= 0;
        else if (part->kind == BCSG_CLAIM_NOT)
            latest = !holds[part->left];
        else if (part->kind == BCSG_CLAIM_AND)
            latest = holds[part->left] && holds[part->right];
        else
            latest = holds[part->left] || holds[part->right];
        holds[i] = latest;
    }
    return latest;
}

void bcsg_release_claim(bcsg_generator *g, bcsg_claim *claim)
{
    bcsg_release(&g->memory, claim->terms.items);
    bcsg_release(&g->memory, claim->parts.items);
}

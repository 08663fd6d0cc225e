/* The coarsest invariant is the easiest to read, so precisions are tried from the coarsest up. One
 * that succeeds is then rid of each unknown and each split that it can do without. */
#include "study/proof/prove.h"

enum { POSING_WORK = 1 << 24, SIMPLIFYING_WORK = 1 << 24 };

static const struct {
    bcsg_splitting splitting;
    uint32_t margin;
    bool tallies_all;
} precisions[] = {
    {BCSG_SPLIT_NOTHING, 0, false}, {BCSG_SPLIT_VARIABLES, 0, false},
    {BCSG_SPLIT_NOTHING, 0, true},  {BCSG_SPLIT_VARIABLES, 0, true},
    {BCSG_SPLIT_GUARDS, 0, false},  {BCSG_SPLIT_GUARDS, 0, true},
    {BCSG_SPLIT_ALL, 2, false},     {BCSG_SPLIT_ALL, 2, true},
    {BCSG_SPLIT_ALL, 12, false},
};

typedef struct simplifier {
    bcsg_proof *proof;
    bcsg_precision precision;
    bool *is_tallied;
    uint64_t work_left;
} simplifier;

bool bcsg_open_proof(bcsg_generator *g, const uint32_t *free_params, uint32_t free_count,
                     bcsg_proof *proof)
{
    proof->workspace = (bcsg_workspace){.g = g, .most_work = POSING_WORK};
    return proof->is_posed =
               bcsg_pose_problem(&proof->workspace, &proof->problem, free_params, free_count);
}

/* Keeps the new invariant if there is one, and it has no more cases. */
static bool try_simpler(simplifier *s)
{
    bcsg_proof *proof = s->proof;
    if (s->work_left < proof->invariant->workspace.work)
        return false;
    bcsg_invariant *other = bcsg_find_invariant(proof->workspace.g, &proof->problem, s->is_tallied,
                                                s->precision, s->work_left);
    const uint64_t work = other ? other->workspace.work : s->work_left;
    s->work_left -= work < s->work_left ? work : s->work_left;
    const bool is_simpler =
        other && other->cases.count > 0 && other->cases.count <= proof->invariant->cases.count;
    bcsg_release_invariant(is_simpler ? proof->invariant : other);
    proof->invariant = is_simpler ? other : proof->invariant;
    return is_simpler;
}

static void drop_tallies(simplifier *s)
{
    const bcsg_problem *problem = &s->proof->problem;
    const bcsg_grammar *grammar = problem->amounts.g->grammar;
    for (uint32_t i = grammar->rule_count + grammar->label_count; i-- > 0;) {
        if (i >= grammar->rule_count && !problem->may_merge[i - grammar->rule_count])
            continue;
        s->is_tallied[i] = false;
        s->is_tallied[i] = !try_simpler(s);
    }
}

/* Counters before variables, since a case is best known by its variables. */
static void drop_splits(simplifier *s)
{
    bool is_whole[BCSG_MOST_QUANTITIES] = {0};
    s->precision.is_whole = is_whole;
    for (int are_variables = 0; are_variables <= 1; are_variables++) {
        for (uint32_t q = 1; q < s->proof->invariant->system.quantity_count; q++) {
            const bcsg_invariant *best = s->proof->invariant;
            if (!best->is_split[q] || bcsg_is_variable_column(&best->system, q) != are_variables)
                continue;
            is_whole[q] = true;
            is_whole[q] = try_simpler(s);
        }
    }
    s->precision.is_whole = NULL;
}

/* A person checks a few cases that each name their variables more easily than fewer that do not. */
static bool simplify_proof(simplifier *s)
{
    if (s->is_tallied)
        drop_tallies(s);
    if (s->precision.splitting > BCSG_SPLIT_VARIABLES)
        drop_splits(s);
    return bcsg_shorten_invariant(s->proof->invariant);
}

static bool try_precision(bcsg_proof *proof, uint32_t nth, bool *is_tallied, uint64_t most_work)
{
    const bcsg_precision precision = {precisions[nth].splitting, precisions[nth].margin, NULL};
    bcsg_invariant *found =
        bcsg_find_invariant(proof->workspace.g, &proof->problem, is_tallied, precision, most_work);
    proof->invariant = found;
    if (found && found->cases.count > 0) {
        if (simplify_proof(&(simplifier){proof, precision, is_tallied, SIMPLIFYING_WORK}))
            return true;
    } else if (found && !found->workspace.has_given_up) {
        proof->too_coarse |= 1U << nth;
    }
    bcsg_release_invariant(proof->invariant);
    proof->invariant = NULL;
    return false;
}

bool bcsg_prove(bcsg_proof *proof, uint64_t most_work)
{
    if (!proof->is_posed)
        return false;
    const bcsg_grammar *grammar = proof->workspace.g->grammar;
    const size_t count = (size_t)grammar->rule_count + grammar->label_count;
    bool *all = bcsg_take_block(&proof->workspace, count, sizeof *all);
    for (uint32_t i = 0; all && i < sizeof precisions / sizeof *precisions; i++) {
        for (size_t k = 0; k < count; k++)
            all[k] = true;
        if (!(proof->too_coarse >> i & 1) &&
            try_precision(proof, i, precisions[i].tallies_all ? all : NULL, most_work))
            return true;
    }
    return false;
}

void bcsg_release_proof(bcsg_proof *proof)
{
    bcsg_release_invariant(proof->invariant);
    if (proof->workspace.g)
        bcsg_release_workspace(&proof->workspace);
}

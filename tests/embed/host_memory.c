/* The host's own allocator: how often it is called, and what happens when it refuses. */
#include "host.h"

typedef struct ledger {
    size_t requests, bytes;
    size_t first_refused, last_refused; /* counting requests from 1 */
} ledger;

static void *resize_and_record(void *context, void *block, size_t old_size, size_t new_size)
{
    ledger *own = context;
    EXPECT((block != NULL) == (old_size > 0) && old_size <= own->bytes);
    if (new_size == 0) {
        own->bytes -= old_size;
        free(block);
        return NULL;
    }
    own->requests++;
    if (own->requests >= own->first_refused && own->requests <= own->last_refused)
        return NULL;
    own->bytes += new_size - old_size;
    return realloc(block, new_size);
}

static bcsg_generator *create_with(const bcsg_grammar *grammar, ledger *own)
{
    return bcsg_create(grammar, &(bcsg_allocator){sizeof(bcsg_allocator), resize_and_record, own});
}

void check_reuse(const bcsg_grammar *grammar)
{
    ledger own = {0};
    bcsg_generator *g = create_with(grammar, &own);
    EXPECT(g);
    for (uint64_t seed = 1; seed <= 3; seed++) {
        size_t items = 0;
        bcsg_set_seed(g, seed);
        EXPECT(bcsg_succeeded(bcsg_run(g)) && own.requests > 1);
        const ledger before = own;
        EXPECT(bcsg_succeeded(bcsg_run(g)) && own.bytes == before.bytes);
        EXPECT(own.requests == before.requests);
        EXPECT(bcsg_each_item(g, count_item, &items) == BCSG_OK);
        const size_t walked = own.requests;
        EXPECT(bcsg_succeeded(bcsg_run(g)) && bcsg_each_item(g, count_item, &items) == BCSG_OK);
        /* A streamed form is derived again in order to be walked, by a generator of its own. */
        EXPECT(own.requests == walked || !bcsg_counter_name(grammar, 0));
    }
    bcsg_destroy(g);
    EXPECT(own.bytes == 0);
}

static size_t pick_middle(void *context, const bcsg_firing *const *choices, size_t count)
{
    (void)context;
    (void)choices;
    return count / 2;
}

/* Each job adds what it makes to `hash`. */
typedef bcsg_status job(bcsg_generator *g, const bcsg_grammar *grammar, uint64_t *hash);

static bcsg_status run_and_write(bcsg_generator *g, const bcsg_grammar *grammar, uint64_t *hash)
{
    size_t items = 0;
    bcsg_set_param(g, "n", is_in_space(grammar, "lines") || is_in_space(grammar, "voxels") ? 2 : 8);
    bcsg_set_param(g, "least", 1);
    bcsg_status status = bcsg_run(g);
    status = bcsg_succeeded(status) ? bcsg_each_item(g, count_item, &items) : status;
    for (size_t i = 0; status == BCSG_OK && nth_writer(grammar, i); i++)
        status = nth_writer(grammar, i)(g, hash_bytes, hash);
    return status;
}

/* Enough steps that bcsg_fire makes its index of places. */
static bcsg_status steer_and_undo(bcsg_generator *g, const bcsg_grammar *grammar, uint64_t *hash)
{
    const bool is_slow = is_in_space(grammar, "lines") || is_in_space(grammar, "voxels") ||
                         !bcsg_counter_name(grammar, 0);
    kept_choice kept = {0};
    bcsg_set_param(g, "n", 50);
    bcsg_set_selector(g, BCSG_SELECT_BALANCED);
    bcsg_set_custom_selector(g, pick_middle, NULL);
    bcsg_status status = bcsg_start(g);
    status = status == BCSG_OK ? bcsg_go_to(g, is_slow ? 1 : 34) : status;
    if (status == BCSG_OK && bcsg_each_choice(g, keep_choice, &kept) == BCSG_CANCELLED)
        status = bcsg_fire(g, &kept.choice);
    status = status == BCSG_OK ? bcsg_apply(g, LEFT) : status;
    status = status == BCSG_OK ? bcsg_undo(g) : status;
    return status == BCSG_OK ? bcsg_write_json(g, hash_bytes, hash) : status;
}

static bcsg_status run_steered(bcsg_generator *g, const bcsg_grammar *grammar, uint64_t *hash)
{
    (void)grammar;
    bcsg_set_max_steps(g, 40); /* which also ends the plain attempts that come first */
    bcsg_set_param(g, "n", 9);
    bcsg_set_param(g, "least", 9);
    const bcsg_status status = bcsg_run_steered(g);
    return bcsg_succeeded(status) ? bcsg_write_json(g, hash_bytes, hash) : status;
}

/* A job either says that memory was short or makes what it always does. Either way the form can
 * still be read, and the same generator does the job once there is memory. */
static void starve(const bcsg_grammar *grammar, job *work, ledger own, uint64_t expected)
{
    bcsg_generator *g = create_with(grammar, &own);
    EXPECT((g == NULL) == (own.first_refused == 1));
    if (g) {
        uint64_t hash = 1;
        const bcsg_status status = work(g, grammar, &hash);
        EXPECT(status == BCSG_OK ? hash == expected
                                 : status == BCSG_NO_MEMORY && message_has(g, "out of memory"));
        own.last_refused = 0;
        (void)bcsg_write_json(g, hash_bytes, &hash);
        (void)write_default_svg(g, hash_bytes, &hash);
        hash = 1;
        EXPECT(work(g, grammar, &hash) == BCSG_OK && hash == expected);
    }
    bcsg_destroy(g);
    EXPECT(own.bytes == 0);
}

void check_failing_allocator(const bcsg_grammar *grammar)
{
    job *const jobs[] = {run_and_write, steer_and_undo, run_steered};
    /* Steering allocates alike in every space, and a word is the quickest. */
    for (size_t i = 0; i < (is_in_space(grammar, "word") ? 3U : 2U); i++) {
        ledger own = {0};
        uint64_t expected = 1;
        bcsg_generator *g = create_with(grammar, &own);
        EXPECT(g && jobs[i](g, grammar, &expected) == BCSG_OK && own.requests > 3);
        bcsg_destroy(g);
        for (size_t nth = 1; nth <= own.requests; nth++) {
            starve(grammar, jobs[i], (ledger){0, 0, nth, nth}, expected);
            starve(grammar, jobs[i], (ledger){0, 0, nth, SIZE_MAX}, expected);
        }
    }
}

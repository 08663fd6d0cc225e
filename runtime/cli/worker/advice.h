/* What to tell the author of a grammar that does not end well. */
#ifndef BCSG_CLI_WORKER_ADVICE_H
#define BCSG_CLI_WORKER_ADVICE_H

#include "cli/options/request.h"
#include "derive/generator.h"

enum { BCSG_ADVICE_SIZE = 2048 };

/* Each line of `text` starts with a newline and is indented, so that it can follow a message. */
typedef struct bcsg_advice {
    char text[BCSG_ADVICE_SIZE];
    bool shrinks; /* it names a `stop size` */
} bcsg_advice;

/* Whether the derivation under way has no `stop`, and is in a recursion that nothing limits. */
bool bcsg_may_be_running_away(const bcsg_generator *g);

/* Names the variable that runs away, and a `stop` that ended a trial of the same seed. The trials
 * take about `seconds` at most. The text is empty where no recursion is to blame. */
bcsg_advice bcsg_advise_on_runaway(const bcsg_generator *g, const bcsg_request *request,
                                   double seconds);

/* For a dead end. The text is empty unless no derivation of the grammar can complete. */
bcsg_advice bcsg_advise_on_dead_end(bcsg_generator *g);

/* Whether --steps has cut a tree that is derived depth first, and would have faded without it. */
bool bcsg_is_cut_to_one_branch(const bcsg_generator *g, const bcsg_request *request);

#endif

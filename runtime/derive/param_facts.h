/* How a grammar depends on its params, for proofs that hold for every value of one. */
#ifndef BCSG_DERIVE_PARAM_FACTS_H
#define BCSG_DERIVE_PARAM_FACTS_H

typedef struct bcsg_param_facts bcsg_param_facts;

#endif

/* How a grammar depends on its params. The tables are apart, since standalone C needs none. */
#ifndef BCSG_DERIVE_PARAM_FACTS_H
#define BCSG_DERIVE_PARAM_FACTS_H

#include "derive/proof_tables.h"

typedef struct bcsg_param_facts bcsg_param_facts;

#endif

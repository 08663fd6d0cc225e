/* Rules in the format of the bag-context paper's Listings 1 and 2, as a .bcsg grammar. */
#ifndef IMPORT_IMPORT_H
#define IMPORT_IMPORT_H

#include "driver/products.h"

/* The grammar's text, which lives in the source's pool and compiles without an error. NULL where
 * the source has errors. It touches nothing but the source, on which it reports. */
const char *import_listing(source *file);

/* The command. */
void import_rules(const product_request *request, bcsg_outcome *outcome);

#endif

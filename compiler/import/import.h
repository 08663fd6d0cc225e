/* Grammars in other notations, as the text of a .bcsg grammar. */
#ifndef IMPORT_IMPORT_H
#define IMPORT_IMPORT_H

#include "driver/products.h"

/* Tells the notation from the text. The result lives in the source's pool and compiles without an
 * error. NULL where the source has errors. It touches nothing but the source, on which it reports.
 */
const char *import_grammar(source *file);

/* The command. */
void import_rules(const product_request *request, bcsg_outcome *outcome);

#endif

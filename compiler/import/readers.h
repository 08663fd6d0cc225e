/* The notations that `bcsg import` reads. Each reader reports on the source. */
#ifndef IMPORT_READERS_H
#define IMPORT_READERS_H

#include "import/cfg.h"

/* listing.c: the bag-context paper's Listings 1 and 2. NULL after an error. */
bool is_listing(source *file);
const char *import_listing(source *file);

/* jflap.c */
bool is_xml(const source *file);
void read_jflap(cfg *rules);

/* notation.c: textbooks, BNF and EBNF. */
void read_written_rules(cfg *rules);

#endif

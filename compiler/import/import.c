/* Picks the reader for a file, by what the file holds. */
#include "import/import.h"

#include "import/readers.h"

enum { MOST_CFG_MEBIBYTES = 1 };

const char *import_grammar(source *file)
{
    if (file->error_count > 0)
        return NULL;
    if (is_listing(file))
        return import_listing(file);
    if (file->length > (size_t)MOST_CFG_MEBIBYTES << 20) {
        report_error(file, (span){0, 0}, "a grammar to import is at most %d MiB long",
                     MOST_CFG_MEBIBYTES);
        return NULL;
    }
    cfg *rules = cfg_new(file);
    if (is_xml(file))
        read_jflap(rules);
    else
        read_written_rules(rules);
    if (file->error_count == 0 && rules->defined->len == 0) {
        report_error(file, (span){0, 0}, "this file has no rule");
        report_hint(file, "a rule looks like `S -> aSb | λ`, `<s> ::= \"a\" <s> | \"\"` or "
                          "`(\"S\", (0,0)): (\"d\", (0,0)), (\"S\", (1,0))`");
    }
    if (file->error_count > 0)
        return NULL;
    choose_start(rules);
    mark_useful_rules(rules);
    return cfg_text(rules);
}

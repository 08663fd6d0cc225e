/* `bcsg import`: reads rules, and prints their grammar or writes it to a file. */
#include "import/import.h"

#include "cli/system/files.h"

#include <string.h>

static void write_text(const char *name, const char *text, bcsg_outcome *outcome)
{
    bcsg_file file = {0};
    if (bcsg_file_open(&file, name, BCSG_DATA_MODE, outcome)) {
        bcsg_file_write(&file, text, strlen(text));
        bcsg_file_commit(&file, outcome);
    }
}

void import_rules(const product_request *request, bcsg_outcome *outcome)
{
    const char *input = request->grammars.items[0];
    const char *output = request->output ? request->output : "-";
    if (!bcsg_spare_grammar(output, bcsg_input_file(input), outcome) ||
        !bcsg_file_check(output, outcome))
        return;
    arena *pool = arena_new();
    source *file = read_source(pool, input, outcome);
    if (file) {
        const char *text = import_grammar(file);
        print_diagnostics(file, stderr, !request->quiet);
        if (text)
            write_text(output, text, outcome);
        else
            outcome->status = BCSG_EXIT_FAULT;
    }
    arena_free(pool);
}

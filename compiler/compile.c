/* The passes from text to model. Names are resolved even after a syntax error, so that one run
 * reports as much as it can; analysis sees only a model without errors. */
#include "compile.h"

#include "analysis/analysis.h"
#include "analysis/lines_warnings.h"
#include "model/resolver.h"

grammar *compile_source(source *file)
{
    if (file->error_count > 0)
        return NULL;
    bool is_whole = true;
    const syntax_statement *statements = parse_source(file, &is_whole);
    grammar *model = resolve_grammar(file, statements, is_whole);
    if (file->error_count > 0)
        return NULL;
    if (model->space == &lines_traits)
        warn_of_lines(model);
    count_occurrences(model);
    find_endless_variables(model);
    warn_of_labels(model);
    return model;
}

const char *space_of_grammar(const grammar *model)
{
    return model->space->name;
}

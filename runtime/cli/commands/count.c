/* `enumerate --count`: from a table of counts where there can be one, and else by listing. */
#include "cli/commands/count.h"

#include "cli/count/count_table.h"

#include <errno.h>
#include <inttypes.h>

/* The line of --table that is being added up. */
typedef struct length_line {
    bcsg_inquiry *asked;
    uint64_t length;
    mpz_t count;
    bcsg_outcome *outcome;
} length_line;

static bool print_line(length_line *line)
{
    bcsg_timer *timer = &line->asked->worker->job->timer;
    bcsg_timer_hide_progress(timer, fileno(stdout));
    printf("%" PRIu64 " ", line->length++);
    mpz_out_str(stdout, 10, line->count);
    mpz_set_ui(line->count, 0);
    return putchar('\n') != EOF && fflush(stdout) == 0
               ? bcsg_timer_allows(timer, line->outcome)
               : bcsg_cli_fail_to_write(line->outcome, "standard output", errno);
}

static bool print_lines_before(length_line *line, uint64_t length)
{
    while (line->length < length)
        if (!print_line(line))
            return false;
    return true;
}

static void print_last_lines(length_line *line)
{
    if (print_lines_before(line, line->asked->lengths.most))
        print_line(line);
}

static bool tally_finding(void *context)
{
    length_line *line = context;
    const bool going = print_lines_before(line, bcsg_form_length(line->asked->worker->generator));
    mpz_add_ui(line->count, line->count, 1);
    return going;
}

static void count_by_listing(length_line *line)
{
    bcsg_inquiry *asked = line->asked;
    const bool wants_lines = asked->worker->job->request->table;
    asked->exploration.visit = wants_lines ? tally_finding : NULL;
    asked->exploration.visit_context = line;
    if (!bcsg_start_inquiry(asked, line->outcome) || !bcsg_pursue_inquiry(asked, line->outcome))
        return;
    bcsg_timer_hide_progress(&asked->worker->job->timer, fileno(stdout));
    if (wants_lines)
        print_last_lines(line);
    else
        printf("%zu\n", asked->exploration.findings.count);
}

static void print_counts(length_line *line, const bcsg_count_table *table)
{
    bcsg_job *job = line->asked->worker->job;
    bcsg_timer_hide_progress(&job->timer, fileno(stdout));
    if (!job->request->table) {
        mpz_out_str(stdout, 10, table->total);
        putchar('\n');
        return;
    }
    for (size_t i = 0; i < table->graph.endings.count; i++) {
        if (!print_lines_before(line, table->graph.endings.items[i].length))
            return;
        bcsg_add_paths(line->count, &table->counts, i);
    }
    print_last_lines(line);
}

/* Returns whether the forms must be listed instead. */
static bool count_from_table(length_line *line)
{
    bcsg_inquiry *asked = line->asked;
    if (!bcsg_bound_inquiry(asked, line->outcome))
        return false;
    bcsg_count_table table = {
        .graph = {.lengths = asked->lengths, .bound = asked->exploration.bound}};
    const bool is_made = bcsg_make_count_table(asked->worker, &table, line->outcome);
    const bool must_list = is_made && table.graph.obstacle;
    if (is_made && !must_list)
        print_counts(line, &table);
    bcsg_release_count_table(asked->worker, &table);
    return must_list;
}

void bcsg_count_forms(bcsg_inquiry *asked, bcsg_outcome *outcome)
{
    const bcsg_request *request = asked->worker->job->request;
    length_line line = {.asked = asked, .length = asked->lengths.least, .outcome = outcome};
    mpz_init(line.count);
    if (request->forms && request->stats)
        fputs("method: listing: --forms takes unfinished forms too\n", stderr);
    if (request->forms || count_from_table(&line))
        count_by_listing(&line);
    asked->exploration.visit = NULL;
    asked->exploration.visit_context = NULL;
    mpz_clear(line.count);
}

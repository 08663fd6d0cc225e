/* Results that one generator shows one after another, written in any format. */
#ifndef BCSG_CLI_RUN_SERIES_H
#define BCSG_CLI_RUN_SERIES_H

#include "cli/worker/worker.h"

typedef struct bcsg_series {
    size_t count;
    /* Makes the nth the generator's form; and with a `picture`, fills that. */
    bool (*show)(void *context, size_t nth, bcsg_picture *picture, bcsg_outcome *outcome);
    void *context;
    bool is_numbered;     /* on a sheet */
    uint32_t tile_pixels; /* that one needs on a sheet, or 0 */
} bcsg_series;

/* As files numbered from 1, as one stream, or as a contact sheet. */
void bcsg_write_series(bcsg_worker *worker, const bcsg_series *series, bcsg_outcome *outcome);

#endif

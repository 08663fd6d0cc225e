/* What the outputs and the command line may ask of a generator, beyond bcsg.h. */
#ifndef BCSG_DERIVE_RESULTS_H
#define BCSG_DERIVE_RESULTS_H

#include "base/writer.h"
#include "drawing/picture.h"

/* The present form as a picture, which is valid until the generator changes. */
bcsg_status bcsg_get_picture(bcsg_generator *generator, bcsg_picture *picture);

/* The present form as text, ending in a newline. */
bool bcsg_has_text(const bcsg_grammar *grammar);
bcsg_status bcsg_put_form_text(bcsg_generator *generator, bcsg_writer *writer);

/* Closes the writer. A refusal by its sink comes before `status`, since that is what cancels a
 * walk. */
bcsg_status bcsg_finish_writing(bcsg_generator *generator, bcsg_writer *writer, bcsg_status status);

/* Ends a derivation that could go on, or that met a dead end, as BCSG_STOPPED: for firings that
 * were chosen by hand. Returns the new state. */
bcsg_status bcsg_halt(bcsg_generator *generator);

const bcsg_grammar *bcsg_grammar_of(const bcsg_generator *generator);
bcsg_memory *bcsg_memory_of(bcsg_generator *generator);
/* Sets the text of bcsg_message, and returns `status`. The derivation is left alone. */
bcsg_status bcsg_complain(bcsg_generator *generator, bcsg_status status, const char *format, ...);
/* The same for the latest allocation that `memory` refused. */
bcsg_status bcsg_complain_of_memory(bcsg_generator *generator, const bcsg_memory *memory);
/* The grammar's file, as messages name it. The text is not copied. */
void bcsg_set_source_name(bcsg_generator *generator, const char *name);

/* "random", "leftmost", ...; NULL past the last. */
const char *bcsg_selector_name(size_t selector);

#endif

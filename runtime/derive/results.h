/* What the outputs and the command line may ask of a generator, beyond bcsg.h. */
#ifndef BCSG_DERIVE_RESULTS_H
#define BCSG_DERIVE_RESULTS_H

#include "base/writer.h"
#include "derive/message.h"

/* The present form as a picture, which is valid until the generator changes. */
bcsg_status bcsg_get_picture(bcsg_generator *generator, bcsg_picture *picture);

/* The present form as text, ending in a newline. */
bool bcsg_has_text(const bcsg_grammar *grammar);
bcsg_status bcsg_put_form_text(bcsg_generator *generator, bcsg_writer *writer);

/* Closes the writer. A refusal by its sink comes before `status`, since that is what cancels a
 * walk. */
bcsg_status bcsg_finish_writing(bcsg_generator *generator, bcsg_writer *writer, bcsg_status status);

const bcsg_grammar *bcsg_grammar_of(const bcsg_generator *generator);
bcsg_memory *bcsg_memory_of(bcsg_generator *generator);

/* "random", "leftmost", ...; NULL past the last. */
const char *bcsg_selector_name(size_t selector);

#endif

/* What the studio asks of a built program. With BCSG_STUDIO set, `run` reads one question as JSON
 * from standard input and answers on standard output. Both sides come from one release, so none of
 * this is a public interface. */
#ifndef BCSG_CLI_COMMANDS_STUDIO_SESSION_H
#define BCSG_CLI_COMMANDS_STUDIO_SESSION_H

#include "base/writer.h"
#include "cli/commands/commands.h"
#include "cli/system/json_input.h"

bcsg_performer bcsg_perform_session;

typedef struct bcsg_session {
    bcsg_worker *worker;
    bcsg_generator *g;
    json_object *question;
    bcsg_writer out;
    bcsg_outcome *outcome;
} bcsg_session;

/* studio_show.c. Each writes one JSON value, or `,"key":` and one. */
void bcsg_show_number(bcsg_session *session, const char *key, double number);
void bcsg_show_text(bcsg_session *session, const char *key, const char *text);
void bcsg_show_box(bcsg_session *session, const char *key, const bcsg_box *box);
/* As SVG, or as PNG where that would be too heavy for a browser; with where it lies in the plane.
 */
bool bcsg_show_picture(bcsg_session *session, bcsg_picture picture, uint32_t pixels,
                       size_t most_svg_bytes);
/* The same, small, and with no line too thin to see. */
bool bcsg_show_thumbnail(bcsg_session *session, const bcsg_picture *picture);
/* null where the form is no solid, or too large a one. */
void bcsg_show_mesh(bcsg_session *session);
/* The members "sites" and "rules", for the picture that was last taken. */
void bcsg_show_choices(bcsg_session *session);

#endif

/* The studio's HTTP server. */
#ifndef STUDIO_SERVER_SERVER_H
#define STUDIO_SERVER_SERVER_H

#include "studio/server/child.h"
#include "studio/server/document.h"

enum { TOKEN_DIGITS = 32 };

typedef struct studio {
    char *folder; /* of bcsg and bcsg-studio */
    document file;
    char token[TOKEN_DIGITS + 1];
    uint16_t port;
    struct MHD_Daemon *daemon;
} studio;

/* A port of 0 is any that is free. */
bool start_server(studio *self, uint16_t port, bcsg_outcome *outcome);
/* Returns once every child has ended. */
void stop_server(studio *self);

#endif

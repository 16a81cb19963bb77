/* While the screen is in use, notes, warnings and errors are gathered so that it can show them. */
#pragma once

#include "base/diag.h"

struct messages {
    struct diag *diag;
    struct sink text;
    /* What the diag had before. */
    struct sink *stream;
    bool terminal, colour;
};

/* Diverts what `diag` prints. */
void messages_begin(struct messages *messages, struct diag *diag);

/* Adds the error, if `status` is one. Returns all that has been gathered, a message to a line. */
const char *messages_text(struct messages *messages, enum status status);

void messages_clear(struct messages *messages);

/* Ends the diversion, and prints what has been gathered and not cleared. */
void messages_end(struct messages *messages);

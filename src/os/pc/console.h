/* What the PC's own files need of the standard streams. */
#pragma once

#include "os/console.h"

/* Call this before each command. On the floppy, standard output goes to `capture` unless NULL. */
void console_start(struct sink *capture);

/* Adds a piece of standard input to the sink. False at its end. */
bool console_read_input(struct sink *sink);

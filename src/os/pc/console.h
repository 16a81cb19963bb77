/* What the PC's own files need of the standard streams. */
#pragma once

#include "os/console.h"

/* Due before each command. On the floppy, standard output then goes to any `capture`. */
void console_start(struct sink *capture);

/* Adds a piece of standard input to the sink. False at its end. */
bool console_read_input(struct sink *sink);

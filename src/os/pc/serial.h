/*
 * COM1 as a second console. A modem or a loop-back plug may be there in place of a terminal, so the
 * port gets only the first screen, and is not obeyed, until a person has typed on it.
 */
#pragma once

#include "base/util.h"

enum { SERIAL_LOST = 0x1c }; /* stands in the input where characters are missing */

void serial_start(void);
void serial_put(char c);

/* Whether a person has typed on the port. */
bool serial_is_trusted(void);

/* The port holds only one character, so call this often. It sets `pc_break` after Ctrl-C. */
void serial_poll(void);

/* The next character that a person has typed, or -1. Call this while waiting for a key. */
int serial_take(void);

/* Call this for each key from the keyboard. If nobody has typed on COM1, it gets no more output. */
void serial_note_keyboard(void);

/*
 * Whether a command line is really our own prompt or a modem's reply, as after a change of cable.
 * If so, the port has to be spoken on again.
 */
bool serial_disowns(const char *line);

/* Standard input, output and error. */
#pragma once

#include "base/sink.h"

enum console_stream { CONSOLE_INPUT, CONSOLE_OUTPUT, CONSOLE_ERROR };

/* Drains for a sink. */
int console_drain_output(struct sink *sink);
int console_drain_error(struct sink *sink);

bool console_is_terminal(enum console_stream stream);

/* Whether a terminal here understands ANSI escape sequences. */
bool console_takes_escapes(void);

/* Whether people here are used to DOS, where letter case never matters. */
bool console_has_dos_habits(void);

/* Call this before binary output, so that line ends are not translated. */
void console_set_binary(void);

/* Leaves `line` empty at the end of the input, or after a signal. */
void console_read_line(char *line, size_t size);

#include "os/console.h"

#include <unistd.h>

#include "os/linux/descriptor.h"

int console_drain_output(struct sink *sink)
{
    return descriptor_drain(STDOUT_FILENO, sink);
}

int console_drain_error(struct sink *sink)
{
    return descriptor_drain(STDERR_FILENO, sink);
}

bool console_is_terminal(enum console_stream stream)
{
    return isatty((int)stream);
}

void console_set_binary(void)
{
}

bool console_has_dos_habits(void)
{
    return false;
}

bool console_takes_escapes(void)
{
    const char *terminal = getenv("TERM");
    return !(terminal && strcmp(terminal, "dumb") == 0);
}

/* A terminal gives one line to each read. */
void console_read_line(char *line, size_t size)
{
    const ssize_t got = read(STDIN_FILENO, line, size - 1);
    line[MAX(got, 0)] = '\0';
}

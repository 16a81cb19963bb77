#include "os/pc/console.h"

#include <errno.h>

#include "os/pc/dos.h"
#include "os/pc/editor.h"
#include "os/pc/terminal.h"

enum { PASTED_LINE_SIZE = 2048 };

static struct sink *captured;
static bool binary;

void console_start(struct sink *capture)
{
    captured = capture;
    binary = false;
}

void console_set_binary(void)
{
    binary = true;
}

/*
 * Being a device is not enough, since NUL and PRN are devices too. The stream must be the console,
 * or the same device as standard error, which is what the console is after CTTY.
 */
bool console_is_terminal(enum console_stream stream)
{
    if (!pc_has_dos())
        return stream != CONSOLE_OUTPUT || !captured;
    const uint8_t kind = dos_device_kind((uint16_t)stream);
    return kind & DOS_IS_DEVICE &&
           (kind & DOS_IS_CONSOLE || kind == dos_device_kind(CONSOLE_ERROR));
}

bool console_has_dos_habits(void)
{
    return true;
}

/* ANSI.SYS is seldom loaded. */
bool console_takes_escapes(void)
{
    return false;
}

static int send(enum console_stream stream, const char *bytes, size_t count)
{
    if (!captured)
        return dos_write((uint16_t)stream, (const uint8_t *)bytes, count);
    sink_write(captured, bytes, count);
    return captured->error;
}

/* Text that goes to a file gets DOS's line ends, CR LF. */
static int drain(enum console_stream stream, const struct sink *sink)
{
    int error = 0;
    if (console_is_terminal(stream)) {
        terminal_write(sink->data, sink->used);
        return 0;
    }
    if (binary && stream == CONSOLE_OUTPUT)
        return send(stream, sink->data, sink->used);
    for (const char *at = sink->data, *end = at + sink->used; at < end && !error;) {
        const char *newline = memchr(at, '\n', (size_t)(end - at));
        error = send(stream, at, (size_t)((newline ? newline : end) - at));
        if (newline && !error)
            error = send(stream, "\r\n", 2);
        at = newline ? newline + 1 : end;
    }
    return error;
}

int console_drain_output(struct sink *sink)
{
    return drain(CONSOLE_OUTPUT, sink);
}

int console_drain_error(struct sink *sink)
{
    return drain(CONSOLE_ERROR, sink);
}

void console_read_line(char *line, size_t size)
{
    const enum typed typed = editor_read("", NULL, line, size);
    editor_refuse(typed, size);
    if (typed != TYPED_LINE)
        *line = '\0';
}

bool console_read_input(struct sink *sink)
{
    char piece[PASTED_LINE_SIZE];
    size_t got = 0;
    if (!console_is_terminal(CONSOLE_INPUT)) {
        sink->error = dos_read(CONSOLE_INPUT, (uint8_t *)piece, sizeof piece, &got);
        sink_write(sink, piece, got);
        return got;
    }
    terminal_put("Type or paste the text; Ctrl-Z ends it.\n");
    /* After a bad line, read on to the end: the rest of a paste must not reach the prompt. */
    for (enum typed typed; (typed = editor_read("", NULL, piece, sizeof piece)) != TYPED_END;) {
        if (typed != TYPED_LINE && typed != TYPED_FOREIGN) {
            editor_refuse(typed, sizeof piece);
            sink->error = EILSEQ;
        }
        sink_put(sink, piece);
        sink_put(sink, "\n");
    }
    return false;
}

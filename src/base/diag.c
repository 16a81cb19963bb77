#include "base/diag.h"

#include "base/escape.h"
#include "base/wrap.h"

enum { PROGRESS_COLUMNS = 24 };

struct diag diag_unheard;

void diag_set(struct diag *diag, const char *format, ...)
{
    FORMAT_INTO(diag->message, 0, format);
    diag->explained = false;
}

void diag_append(struct diag *diag, const char *format, ...)
{
    FORMAT_INTO(diag->message, strlen(diag->message), format);
}

enum status diag_within(struct diag *diag, enum status status, const char *format, ...)
{
    if (status == STATUS_OK)
        return status;
    const struct diag before = *diag;
    FORMAT_INTO(diag->message, 0, format);
    diag_append(diag, "%s", before.message);
    return status;
}

void diag_aftermath(struct diag *diag, const char *format, ...)
{
    FORMAT_INTO(diag->message, strlen(diag->message), format);
    diag->explained = true;
}

static void wipe_progress(struct diag *diag)
{
    if (diag->progress_shown)
        sink_format(diag->stream, "\r%*s\r", PROGRESS_COLUMNS, "");
    diag->progress_shown = 0;
}

static void print_line(struct diag *diag, const char *label, int colour, const char *text)
{
    if (!diag->stream)
        return;
    struct sink screen = {0}, *line = diag->terminal ? &screen : diag->stream;
    wipe_progress(diag);
    if (diag->colour)
        sink_format(line, "rtctool: \033[1;%dm%s:\033[0m ", colour, label);
    else
        sink_format(line, "rtctool: %s: ", label);
    escape_terminal(line, hint_complete(&diag->hints, text).text);
    sink_put(line, "\n");
    if (diag->terminal)
        wrap_into(diag->stream, line);
    sink_flush(diag->stream);
}

void diag_note(struct diag *diag, const char *format, ...)
{
    char text[sizeof diag->message];
    FORMAT_INTO(text, 0, format);
    if (!diag->quiet)
        print_line(diag, "note", 36, text);
}

void diag_warn(struct diag *diag, const char *format, ...)
{
    char text[sizeof diag->message];
    FORMAT_INTO(text, 0, format);
    if (!diag->quiet)
        print_line(diag, "warning", 33, text);
    if (diag->warnings) {
        sink_put(diag->warnings, hint_complete(&diag->hints, text).text);
        sink_write(diag->warnings, "", 1);
    }
}

void diag_print_failure(struct diag *diag, enum status status)
{
    print_line(diag, status == STATUS_NO ? "result" : "error", 31, diag->message);
}

void diag_progress(struct diag *diag, const char *what, size_t done, size_t total)
{
    if (!diag->stream || !diag->terminal || diag->quiet)
        return;
    if (done >= total) {
        wipe_progress(diag);
    } else {
        const int percent = (int)(done * 100 / total);
        if (percent + 1 == diag->progress_shown)
            return;
        diag->progress_shown = percent + 1;
        sink_format(diag->stream, "\r%s: %d%%", what, percent);
    }
    sink_flush(diag->stream);
}

const char *status_name(enum status status)
{
    static const char *const names[] = {
        [STATUS_OK] = "ok",
        [STATUS_NO] = "check-failed",
        [STATUS_USAGE] = "usage",
        [STATUS_UNREACHABLE] = "unreachable",
        [STATUS_UNSUPPORTED] = "unsupported",
        [STATUS_NO_TIME] = "no-valid-time",
        [STATUS_MISBEHAVED] = "misbehaved",
        [STATUS_INTERRUPTED] = "interrupted",
    };
    return names[status];
}

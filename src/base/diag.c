#include "base/diag.h"

#include <stdarg.h>
#include <string.h>

#include "base/escape.h"
#include "base/interrupt.h"

void diag_set(struct diag *diag, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    vsnprintf(diag->message, sizeof diag->message, format, args);
    va_end(args);
}

void diag_append(struct diag *diag, const char *format, ...)
{
    const size_t used = strlen(diag->message);
    va_list args;
    va_start(args, format);
    vsnprintf(diag->message + used, sizeof diag->message - used, format, args);
    va_end(args);
}

void diag_prefix(struct diag *diag, const char *format, ...)
{
    const struct diag before = *diag;
    va_list args;
    va_start(args, format);
    vsnprintf(diag->message, sizeof diag->message, format, args);
    va_end(args);
    diag_append(diag, "%s", before.message);
}

static void wipe_progress(struct diag *diag)
{
    if (diag->progress_shown)
        fputs("\r\033[K", diag->stream);
    diag->progress_shown = 0;
}

static void print_line(struct diag *diag, const char *label, int colour, const char *text)
{
    if (!diag->stream)
        return;
    wipe_progress(diag);
    if (diag->colour)
        fprintf(diag->stream, "rtctool: \033[1;%dm%s:\033[0m ", colour, label);
    else
        fprintf(diag->stream, "rtctool: %s: ", label);
    escape_terminal(diag->stream, text);
    fputc('\n', diag->stream);
}

void diag_note(struct diag *diag, const char *format, ...)
{
    char text[sizeof diag->message];
    va_list args;
    va_start(args, format);
    vsnprintf(text, sizeof text, format, args);
    va_end(args);
    print_line(diag, "note", 36, text);
}

void diag_warn(struct diag *diag, const char *format, ...)
{
    char text[sizeof diag->message];
    va_list args;
    va_start(args, format);
    vsnprintf(text, sizeof text, format, args);
    va_end(args);
    print_line(diag, "warning", 33, text);
}

void diag_print_failure(struct diag *diag, enum status status)
{
    print_line(diag, status == STATUS_NO ? "result" : "error", 31, diag->message);
}

void diag_progress(struct diag *diag, const char *what, size_t done, size_t total)
{
    if (!diag->stream || !diag->terminal)
        return;
    if (done >= total) {
        wipe_progress(diag);
    } else {
        const int percent = (int)(done * 100 / total);
        if (percent + 1 == diag->progress_shown)
            return;
        diag->progress_shown = percent + 1;
        fprintf(diag->stream, "\r%s: %d%%\033[K", what, percent);
    }
    fflush(diag->stream);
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

int status_exit_code(enum status status)
{
    return status == STATUS_INTERRUPTED ? 128 + interrupt_signal() : (int)status;
}

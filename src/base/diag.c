#include "base/diag.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/escape.h"
#include "base/interrupt.h"

void diag_set(struct diag *diag, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    vsnprintf(diag->message, sizeof diag->message, format, args);
    va_end(args);
    diag->explained = false;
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

void diag_aftermath(struct diag *diag, const char *format, ...)
{
    const size_t used = strlen(diag->message);
    va_list args;
    va_start(args, format);
    vsnprintf(diag->message + used, sizeof diag->message - used, format, args);
    va_end(args);
    diag->explained = true;
}

static void add(struct addressed *result, const char *text, size_t length)
{
    const size_t used = strlen(result->text);
    snprintf(result->text + used, sizeof result->text - used, "%.*s", (int)length, text);
}

static bool mentions(const char *command, size_t length, const char *word, size_t word_length)
{
    for (size_t at = 0; at + word_length <= length; at++)
        if (memcmp(command + at, word, word_length) == 0)
            return true;
    return false;
}

#define MENTIONS(command, length, word) mentions(command, length, word, sizeof(word) - 1)

/* Help and the list of chips have no target, and other commands may name their own. */
static bool takes_target(const char *command, size_t length)
{
    return !MENTIONS(command, length, "--help") && !MENTIONS(command, length, "rtctool chips") &&
           !MENTIONS(command, length, "fake create") && !MENTIONS(command, length, "rtctool --");
}

static void add_options(struct addressed *result, const char *options, const char *command,
                        size_t length)
{
    const bool has_timescale =
        MENTIONS(command, length, "--utc") || MENTIONS(command, length, "--localtime");
    for (const char *option = options; option && *option; option += strcspn(option, "\n") + 1) {
        const size_t name = strcspn(option, " \n");
        const bool is_timescale =
            MENTIONS(option, name, "--utc") || MENTIONS(option, name, "--localtime");
        if (is_timescale ? has_timescale : mentions(command, length, option, name))
            continue;
        add(result, " ", 1);
        add(result, option, strcspn(option, "\n"));
    }
}

struct addressed diag_address(const struct diag *diag, const char *text)
{
    static const char name[] = "'rtctool ";
    struct addressed result = {""};
    /* A text that is nothing but a command needs no quotes. */
    const char *command = strncmp(text, name + 1, strlen(name + 1)) == 0 && strstr(text, " --")
                              ? text
                              : strstr(text, name);
    for (; command; command = strstr(text, name)) {
        const size_t length = 1 + strcspn(command + 1, "'");
        const bool targeted = takes_target(command, length);
        add(&result, text, (size_t)(command - text) + length);
        if (targeted)
            add_options(&result, diag->hint_options, command, length);
        text = command + length;
        add(&result, text, *text != '\0');
        text += *text != '\0';
        if (targeted && diag->hint_aside)
            add(&result, diag->hint_aside, strlen(diag->hint_aside));
    }
    add(&result, text, strlen(text));
    return result;
}

static void collect(struct warnings *warnings, const char *text)
{
    char *grown = warnings ? realloc(warnings->text, warnings->size + strlen(text) + 1) : NULL;
    if (!grown)
        return;
    memcpy(grown + warnings->size, text, strlen(text) + 1);
    *warnings = (struct warnings){grown, warnings->size + strlen(text) + 1};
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
    escape_terminal(diag->stream, diag_address(diag, text).text);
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
    collect(diag->warnings, diag_address(diag, text).text);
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

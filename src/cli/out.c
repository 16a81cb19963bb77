#include "cli/out.h"

#include <errno.h>

#include "base/escape.h"
#include "base/label.h"
#include "base/number.h"
#include "base/wrap.h"
#include "os/console.h"
#include "os/process.h"

void out_open(struct out *out, bool json, bool colour)
{
    const bool terminal = console_is_terminal(CONSOLE_OUTPUT);
    *out = (struct out){json, colour && terminal, terminal, .sink.drain = console_drain_output};
    sink_put(&out->sink, json ? "{" : "");
}

void out_hold(struct out *out, bool hold)
{
    out->sink.drain = hold ? NULL : console_drain_output;
}

static void begin_member(struct out *out, const char *key)
{
    struct out_frame *frame = &out->frames[out->depth];
    if (frame->has_members)
        sink_put(&out->sink, ", ");
    frame->has_members = true;
    if (!frame->is_list) {
        escape_json(&out->sink, key);
        sink_put(&out->sink, ": ");
    }
}

static void push(struct out *out, const char *key, bool is_list)
{
    if (out->json) {
        begin_member(out, key);
        sink_put(&out->sink, is_list ? "[" : "{");
    }
    out->depth++;
    out->frames[out->depth].is_list = is_list;
    out->frames[out->depth].has_members = false;
}

void out_object(struct out *out, const char *key)
{
    push(out, key, false);
}

void out_list(struct out *out, const char *key)
{
    push(out, key, true);
}

static void forget_values(struct out_frame *frame)
{
    while (frame->count)
        free(frame->values[--frame->count].text);
}

void out_end(struct out *out)
{
    if (out->json)
        sink_put(&out->sink, out->frames[out->depth].is_list ? "]" : "}");
    forget_values(&out->frames[out->depth--]);
}

void out_end_all(struct out *out)
{
    while (out->depth)
        out_end(out);
}

void out_words(struct out *out, const char *key, const char *text)
{
    struct out_frame *frame = &out->frames[out->depth];
    if (out->json || frame->is_list)
        return;
    char *copy = frame->count < OUT_VALUES ? malloc(strlen(text) + 1) : NULL;
    if (copy)
        frame->values[frame->count++] =
            (struct out_value){key, memcpy(copy, text, strlen(text) + 1)};
    else
        out->sink.error = ENOMEM;
}

static void put(struct out *out, const char *key, const char *literal, const char *text)
{
    out_words(out, key, text);
    if (!out->json)
        return;
    begin_member(out, key);
    if (literal)
        sink_put(&out->sink, literal);
    else
        escape_json(&out->sink, text);
}

void out_string(struct out *out, const char *key, const char *text)
{
    put(out, key, NULL, text);
}

void out_int(struct out *out, const char *key, int64_t value)
{
    const struct label number = label_of("%lld", (long long)value);
    put(out, key, number.text, number.text);
}

void out_hex(struct out *out, const char *key, uint32_t value, int digits)
{
    const struct label number =
        out->json ? label_of("%u", (unsigned)value) : label_of("%0*x", digits, (unsigned)value);
    put(out, key, number.text, number.text);
}

void out_fixed(struct out *out, const char *key, int64_t value, int decimals)
{
    const struct label number = label_fixed(value, decimals);
    put(out, key, number.text, number.text);
}

void out_seconds(struct out *out, const char *key, int64_t span_ns)
{
    out_fixed(out, key, round_div(span_ns, 1000), 6);
}

void out_flag(struct out *out, const char *key, bool value, const char *if_true,
              const char *if_false)
{
    put(out, key, value ? "true" : "false", value ? if_true : if_false);
}

void out_null(struct out *out, const char *key, const char *text)
{
    put(out, key, "null", text);
}

void out_optional(struct out *out, const char *key, const char *text, const char *otherwise)
{
    put(out, key, text ? NULL : "null", text ? text : otherwise);
}

static const char *colour_of(const char *word)
{
    if (strcmp(word, "fault") == 0 || strcmp(word, "invalid") == 0)
        return "\033[1;31m";
    if (strcmp(word, "valid") == 0)
        return "\033[32m";
    return strcmp(word, "warning") == 0 ? "\033[1;33m" : "\033[36m";
}

/* `field` is what stands between the braces. */
static void print_field(const struct out *out, struct sink *line, const char *field, bool last)
{
    const struct out_frame *frame = &out->frames[out->depth];
    const size_t length = strcspn(field, ":!}");
    const bool coloured = out->colour && field[length] == '!';
    const char *width = field + length + (field[length] == '!');
    const char *text = "";
    for (size_t i = 0; i < frame->count; i++)
        if (strncmp(frame->values[i].key, field, length) == 0 && !frame->values[i].key[length])
            text = frame->values[i].text;

    sink_put(line, coloured ? colour_of(text) : "");
    escape_terminal(line, text);
    sink_put(line, coloured ? "\033[0m" : "");
    if (*width == ':' && !last)
        sink_format(line, "%*s", (int)MAX(strtol(width + 1, NULL, 10) - (long)strlen(text), 0), "");
}

/*
 * Ends a line. For a terminal it was built in a sink of its own, and is now wrapped. Other output
 * is never wrapped.
 */
static void end_line(struct out *out, struct sink *line)
{
    sink_put(line, "\n");
    if (line != &out->sink)
        wrap_into(&out->sink, line);
}

void out_line(struct out *out, const char *pattern)
{
    struct sink screen = {0}, *line = out->terminal ? &screen : &out->sink;
    if (out->json || out->quiet)
        return;
    for (const char *at = pattern; *at; at++) {
        const char *close = *at == '{' ? strchr(at, '}') : NULL;
        if (close) {
            print_field(out, line, at + 1, !close[1]);
            at = close;
        } else {
            sink_write(line, at, 1);
        }
    }
    end_line(out, line);
}

void out_row(struct out *out, const char *pattern)
{
    out_line(out, pattern);
    out_end(out);
}

void out_labelled(struct out *out)
{
    const struct out_frame *frame = &out->frames[out->depth];
    size_t widest = 0;
    if (out->quiet)
        return;
    for (size_t i = 0; i < frame->count; i++)
        widest = MAX(widest, strlen(frame->values[i].key));
    for (size_t i = 0; i < frame->count; i++) {
        const struct out_value *value = &frame->values[i];
        for (const char *at = value->key; *at; at++)
            sink_write(&out->sink, *at == '_' ? " " : at, 1);
        sink_format(&out->sink, ":%*s", (int)(widest - strlen(value->key) + 1), "");
        escape_terminal(&out->sink, value->text);
        sink_put(&out->sink, "\n");
    }
}

void out_text(struct out *out, const char *format, ...)
{
    struct sink screen = {0}, *line = out->terminal ? &screen : &out->sink;
    char text[1024];
    if (out->json || out->quiet)
        return;
    FORMAT_INTO(text, 0, format);
    escape_terminal(line, text);
    end_line(out, line);
}

void out_raw(struct out *out, const uint8_t *bytes, size_t count)
{
    if (!out->json)
        sink_write(&out->sink, (const char *)bytes, count);
}

static enum status send(struct out *out, struct diag *diag)
{
    struct sink *sink = &out->sink;
    const bool held = !sink->drain;
    out_hold(out, false);
    const int error = sink_flush(sink);
    out_hold(out, held);
    if (error == ENOMEM)
        return NO_MEMORY(diag);
    return error ? UNREACHABLE(diag, "cannot write to standard output: %s", strerror(error))
                 : STATUS_OK;
}

enum status out_flush(struct out *out, struct diag *diag)
{
    return out->json ? STATUS_OK : send(out, diag);
}

void out_discard(struct out *out)
{
    out_end_all(out);
    if (out->sink.drain)
        return;
    out->sink.used = out->json; /* JSON keeps its opening brace */
    out->frames[0].has_members = false;
}

enum status out_close(struct out *out, enum status status, struct diag *diag)
{
    out_end_all(out);
    out_list(out, "warnings");
    for (size_t at = 0; diag->warnings && at < diag->warnings->used;
         at += strlen(diag->warnings->data + at) + 1)
        out_string(out, NULL, diag->warnings->data + at);
    out_end(out);
    if (out->json && status != STATUS_OK) {
        out_object(out, "error");
        out_int(out, "code", process_exit_code(status));
        out_string(out, "kind", status_name(status));
        out_string(out, "message", hint_complete(&diag->hints, diag->message).text);
        out_end(out);
    }
    sink_put(&out->sink, out->json ? "}\n" : "");
    const enum status sent = send(out, diag);
    forget_values(&out->frames[0]);
    free(out->sink.data);
    return sent;
}

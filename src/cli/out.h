/*
 * The output layer. A command gives each value once, under its JSON key. out_line() and
 * out_labelled() then lay out those values as text. Everything is escaped, and nothing is printed
 * until the command's writes have been saved.
 */
#pragma once

#include "base/diag.h"

enum { OUT_DEPTH = 7, OUT_VALUES = 32 };

struct out {
    bool json, colour;
    bool terminal; /* lines of text are wrapped */
    bool quiet;    /* lines of text are dropped; JSON and raw bytes are not */
    struct sink sink;
    size_t depth;
    struct out_frame {
        bool is_list, has_members;
        size_t count;
        struct out_value {
            const char *key;
            char *text;
        } values[OUT_VALUES];
    } frames[OUT_DEPTH];
};

void out_open(struct out *out, bool json, bool colour);

/* While output is held none of it is printed, so it can still be discarded. */
void out_hold(struct out *out, bool hold);

/* Inside a list the key is NULL. Keys are borrowed until the object ends. */
void out_object(struct out *out, const char *key);
void out_list(struct out *out, const char *key);
void out_end(struct out *out);
void out_end_all(struct out *out);

void out_string(struct out *out, const char *key, const char *text);
void out_int(struct out *out, const char *key, int64_t value);
void out_hex(struct out *out, const char *key, uint32_t value, int digits); /* a JSON number */
void out_fixed(struct out *out, const char *key, int64_t value,
               int decimals); /* as label_fixed() */
void out_seconds(struct out *out, const char *key, int64_t span_ns);
void out_flag(struct out *out, const char *key, bool value, const char *if_true,
              const char *if_false);
void out_null(struct out *out, const char *key, const char *text);

/* A string, or if it is NULL, null with the text `otherwise`. */
void out_optional(struct out *out, const char *key, const char *text, const char *otherwise);

/* Text only: a value that out_line() can use, but that is left out of JSON. */
void out_words(struct out *out, const char *key, const char *text);

/* Text only. {key} is a value of the current object, {key:9} pads it and {key!} colours it. */
void out_line(struct out *out, const char *pattern);

/* out_line(), followed by out_end(). */
void out_row(struct out *out, const char *pattern);

/* Text only: every value of the current object, as "key: value". */
void out_labelled(struct out *out);

/* Text only: out_text() prints a formatted line, and out_raw() prints bytes unescaped. */
void out_text(struct out *out, const char *format, ...) PRINTF_LIKE(2, 3);
void out_raw(struct out *out, const uint8_t *bytes, size_t count);

/* Prints the text so far. JSON is printed only by out_close(). */
enum status out_flush(struct out *out, struct diag *diag);

/* Forgets what is being held. */
void out_discard(struct out *out);

/* Adds the error to JSON, sends everything and frees the buffer. */
enum status out_close(struct out *out, enum status status, struct diag *diag);

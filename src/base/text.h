/* The one place where saved or pasted text becomes clean lines and words. */
#pragma once

#include "base/diag.h"

/*
 * Decodes UTF-8, UTF-16 or any 8-bit text and tidies it, so that `blob->data` becomes a string.
 * `blob->data` must come from malloc, with one byte to spare. A failure leaves the blob as it was.
 */
enum status text_decode(struct diag *diag, struct blob *blob);

/* The same on a copy of any blob. The caller frees `*text`, even after a failure. */
enum status text_decode_copy(struct diag *diag, const struct blob *blob, char **text);

/*
 * Tidies text in place. Line ends become \n, and tabs and Unicode spaces become a space. Byte-order
 * marks, zero-width spaces, DOS's Ctrl-Z and colour codes are removed.
 */
void text_tidy(char *text);

/* Cuts white space off both ends, in place. */
char *text_trim(char *text);

/* Skips the indentation and "> " marks that mail and forums put before a line. */
char *text_unquote(char *line);

/* Comparisons that ignore letter case. */
bool text_is(const char *text, const char *word);
bool text_starts_with(const char *text, const char *prefix);
bool text_is_part(const char *word, const char *text, size_t length);

/* An upper bound on the number of lines that lines_next() will return. */
size_t text_line_count(const char *text);

/* One more than the lines that are neither blank nor # comments: a size for an array of them. */
size_t text_most_entries(const char *text);

/* Cuts a text into lines, in place. */
struct lines {
    char *rest;
    unsigned number; /* of the line last returned, from 1 */
};

/* The next line that is not blank, trimmed; NULL at the end. */
char *lines_next(struct lines *lines);

/* Returns `status`. If it is a failure, its message gets the current line number as a prefix. */
#define lines_blame(diag, lines, status) diag_within(diag, status, "line %u: ", (lines)->number)

/* The next space-separated word, cut out in place; NULL at the end. */
char *word_next(char **cursor);

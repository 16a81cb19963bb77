/* The one place where saved or pasted text becomes clean lines and words. */
#pragma once

#include "base/diag.h"
#include "base/file.h"

/* Decodes UTF-8, UTF-16 or any 8-bit text and tidies it. The caller frees `*text`. */
enum status text_decode(struct diag *diag, const struct blob *blob, char **text);

/* Reads and decodes a file; "-" is standard input. The caller frees `*text`. */
enum status text_load(struct diag *diag, const char *path, char **text);

/* In place: line ends become \n; tabs and Unicode spaces become a space; marks and colours go. */
void text_tidy(char *text);

/* Cuts white space off both ends, in place. */
char *text_trim(char *text);

/* Skips the indentation and "> " marks that mail and forums put before a line. */
char *text_unquote(char *line);

/* Comparisons that ignore letter case. */
bool text_is(const char *text, const char *word);
bool text_starts_with(const char *text, const char *prefix);

/* Cuts a text into lines, in place. */
struct lines {
    char *rest;
    unsigned number; /* of the line last returned, from 1 */
};

struct lines lines_of(char *text);

/* The next line that is not blank, trimmed; NULL at the end. */
char *lines_next(struct lines *lines);

/* The next space-separated word, cut out in place; NULL at the end. */
char *word_next(char **cursor);

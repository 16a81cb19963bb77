/* Step 1 of reading a text: its lines, less what terminals, mail and forums wrap them in. */
#pragma once

#include <stdbool.h>

enum { GRID_COLUMNS = 16 };

/* A place in the text. It is a plain value, so a copy reads the same lines again. */
struct line {
    const char *text, *next, *end;
    unsigned number; /* from 1 */
};

/* Cleans `text` in place, and returns the place before its first line. */
struct line line_start(char *text);

/* Moves to the next line that is not blank. False at the end. */
bool line_advance(struct line *line);

/* Whether a text looks like numbers, if mistyped ones, and not like words. */
bool line_is_mostly_hex(const char *text);

/* Whether two lines differ only in their numbers, and in a character or so. */
bool line_resembles(const char *text, const char *model);

/* Whether two lines have the same first word, up to a space or a bracket. */
bool line_starts_like(const char *text, const char *model);

/* Whether this is the "00 01 .. 0F" over a grid. */
bool line_is_header(const struct line *line);

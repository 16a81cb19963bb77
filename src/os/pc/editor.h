/* Typing a line, with the cursor keys and a history. */
#pragma once

#include "base/util.h"

enum { LINE_SIZE = 256, HISTORY_LINES = 16 };

struct history {
    size_t count;
    char lines[HISTORY_LINES][LINE_SIZE]; /* the latest first */
};

enum typed {
    TYPED_LINE,
    TYPED_END,     /* Ctrl-C, which also sets `pc_break`; or Ctrl-Z or Ctrl-D on an empty line */
    TYPED_FOREIGN, /* the line is whole, but has characters beyond ASCII */
    TYPED_TOO_LONG,
    TYPED_GAPPED
};

/* Reads a line of fewer than `size` characters. With a `history`, `size` must be LINE_SIZE. */
enum typed editor_read(const char *prompt, struct history *history, char *line, size_t size);

/* Tells the user why a line cannot be used. Says nothing for TYPED_LINE and TYPED_END. */
void editor_refuse(enum typed typed, size_t size);

/* Typing a line, with the cursor keys and a history. */
#pragma once

#include "base/util.h"

enum { LINE_SIZE = 256, HISTORY_LINES = 16 };

struct history {
    size_t count;
    char lines[HISTORY_LINES][LINE_SIZE]; /* the latest first */
};

/* False after Ctrl-C, which sets `pc_break`, or Ctrl-Z or Ctrl-D. `history` may be NULL. */
bool editor_read(const char *prompt, struct history *history, char line[LINE_SIZE]);

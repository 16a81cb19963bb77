/* Characters and keys: DOS's console, or without DOS the screen, the keyboard and COM1 together. */
#pragma once

#include "base/util.h"

enum key {
    KEY_BREAK = 0x03,
    KEY_END_OF_INPUT = 0x1a,
    KEY_ESCAPE = 0x1b,
    KEY_UP = 0x100,
    KEY_DOWN,
    KEY_RIGHT,
    KEY_LEFT,
    KEY_HOME,
    KEY_END,
    KEY_DELETE,
    KEY_OTHER,
    KEY_LOST, /* COM1 has missed some characters */
};

void terminal_start(void);

/* A line ends with \n. */
void terminal_write(const char *text, size_t count);

static inline void terminal_put(const char *text)
{
    terminal_write(text, strlen(text));
}

int terminal_column(void);

/* Moves the cursor to the row above, which a backspace cannot do. */
void terminal_go_up(int to_column);

/*
 * Waits for a character or an enum key. Without DOS, later output is paged if the key came from the
 * keyboard, and not if it came from COM1.
 */
int terminal_key(void);

/* Under DOS: from now on, wait for a key after each screenful. */
void terminal_start_paging(void);

/*
 * Call this before a prompt, so that it is shown even if the user skipped the rest of the output.
 */
void terminal_stop_paging(void);

/* Sets `pc_break` if Ctrl-C has been pressed. */
void terminal_poll(void);

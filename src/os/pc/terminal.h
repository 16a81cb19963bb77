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
};

void terminal_start(void);

/* A line ends with \n. */
void terminal_write(const char *text, size_t count);

static inline void terminal_put(const char *text)
{
    terminal_write(text, strlen(text));
}

int terminal_column(void);

/* Waits for a character or an enum key. After one from the keyboard, the screen is paged. */
int terminal_key(void);

/* Due before a prompt, which has to be seen even if the rest of a page was refused. */
void terminal_stop_paging(void);

/* Sets `pc_break` if Ctrl-C has been pressed. */
void terminal_poll(void);

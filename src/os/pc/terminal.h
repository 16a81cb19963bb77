/* Characters and keys: DOS's console, or without DOS the screen, the keyboard and COM1 together. */
#pragma once

#include "base/util.h"
#include "os/keys.h"

void terminal_start(void);

/* Whether DOS's CTTY has moved the console to another device, such as a serial port. */
bool terminal_is_remote(void);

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

/* The same, but it may give KEY_NONE. The two spans are as for vt100_key(). */
int terminal_key_within(int patience_ms, int gap_ms);

/* Under DOS: from now on, wait for a key after each screenful. */
void terminal_start_paging(void);

/*
 * Call this before a prompt, so that it is shown even if the user skipped the rest of the output.
 */
void terminal_stop_paging(void);

/* Sets `pc_break` if Ctrl-C has been pressed. */
void terminal_poll(void);

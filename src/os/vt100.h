/* The escape sequences of a VT100 and its successors, for both platforms. */
#pragma once

#include "os/display.h"

/* These switch to the second screen and back, where there is one, and stop long lines wrapping. */
#define VT100_ENTER "\033[?1049h\033[?7l"
#define VT100_LEAVE "\033[m\033[?7h\033[?25h\033[H\033[2J\033[?1049l"

/* The size to assume where a terminal cannot be asked. */
enum { VT100_ROWS = 24 };

struct vt100_output {
    void (*send)(const char *text);
    bool has_colour;
    bool takes_utf8; /* if not, it gets only ASCII */
    uint8_t style;   /* the one in force */
};

/* As the functions of display.h. */
void vt100_clear(struct vt100_output *output);
void vt100_put(struct vt100_output *output, int row, int column, const struct cell *cells,
               int count);
void vt100_show(const struct vt100_output *output, int row, int column);

struct vt100_input {
    int (*receive)(int patience_ms); /* a byte, KEY_NONE, KEY_LOST or KEY_HUNG_UP */
    int previous;                    /* the byte that was received last */
    bool is_unread;                  /* `previous` is a key of its own, and is still to be given */
};

/*
 * Waits `patience_ms` for a key. An Esc is a key of its own if nothing follows it within `gap_ms`.
 * If the rest of a sequence comes even later, it is still not taken for typed letters.
 */
int vt100_key(struct vt100_input *input, int patience_ms, int gap_ms);

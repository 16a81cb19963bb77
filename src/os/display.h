/* The console as a full screen: keys come in, and cells go out. */
#pragma once

#include "base/diag.h"
#include "os/keys.h"

enum { DISPLAY_COLUMNS = 80 };

/* What a cell is for. Each kind of screen has its own way to show that. */
enum style {
    STYLE_PLAIN,
    STYLE_FRAME,
    STYLE_HEADING,
    STYLE_CHANGED,
    STYLE_SELECTED,
    STYLE_BAR,
    STYLE_COUNT
};

/* As bit fields, the two are compared and copied in one step. */
struct cell {
    uint16_t character : 8; /* in code page 437, and never a control code */
    uint16_t style : 8;
};

struct display_size {
    int rows, columns;
};

/* Standard input and output have to be a terminal. Print nothing until display_close(). */
enum status display_open(struct diag *diag);

/* Puts the console back as it was. It does nothing unless the display is open. */
void display_close(void);

/* Fills the screen with plain spaces. Call this first, and after each KEY_REDRAW. */
struct display_size display_clear(void);

/* Rows and columns count from 0. The cells have to fit in the row. */
void display_put(int row, int column, const struct cell *cells, int count);

/* Ends a round of drawing, and places the cursor. A negative row hides it. */
void display_show(int row, int column);

/* KEY_NONE if none comes within about `patience_ms`, or if a signal comes first. */
int display_key(int patience_ms);

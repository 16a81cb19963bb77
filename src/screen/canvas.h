/* A screen's worth of cells to draw on. Only those that have changed are sent to the display. */
#pragma once

#include "os/display.h"

enum { CANVAS_FEWEST_ROWS = 16, CANVAS_MOST_ROWS = 50 };

/* The lines of code page 437. */
enum line {
    LINE_VERTICAL = 0xb3,
    LINE_TOP_RIGHT = 0xbf,
    LINE_BOTTOM_LEFT = 0xc0,
    LINE_TEE_UP = 0xc1,
    LINE_TEE_DOWN = 0xc2,
    LINE_HORIZONTAL = 0xc4,
    LINE_BOTTOM_RIGHT = 0xd9,
    LINE_TOP_LEFT = 0xda,
};

struct area {
    int row, column, rows, columns;
};

struct canvas {
    /* The owner sets these. `draw` covers the whole canvas; dialogs lie on top of that. */
    void (*draw)(void *owner);
    void *owner;
    struct diag *diag;

    enum status status; /* once it is a failure, no more keys come */
    int rows;
    bool is_too_small;
    int cursor, shown_cursor; /* the number of a cell; negative if it is hidden */
    struct cell *cells, *shown;
};

/* Takes over the console. Call canvas_close() even if this fails. */
enum status canvas_open(struct canvas *canvas);
void canvas_close(struct canvas *canvas);

void canvas_fill(struct canvas *canvas, struct area area, uint8_t character, enum style style);

/*
 * Draws up to `length` bytes of UTF-8 on the first row of `area`, and cuts off what does not fit.
 * Whatever the screen cannot show becomes \xNN. Returns the number of columns used.
 */
int canvas_part(struct canvas *canvas, struct area area, enum style style, const char *text,
                size_t length);

static inline int canvas_text(struct canvas *canvas, struct area area, enum style style,
                              const char *text)
{
    return canvas_part(canvas, area, style, text, SIZE_MAX);
}

/* The cursor is hidden unless this is called before each canvas_key(). */
void canvas_place_cursor(struct canvas *canvas, int row, int column);

/*
 * Fills `area` with text that is broken between words, after skipping its first `skipped` lines.
 * Returns how many lines the whole text has.
 */
int canvas_paragraphs(struct canvas *canvas, struct area area, enum style style, const char *text,
                      int skipped);

/*
 * Shows the cells, and waits a moment for a key; letters come in lower case unless `as_typed`.
 * After KEY_REDRAW the size may be new, and only the owner's drawing is left. After a signal or the
 * end of the input it sets `status`, and gives KEY_ESCAPE.
 */
int canvas_key(struct canvas *canvas, bool as_typed);

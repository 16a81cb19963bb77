#include "screen/canvas.h"

#include <ctype.h>

#include "base/cp437.h"
#include "base/label.h"
#include "os/process.h"

/* Moving a terminal's cursor takes about as many bytes as SHORTEST_GAP cells do. */
enum { PATIENCE_MS = 200, SHORTEST_GAP = 7, NO_CURSOR = -1, UNKNOWN_CURSOR = -2 };

static const struct cell blank = {' ', STYLE_PLAIN};

static void say_too_small(struct display_size size)
{
    const struct label words =
        label_of("The window is too small: setup needs %dx%d", DISPLAY_COLUMNS, CANVAS_FEWEST_ROWS);
    for (int i = 0; words.text[i] && i < size.columns; i++)
        display_put(0, i, &(struct cell){(uint8_t)words.text[i], STYLE_PLAIN}, 1);
    display_show(NO_CURSOR, 0);
}

static enum status start_afresh(struct canvas *canvas)
{
    const struct display_size size = display_clear();
    const int rows = MAX(MIN(size.rows, CANVAS_MOST_ROWS), CANVAS_FEWEST_ROWS);
    const size_t count = (size_t)rows * DISPLAY_COLUMNS;
    struct cell *cells = realloc(canvas->cells, 2 * count * sizeof *cells);
    if (!cells)
        return NO_MEMORY(canvas->diag);
    canvas->cells = cells;
    canvas->shown = cells + count;
    canvas->rows = rows;
    canvas->shown_cursor = UNKNOWN_CURSOR;
    canvas->cursor = NO_CURSOR;
    for (size_t i = 0; i < count; i++)
        canvas->shown[i] = blank;
    canvas->is_too_small = size.rows < rows || size.columns < DISPLAY_COLUMNS;
    if (canvas->is_too_small)
        say_too_small(size);
    canvas->draw(canvas->owner);
    return STATUS_OK;
}

enum status canvas_open(struct canvas *canvas)
{
    TRY(display_open(canvas->diag));
    return start_afresh(canvas);
}

void canvas_close(struct canvas *canvas)
{
    display_close();
    free(canvas->cells);
    canvas->cells = NULL;
}

static struct cell *cell_at(const struct canvas *canvas, int row, int column)
{
    return &canvas->cells[row * DISPLAY_COLUMNS + column];
}

void canvas_fill(struct canvas *canvas, struct area area, uint8_t character, enum style style)
{
    const struct cell filler = {character, (uint8_t)style};
    for (int row = area.row; row < area.row + area.rows; row++)
        for (struct cell *cell = cell_at(canvas, row, area.column), *end = cell + area.columns;
             cell < end; cell++)
            *cell = filler;
}

int canvas_part(struct canvas *canvas, struct area area, enum style style, const char *text,
                size_t length)
{
    struct cell *cells = cell_at(canvas, area.row, area.column);
    int used = 0;
    for (const char *at = text; *at && (size_t)(at - text) < length && used < area.columns;) {
        const bool is_ascii = *at >= ' ' && *at <= '~';
        const uint8_t character = is_ascii ? (uint8_t)*at++ : cp437_from_utf8(&at);
        char escape[sizeof "\\xff"];
        if (character) {
            cells[used++] = (struct cell){character, (uint8_t)style};
            continue;
        }
        snprintf(escape, sizeof escape, "\\x%02x", (uint8_t)*at++);
        for (size_t i = 0; escape[i] && used < area.columns; i++)
            cells[used++] = (struct cell){(uint8_t)escape[i], (uint8_t)style};
    }
    return used;
}

void canvas_place_cursor(struct canvas *canvas, int row, int column)
{
    canvas->cursor = row * DISPLAY_COLUMNS + column;
}

/* The bytes of the first line. They are at least as many as its columns, escapes aside. */
static size_t line_length(const char *text, size_t columns)
{
    size_t length = 0, space = 0;
    for (; text[length] && text[length] != '\n' && length <= columns; length++)
        space = text[length] == ' ' ? length : space;
    return length <= columns ? length : space ? space : columns;
}

int canvas_paragraphs(struct canvas *canvas, struct area area, enum style style, const char *text,
                      int skipped)
{
    int count = 0;
    for (; *text; count++) {
        const size_t length = line_length(text, (size_t)area.columns);
        if (count >= skipped && count - skipped < area.rows)
            canvas_part(canvas,
                        (struct area){area.row + count - skipped, area.column, 1, area.columns},
                        style, text, length);
        text += length + (text[length] == ' ' || text[length] == '\n');
    }
    return count;
}

/* Sends each run of changed cells, and returns whether there was any. */
static bool send_row(struct canvas *canvas, int row)
{
    const struct cell *cells = cell_at(canvas, row, 0);
    struct cell *shown = &canvas->shown[row * DISPLAY_COLUMNS];
    int first = 0, end = 0;
    for (int i = 0; i < DISPLAY_COLUMNS; i++) {
        if (cells[i].character == shown[i].character && cells[i].style == shown[i].style)
            continue;
        shown[i] = cells[i];
        if (end && i - end >= SHORTEST_GAP)
            display_put(row, first, cells + first, end - first);
        if (!end || i - end >= SHORTEST_GAP)
            first = i;
        end = i + 1;
    }
    if (end)
        display_put(row, first, cells + first, end - first);
    return end != 0;
}

static void show(struct canvas *canvas)
{
    bool has_changed = canvas->cursor != canvas->shown_cursor;
    for (int row = 0; row < canvas->rows; row++)
        has_changed |= send_row(canvas, row);
    if (has_changed)
        display_show(canvas->cursor == NO_CURSOR ? NO_CURSOR : canvas->cursor / DISPLAY_COLUMNS,
                     canvas->cursor % DISPLAY_COLUMNS);
    canvas->shown_cursor = canvas->cursor;
}

int canvas_key(struct canvas *canvas, bool as_typed)
{
    if (canvas->status != STATUS_OK)
        return KEY_ESCAPE;
    if (!canvas->is_too_small)
        show(canvas);
    canvas->cursor = NO_CURSOR;

    const int key = display_key(PATIENCE_MS);
    canvas->status = interrupt_check(canvas->diag);
    if (canvas->status == STATUS_OK && key == KEY_HUNG_UP)
        canvas->status = UNREACHABLE(canvas->diag, "the terminal has gone");
    if (canvas->status == STATUS_OK && key == KEY_REDRAW)
        canvas->status = start_afresh(canvas);
    if (canvas->status != STATUS_OK)
        return KEY_ESCAPE;
    if (canvas->is_too_small && key != KEY_REDRAW) /* nobody can see what a key would do */
        return KEY_NONE;
    return !as_typed && key > 0 && key < KEY_RUB_OUT ? tolower(key) : key;
}

#include "screen/dialog.h"

/* A box leaves the title and the explanation in sight where it can. */
enum { TEXT_COLUMNS = 72, LIST_COLUMNS = 46, ROWS_AROUND = 4, ROWS_AROUND_LIST = 8, CTRL_U = 0x15 };

static void put_on_edge(struct canvas *canvas, struct area inside, int row, enum style style,
                        const char *text)
{
    canvas_text(canvas, (struct area){row, inside.column - 1, 1, inside.columns + 2}, style,
                TEXT(" %s ", text));
}

/* Draws an empty box, and returns its inside. `keys` go on its lower edge. */
static struct area draw_box(struct canvas *canvas, int rows, int columns, const char *title,
                            const char *keys)
{
    const int top = MAX((canvas->rows - rows) / 2 - 2, 1), bottom = top + rows + 1;
    const int left = (DISPLAY_COLUMNS - columns) / 2 - 2, right = left + columns + 3;
    const struct area inside = {top + 1, left + 2, rows, columns};
    canvas_fill(canvas, (struct area){top, left, rows + 2, columns + 4}, LINE_HORIZONTAL,
                STYLE_HEADING);
    canvas_fill(canvas, (struct area){top + 1, left + 1, rows, columns + 2}, ' ', STYLE_PLAIN);
    for (int row = top; row <= bottom; row++) {
        canvas_fill(canvas, (struct area){row, left, 1, 1},
                    row == top      ? LINE_TOP_LEFT
                    : row == bottom ? LINE_BOTTOM_LEFT
                                    : LINE_VERTICAL,
                    STYLE_HEADING);
        canvas_fill(canvas, (struct area){row, right, 1, 1},
                    row == top      ? LINE_TOP_RIGHT
                    : row == bottom ? LINE_BOTTOM_RIGHT
                                    : LINE_VERTICAL,
                    STYLE_HEADING);
    }
    put_on_edge(canvas, inside, top, STYLE_HEADING, title);
    put_on_edge(canvas, inside, bottom, STYLE_BAR, keys);
    return inside;
}

int dialog_moved(int key, int position, int last, int page)
{
    position += key == KEY_UP          ? -1
                : key == KEY_DOWN      ? 1
                : key == KEY_PAGE_UP   ? -page
                : key == KEY_PAGE_DOWN ? page
                : key == KEY_HOME      ? -last
                : key == KEY_END       ? last
                                       : 0;
    return MAX(MIN(position, last), 0);
}

/* Waits until there is a reason to draw again. */
static int next_key(struct canvas *canvas)
{
    int key;
    while ((key = canvas_key(canvas, false)) == KEY_NONE)
        continue;
    return key == 'q' ? KEY_ESCAPE : key;
}

bool dialog_text(struct canvas *canvas, const char *title, const char *text, const char *question)
{
    const int count =
        canvas_paragraphs(canvas, (struct area){.columns = TEXT_COLUMNS}, STYLE_PLAIN, text, 0);
    for (int first = 0;;) {
        const int rows = MIN(count, canvas->rows - ROWS_AROUND);
        const struct label keys = label_of("%s%s", question ? question : "Enter goes on",
                                           first + rows < count ? "   (Down shows more)" : "");
        canvas_paragraphs(canvas, draw_box(canvas, rows, TEXT_COLUMNS, title, keys.text),
                          STYLE_PLAIN, text, first);
        const int key = next_key(canvas);
        if (key == KEY_ESCAPE || (question ? key == 'y' || key == 'n' : key == KEY_ENTER))
            return key == 'y';
        first = dialog_moved(key, first, count - rows, rows);
    }
}

bool dialog_pick(struct canvas *canvas, const char *title, struct dialog_list *list)
{
    for (int first = 0;;) {
        const int rows = MIN(list->count, canvas->rows - ROWS_AROUND_LIST);
        first = dialog_scrolled(MIN(first, list->count - rows), list->selected, rows);
        struct area line = draw_box(canvas, rows, LIST_COLUMNS, title,
                                    first + rows < list->count ? "Enter chooses   (Down shows more)"
                                                               : "Enter chooses");
        line.rows = 1;
        for (int i = first; i < first + rows; i++, line.row++) {
            const enum style style = i == list->selected ? STYLE_SELECTED : STYLE_PLAIN;
            canvas_fill(canvas, line, ' ', style);
            canvas_text(canvas, line, style, list->text_at(list->context, i).text);
        }
        const int key = next_key(canvas);
        if (key == KEY_ESCAPE || key == KEY_ENTER)
            return key == KEY_ENTER;
        list->selected = dialog_moved(key, list->selected, list->count - 1, rows);
    }
}

/* Returns the cursor's new place. Only ASCII can be typed, as at the floppy's prompt. */
static size_t edit(struct label *line, size_t at, int key)
{
    char *text = line->text;
    const size_t length = strlen(text);
    if ((key == '\b' || key == KEY_RUB_OUT) && at) {
        at--;
        key = KEY_DELETE;
    }
    if (key == KEY_DELETE && at < length)
        memmove(text + at, text + at + 1, length - at);
    if (key >= ' ' && key < KEY_RUB_OUT && length < sizeof line->text - 1) {
        memmove(text + at + 1, text + at, length - at + 1);
        text[at++] = (char)key;
    }
    return key == KEY_HOME    ? 0
           : key == KEY_END   ? length
           : key == KEY_LEFT  ? at - (at > 0)
           : key == KEY_RIGHT ? at + (at < length)
                              : at;
}

bool dialog_type(struct canvas *canvas, const char *title, struct label *line)
{
    bool is_untouched = true;
    for (size_t at = strlen(line->text);;) {
        const size_t first = at - MIN(at, LIST_COLUMNS - 1);
        const struct area area =
            draw_box(canvas, 1, LIST_COLUMNS, title, "Type the value, and Enter");
        canvas_text(canvas, area, is_untouched ? STYLE_SELECTED : STYLE_CHANGED,
                    line->text + first);
        canvas_place_cursor(canvas, area.row, area.column + (int)(at - first));
        const int key = canvas_key(canvas, true);
        if (key == KEY_ESCAPE || key == KEY_ENTER)
            return key == KEY_ENTER && !is_untouched;
        if (key == CTRL_U || (is_untouched && key >= ' ' && key < KEY_RUB_OUT))
            line->text[at = 0] = '\0';
        is_untouched = is_untouched && (key == KEY_NONE || key == KEY_REDRAW);
        at = edit(line, at, key);
    }
}

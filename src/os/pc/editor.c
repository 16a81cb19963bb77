#include "os/pc/editor.h"

#include "base/label.h"
#include "os/pc/pc.h"
#include "os/pc/terminal.h"

enum { LAST_COLUMN = 78, CTRL_D = 0x04, CTRL_U = 0x15, RUB_OUT = 0x7f };

/* A long line scrolls sideways, since a backspace cannot go up a row. */
struct editor {
    char *line;
    int cursor, width;
    int first, shown, shown_cursor; /* what is on the screen */
};

static void repeat(char c, int count)
{
    for (; count > 0; count--)
        terminal_write(&c, 1);
}

/* What stands before `changed` is redrawn only if the line has to scroll. */
static void redraw(struct editor *e, int changed)
{
    if (e->cursor < e->first || e->cursor > e->first + e->width)
        changed = e->first = MAX(e->cursor - e->width / 2, 0);
    const int from = MIN(MAX(changed - e->first, 0), e->shown_cursor);
    const int shown = MIN((int)strlen(e->line) - e->first, e->width);
    repeat('\b', e->shown_cursor - from);
    terminal_write(e->line + e->first + from, (size_t)(shown - from));
    repeat(' ', e->shown - shown);
    e->shown_cursor = e->cursor - e->first;
    repeat('\b', MAX(shown, e->shown) - e->shown_cursor);
    e->shown = shown;
}

static void edit(struct editor *e, int key)
{
    const int length = (int)strlen(e->line);
    if ((key == '\b' || key == RUB_OUT) && e->cursor) {
        e->cursor--;
        key = KEY_DELETE;
    }
    const int at = e->cursor;
    if (key == KEY_DELETE && at < length) {
        memmove(e->line + at, e->line + at + 1, (size_t)(length - at));
    } else if ((key == '\t' || (key >= ' ' && key < RUB_OUT)) && length < LINE_SIZE - 1) {
        memmove(e->line + at + 1, e->line + at, (size_t)(length - at) + 1);
        e->line[e->cursor++] = (char)(key == '\t' ? ' ' : key);
    }
    e->cursor = key == KEY_HOME    ? 0
                : key == KEY_END   ? length
                : key == KEY_LEFT  ? MAX(at - 1, 0)
                : key == KEY_RIGHT ? MIN(at + 1, length)
                                   : e->cursor;
    redraw(e, MIN(at, e->cursor));
}

static void replace(struct editor *e, const char *text)
{
    e->cursor = snprintf(e->line, LINE_SIZE, "%s", text);
    e->first = 0;
    redraw(e, 0);
}

static void remember(struct history *history, const char *line)
{
    if (!history || !*line || strcmp(history->lines[0], line) == 0)
        return;
    memmove(history->lines + 1, history->lines, sizeof history->lines - LINE_SIZE);
    memcpy(history->lines, line, LINE_SIZE);
    history->count = MIN(history->count + 1, HISTORY_LINES);
}

bool editor_read(const char *prompt, struct history *history, char line[LINE_SIZE])
{
    struct editor e = {line,
                       .width = MAX(LAST_COLUMN - terminal_column() - (int)strlen(prompt), 8)};
    size_t back = 0;
    line[0] = '\0';
    terminal_stop_paging();
    terminal_put(prompt);
    for (int key; (key = terminal_key()) != '\r' && key != '\n';) {
        if (key == KEY_BREAK || ((key == KEY_END_OF_INPUT || key == CTRL_D) && !*line)) {
            pc_break = key == KEY_BREAK;
            terminal_put(pc_break ? "^C\n" : "\n");
            line[0] = '\0';
            return false;
        }
        if (history && (key == KEY_UP || key == KEY_DOWN)) {
            back = key == KEY_UP ? MIN(back + 1, history->count) : back - (back > 0);
            replace(&e, back ? history->lines[back - 1] : "");
        } else if (key == KEY_ESCAPE || key == CTRL_U) {
            replace(&e, "");
        } else {
            edit(&e, key);
        }
    }
    terminal_put("\n");
    remember(history, line);
    return true;
}

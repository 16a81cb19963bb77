#include "os/pc/editor.h"

#include "base/label.h"
#include "os/pc/pc.h"
#include "os/pc/terminal.h"

enum { ROW_LENGTH = 79, CTRL_D = 0x04, CTRL_U = 0x15, LAST_BYTE = 0xff };

/* We break the rows ourselves, short of the last column, where terminals differ in what they do. */
struct editor {
    char *line;
    int size, cursor;
    int margin;              /* the column where the line starts */
    int shown, shown_cursor; /* what is on the screen */
    enum typed damage;       /* TYPED_LINE, unless characters are missing */
};

static bool is_at_row_start(const struct editor *e)
{
    return (e->margin + e->shown_cursor) % ROW_LENGTH == 0;
}

static void draw(struct editor *e, char c)
{
    terminal_write((uint8_t)c < KEY_RUB_OUT ? &c : "?", 1);
    e->shown_cursor++;
    if (is_at_row_start(e))
        terminal_put("\n");
}

static void move_to(struct editor *e, int position)
{
    while (e->shown_cursor < position)
        draw(e, e->line[e->shown_cursor]);
    for (; e->shown_cursor > position; e->shown_cursor--)
        if (is_at_row_start(e))
            terminal_go_up(ROW_LENGTH - 1);
        else
            terminal_put("\b");
}

/* Redraws the line from position `changed` on. */
static void redraw(struct editor *e, int changed)
{
    const int length = (int)strlen(e->line);
    move_to(e, changed);
    move_to(e, length);
    while (e->shown_cursor < e->shown)
        draw(e, ' ');
    e->shown = length;
    move_to(e, e->cursor);
}

static void edit(struct editor *e, int key)
{
    const int length = (int)strlen(e->line);
    if ((key == '\b' || key == KEY_RUB_OUT) && e->cursor) {
        e->cursor--;
        key = KEY_DELETE;
    }
    const int at = e->cursor;
    const bool is_character = key == '\t' || (key >= ' ' && key <= LAST_BYTE && key != KEY_RUB_OUT);
    if (key == KEY_DELETE && at < length) {
        memmove(e->line + at, e->line + at + 1, (size_t)(length - at));
        redraw(e, at);
        e->damage = *e->line ? e->damage : TYPED_LINE;
    } else if (key == KEY_LOST) {
        e->damage = TYPED_GAPPED;
    } else if (is_character && length == e->size - 1) {
        e->damage = TYPED_TOO_LONG;
    } else if (is_character) {
        memmove(e->line + at + 1, e->line + at, (size_t)(length - at) + 1);
        e->line[e->cursor++] = (char)(key == '\t' ? ' ' : key);
        redraw(e, at);
    }
    e->cursor = key == KEY_HOME    ? 0
                : key == KEY_END   ? length
                : key == KEY_LEFT  ? MAX(at - 1, 0)
                : key == KEY_RIGHT ? MIN(at + 1, length)
                                   : e->cursor;
    move_to(e, e->cursor);
}

static void replace(struct editor *e, const char *text)
{
    e->cursor = snprintf(e->line, (size_t)e->size, "%s", text);
    e->damage = TYPED_LINE;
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

enum typed editor_read(const char *prompt, struct history *history, char *line, size_t size)
{
    size_t back = 0;
    line[0] = '\0';
    terminal_stop_paging();
    terminal_put(prompt);
    if (terminal_column() >= ROW_LENGTH)
        terminal_put("\n");
    struct editor e = {line, (int)size, .margin = terminal_column()};
    for (int key; (key = terminal_key()) != '\r' && key != '\n';) {
        if (key == KEY_BREAK || ((key == KEY_END_OF_INPUT || key == CTRL_D) && !*line)) {
            pc_break = key == KEY_BREAK;
            move_to(&e, e.shown);
            terminal_put(pc_break ? "^C\n" : "\n");
            line[0] = '\0';
            return TYPED_END;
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
    move_to(&e, e.shown);
    terminal_put("\n");
    if (e.damage != TYPED_LINE)
        return e.damage;
    remember(history, line);
    while (*line && (uint8_t)*line < KEY_RUB_OUT)
        line++;
    return *line ? TYPED_FOREIGN : TYPED_LINE;
}

void editor_refuse(enum typed typed, size_t size)
{
    if (typed != TYPED_LINE && typed != TYPED_END)
        terminal_put(TEXT("rtctool: error: the line was not used: %s\n",
                          typed == TYPED_FOREIGN ? "each ? marks a character beyond ASCII"
                          : typed == TYPED_GAPPED
                              ? "COM1 lost some of it; send more slowly"
                              : TEXT("it is over %zu characters long", size - 1)));
}

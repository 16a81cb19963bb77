#include "screen/view.h"

#include "screen/dialog.h"
#include "screen/explain.h"

/* Above the page are the title and a rule. Below it are a rule, the help and the keys. */
enum { TOP = 2, HELP_ROWS = 3, BELOW = HELP_ROWS + 2 };

/* Columns. */
enum { DIVIDER = 24, LABELS = 27, VALUES = 58, TOPIC_VALUES = 51, END = DISPLAY_COLUMNS - 1 };

static struct area span(int row, int first, int end)
{
    return (struct area){row, first, 1, end - first};
}

static void draw_bar(struct canvas *canvas, int row, const char *left, const char *right)
{
    const int split = END - (int)strlen(right);
    canvas_fill(canvas, span(row, 0, DISPLAY_COLUMNS), ' ', STYLE_BAR);
    canvas_text(canvas, span(row, 1, split - 1), STYLE_BAR, left);
    canvas_text(canvas, span(row, split, END), STYLE_BAR, right);
}

static void draw_rule(struct canvas *canvas, int row, enum line tee, bool has_more)
{
    canvas_fill(canvas, span(row, 0, DISPLAY_COLUMNS), LINE_HORIZONTAL, STYLE_FRAME);
    canvas_fill(canvas, span(row, DIVIDER, DIVIDER + 1), (uint8_t)tee, STYLE_FRAME);
    if (has_more)
        canvas_text(canvas, span(row, END - 6, END), STYLE_HEADING, " more ");
}

static void draw_titles(struct view *view, int rows)
{
    struct canvas *canvas = &view->canvas;
    const struct pages *pages = &view->draft->pages;
    view->first_page = dialog_scrolled(view->first_page, view->page, rows);
    for (int row = TOP, i = view->first_page; row < TOP + rows && i < pages->count; row++, i++) {
        const enum style style = i == view->page ? STYLE_BAR : STYLE_PLAIN;
        if (i == view->page)
            canvas_fill(canvas, span(row, 0, DIVIDER), ' ', style);
        canvas_text(canvas, span(row, 1, DIVIDER), style, pages->each[i].title);
    }
}

/* A changed value has a star too, for screens that have no bright text. */
static void draw_item(struct view *view, int row, const struct item *item)
{
    struct canvas *canvas = &view->canvas;
    if (item->heading) {
        canvas_part(canvas, span(row, LABELS - 1, DISPLAY_COLUMNS), STYLE_HEADING, item->heading,
                    strcspn(item->heading, ":;")); /* a remark may follow, and would not fit */
        return;
    }
    const int values = item->setting ? VALUES : TOPIC_VALUES;
    const bool has_changed = draft_has_changed(view->draft, item);
    const enum style style = item == view_item(view) ? STYLE_SELECTED
                             : has_changed           ? STYLE_CHANGED
                                                     : STYLE_PLAIN;
    if (style == STYLE_SELECTED)
        canvas_fill(canvas, span(row, LABELS - 1, DISPLAY_COLUMNS), ' ', style);
    canvas_text(canvas, span(row, LABELS, values - 1), style, item_label(item));
    canvas_text(canvas, span(row, values - 1, values), style, has_changed ? "*" : "");
    canvas_text(canvas, span(row, values, DISPLAY_COLUMNS), style,
                draft_value(view->draft, item).text);
}

static struct area help_area(const struct view *view, int rows)
{
    return (struct area){view->canvas.rows - 1 - HELP_ROWS, 1, rows, END - 1};
}

bool view_has_room_for(struct view *view, const char *message)
{
    return canvas_paragraphs(&view->canvas, help_area(view, 0), STYLE_PLAIN, message, 0) <=
           HELP_ROWS;
}

static void draw_help(struct view *view)
{
    static struct label (*const lines[HELP_ROWS])(const struct draft *, const struct item *) = {
        explain_meaning, explain_origin, explain_command};
    struct area area = help_area(view, HELP_ROWS);
    if (view->message && *view->message) {
        canvas_paragraphs(&view->canvas, area, STYLE_CHANGED, view->message, 0);
        return;
    }
    for (int i = 0; i < HELP_ROWS; i++, area.row++)
        canvas_text(&view->canvas, area, STYLE_PLAIN, lines[i](view->draft, view_item(view)).text);
}

void view_draw(void *owner)
{
    struct view *view = owner;
    struct canvas *canvas = &view->canvas;
    const struct page *page = &view->draft->pages.each[view->page];
    const int rows = canvas->rows - TOP - BELOW, changes = draft_count(view->draft);
    /* The line above the selection stays in sight, since it may be a heading. */
    view->first_line =
        dialog_scrolled(MIN(view->first_line, MAX(view->line - 1, 0)), view->line, rows);

    canvas_fill(canvas, (struct area){TOP, 0, rows + BELOW - 1, DISPLAY_COLUMNS}, ' ', STYLE_PLAIN);
    draw_bar(canvas, 0, view->title.text,
             changes ? TEXT("%d change%s", changes, changes > 1 ? "s" : "") : "");
    draw_rule(canvas, TOP - 1, LINE_TEE_DOWN, view->first_line > 0);
    canvas_text(canvas, span(TOP - 1, LABELS - 1, END - 6), STYLE_HEADING,
                TEXT(" %s ", page->title));
    canvas_fill(canvas, (struct area){TOP, DIVIDER, rows, 1}, LINE_VERTICAL, STYLE_FRAME);
    draw_titles(view, rows);
    for (int i = 0; i < rows && view->first_line + i < page->count; i++)
        draw_item(view, TOP + i, &page->items[view->first_line + i]);
    draw_rule(canvas, TOP + rows, LINE_TEE_UP, view->first_line + rows < page->count);
    draw_help(view);
    draw_bar(canvas, canvas->rows - 1,
             "Left/Right page  Enter, PgUp/PgDn change  F10 or S save  Esc leave", "? keys");
}

#include "screen/editor.h"

#include "base/text.h"
#include "screen/dialog.h"
#include "screen/offers.h"

static const char keys[] = "Up, Down, Home, End    go to a line\n"
                           "Left, Right, Tab       go to a page\n"
                           "Enter                  choose from a list, or type a value\n"
                           "PgUp, PgDn, +, -       the next value, or the one before\n"
                           "=                      type a value, as 'cmos set' takes it\n"
                           "D                      the default\n"
                           "Backspace, Del         the old value\n"
                           "F10, S                 list the changes, and save them\n"
                           "Esc, Q                 leave without saving\n"
                           "Ctrl-L                 draw the screen again\n";

/* Headings are passed over. One is never the last line of its page. */
static void go_to_line(struct view *view, int line)
{
    const int step = line < view->line && line > 0 ? -1 : 1;
    view->line = line;
    if (view_item(view)->heading)
        view->line += step;
}

static void turn_page(struct view *view, int step)
{
    const int count = view->draft->pages.count;
    view->page = (view->page + count + step) % count;
    view->line = view->first_line = 0;
    go_to_line(view, 0);
}

static enum status ask_for_value(struct diag *diag, struct view *view, bool wants_to_type)
{
    struct item *item = view_item(view);
    struct offers offers;
    offers_find(view->draft, item, &offers);
    if (offers.count && !(wants_to_type && item->setting)) {
        struct dialog_list list = {offers.count, MAX(offers.current, 0), offers_line, &offers};
        if (!dialog_pick(&view->canvas, item_label(item), &list))
            return STATUS_OK;
        return draft_set(diag, view->draft, item, offers_value(&offers, list.selected).text);
    }
    struct label line = draft_value(view->draft, item);
    if (!dialog_type(&view->canvas, item_label(item), &line))
        return STATUS_OK;
    return draft_set(diag, view->draft, item, text_trim(line.text));
}

static enum status take_default(struct diag *diag, struct draft *draft, struct item *item)
{
    const struct setting *setting = item->setting;
    if (!setting || !(setting->traits & SETTING_HAS_PRESET))
        return BAD_INPUT(diag, "no default is known for this");
    return draft_set(diag, draft, item,
                     layout_describe(draft->board.layout, setting, setting->preset).text);
}

static enum status change(struct editor *editor, int key)
{
    struct diag *diag = editor->messages.diag;
    struct view *view = &editor->view;
    struct item *item = view_item(view);
    if (item_is(item, TOPIC_IS_FACT))
        return BAD_INPUT(diag, "this line is only shown, and cannot be changed");
    if (editor->refusal)
        return UNSUPPORTED(diag, "%s", editor->refusal);
    if (key == KEY_ENTER || key == '=')
        return ask_for_value(diag, view, key == '=');
    if (key == 'd')
        return take_default(diag, view->draft, item);
    if (key != KEY_DELETE)
        return offers_step(diag, view->draft, item, key == KEY_PAGE_UP ? 1 : -1);
    draft_revert(view->draft, item);
    return STATUS_OK;
}

/* What the change has to say stays until the next key. A long message gets a box. */
static void change_and_report(struct editor *editor, int key)
{
    struct view *view = &editor->view;
    const char *message = messages_text(&editor->messages, change(editor, key));
    if (view_has_room_for(view, message)) {
        view->message = message;
        return;
    }
    view_draw(view);
    dialog_text(&view->canvas, item_label(view_item(view)), message, NULL);
}

static bool agrees_to_leave(struct view *view)
{
    const int count = draft_count(view->draft);
    return dialog_text(&view->canvas, "Leave",
                       count ? TEXT("Your %d change%s will be lost.", count, count > 1 ? "s" : "")
                             : "Nothing has been changed.",
                       "Leave without saving? Y/N");
}

/* Some terminals lack these keys, or keep them for themselves, so each has a stand-in. */
static int meaning_of(int key)
{
    static const int16_t same[][2] = {
        {'s', KEY_F10},    {'q', KEY_ESCAPE},  {'+', KEY_PAGE_UP},       {'-', KEY_PAGE_DOWN},
        {'\t', KEY_RIGHT}, {'\b', KEY_DELETE}, {KEY_RUB_OUT, KEY_DELETE}};
    for (size_t i = 0; i < COUNT(same); i++)
        if (key == same[i][0])
            return same[i][1];
    return key;
}

/* While no key is pressed, only the time changes, and that is on the first page. */
static int next_key(struct view *view)
{
    const struct draft *draft = view->draft;
    int key = KEY_NONE;
    for (int64_t drawn_s = INT64_MIN; key == KEY_NONE || key == KEY_REDRAW;) {
        const int64_t now_s = view->page ? 0 : snapshot_advance(&draft->start, draft->moment);
        if (now_s != drawn_s)
            view_draw(view);
        drawn_s = now_s;
        key = canvas_key(&view->canvas, false);
    }
    return meaning_of(key);
}

bool editor_run(struct editor *editor)
{
    struct view *view = &editor->view;
    while (view->canvas.status == STATUS_OK) {
        const int key = next_key(view);
        view->message = NULL;
        messages_clear(&editor->messages);
        switch (key) {
        case KEY_F10:
            return true;
        case KEY_ESCAPE:
            if (agrees_to_leave(view))
                return false;
            break;
        case '?':
            dialog_text(&view->canvas, "Keys", keys, NULL);
            break;
        case KEY_LEFT:
        case KEY_RIGHT:
            turn_page(view, key == KEY_LEFT ? -1 : 1);
            break;
        case KEY_ENTER:
        case KEY_PAGE_UP:
        case KEY_PAGE_DOWN:
        case KEY_DELETE:
        case '=':
        case 'd':
            change_and_report(editor, key);
            break;
        default:
            go_to_line(view, dialog_moved(key, view->line,
                                          view->draft->pages.each[view->page].count - 1, 0));
        }
    }
    return false;
}

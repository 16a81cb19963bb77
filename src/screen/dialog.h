/* Boxes that lie over the screen until they are answered. Esc gives false. */
#pragma once

#include "base/label.h"
#include "screen/canvas.h"

/* Shows text, which scrolls if it is long. With a question, it returns whether the answer is Y. */
bool dialog_text(struct canvas *canvas, const char *title, const char *text, const char *question);

struct dialog_list {
    int count, selected;
    struct label (*text_at)(const void *context, int index);
    const void *context;
};

bool dialog_pick(struct canvas *canvas, const char *title, struct dialog_list *list);

/* Edits `line`. The first character typed replaces all of it. Enter alone gives false. */
bool dialog_type(struct canvas *canvas, const char *title, struct label *line);

/* Where a key moves a position from 0 to `last`, of which `page` are in sight. */
int dialog_moved(int key, int position, int last, int page);

/* The first of `rows` lines to show, so that `selected` is in sight and `first` moves least. */
static inline int dialog_scrolled(int first, int selected, int rows)
{
    return MAX(MIN(first, selected), selected - rows + 1);
}

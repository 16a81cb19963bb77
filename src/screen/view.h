/* The editor's main screen: the pages on the left, one of them on the right, and help below. */
#pragma once

#include "screen/canvas.h"
#include "screen/draft.h"

struct view {
    struct canvas canvas;
    struct draft *draft;
    struct label title;
    const char *message;        /* shown in place of the help, unless it is NULL or "" */
    int page, line;             /* the selection */
    int first_page, first_line; /* at the top of the screen */
};

static inline struct item *view_item(const struct view *view)
{
    return &view->draft->pages.each[view->page].items[view->line];
}

/* `owner` is a struct view. */
void view_draw(void *owner);

/* Whether a message fits in the place of the help. */
bool view_has_room_for(struct view *view, const char *message);

/* The editor's lines, sorted into pages. */
#pragma once

#include "screen/topics.h"

/* One line: a heading, or else a setting, or else a topic. */
struct item {
    const char *heading;
    const struct setting *setting;
    enum topic_id topic;
    char *wanted; /* the value that the user has given it, from malloc; or NULL */
};

struct page {
    const char *title;
    struct item *items;
    int count;
};

struct pages {
    struct page *each;
    int count;
    struct item *items, *end; /* of all the pages */
};

#define FOR_EACH_ITEM(each, pages)                                                                 \
    for (struct item * (each) = (pages)->items; (each) < (pages)->end; (each)++)

/* No page is empty, or ends with a heading. Call pages_free() even if this fails. */
enum status pages_make(struct diag *diag, const struct board *board,
                       const struct snapshot *snapshot, struct pages *pages);
void pages_free(struct pages *pages);

static inline bool item_is(const struct item *item, enum topic_kind kind)
{
    return !item->heading && !item->setting && topics[item->topic].kind == kind;
}

/* As the BIOS's setup has it, or else the name that `cmos set` takes. */
const char *item_label(const struct item *item);

/* The numbers in a table or in source code, before their base is known. Private to the reader. */
#pragma once

#include "base/diag.h"
#include "dumps/paste.h"

enum item_kind { ITEM_VALUE, ITEM_UNKNOWN, ITEM_ADDRESS, ITEM_INDEX /* [0x10] = */ };

struct item {
    uint32_t digits; /* four bits each */
    uint8_t length;  /* how many there are */
    uint8_t base;    /* if the text marks it, as 0x does; else 0 */
    uint8_t kind;    /* an enum item_kind */
};

enum item_line_kind {
    LINE_EMPTY, /* only a comment or punctuation */
    LINE_LABEL, /* nothing in source code, and a heading elsewhere */
    LINE_OTHER, /* cannot be read */
    LINE_STAR,  /* stands for repeated rows */
    LINE_DATA,
};

/* There is one for each line of the paste. */
struct item_line {
    uint16_t first, count; /* its items */
    uint8_t kind;          /* an enum item_line_kind */
    uint8_t group_digits;  /* if its bytes were run together, as by `xxd -p`; else 0 */
    bool has_keyword;      /* DATA, db or the like; or a directive that we do not follow */
    bool has_words;        /* after its numbers */
};

struct items {
    struct item *each;
    size_t count, room;
    struct item_line *lines;
    bool is_source; /* most lines with numbers have a keyword */
    bool overflowed;
};

void items_free(struct items *items);

/* `items` starts out zeroed. */
enum status items_scan(struct diag *diag, const struct paste *paste, struct items *items);

/* Its value, in `base` unless it has its own. UINT32_MAX if a digit does not exist in that base. */
uint32_t item_value(const struct item *item, uint32_t base);

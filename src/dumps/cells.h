/* The words of a line, and the numbers among them, which are called cells. */
#pragma once

#include "base/util.h"

enum { GROUP_DIGITS = 4 };      /* a number this long holds several bytes, or is an address */
enum { FAR_ADDRESS = 0x30000 }; /* beyond the largest image, even in octal */

enum cell_kind { CELL_VALUE, CELL_NEGATIVE, CELL_UNKNOWN, CELL_ADDRESS, CELL_INDEX /* [16] = */ };

struct cell {
    const char *digits; /* in the text */
    uint16_t length;
    uint16_t repeats; /* more than 1 after `dup` or `times` */
    uint8_t base;     /* if the text marks it, as 0x does; else 0 */
    uint8_t kind;     /* an enum cell_kind */
};

/* Room for the cells of one line. It starts out zeroed. */
struct cells {
    struct cell *each;
    size_t room;
};

static inline void cells_free(struct cells *cells)
{
    free(cells->each);
}

static inline const char *skip_spaces(const char *at)
{
    return at + strspn(at, " ");
}

/* 0 at punctuation. A time of day is one word, and two bytes with a dash between them are two. */
size_t word_length(const char *at);

/* The first thing after the word at `at` that is not a space. */
static inline const char *skip_word(const char *at)
{
    return skip_spaces(at + word_length(at));
}

/* `list` is in lower case, with a space after each word. */
bool word_is_among(const char *word, size_t length, const char *list);

/* Takes 42, 0x42, &H42, $42, 42h, 66u, -16 and 01000010b; and --, ?? or xx for an unknown byte. */
bool cell_parse(const char *at, size_t length, struct cell *cell);

/* How many bytes of the dump it stands for; 0 for an address. */
size_t cell_bytes(const struct cell *cell);

/* In `base`, unless the cell has its own. UINT32_MAX if it is huge, or has a digit too high. */
uint32_t cell_value(const struct cell *cell, uint32_t base);

/* The `index`th byte of a cell in hex. */
uint8_t cell_byte(const struct cell *cell, size_t index, bool backwards);

/* One line of a hex dump, in whichever tool's style. Private to the text-dump reader. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { ROW_MOST_BYTES = 512, ROW_UNKNOWN = -1 };

struct dump_row {
    /* What the rows of one dump have in common, and the lines around them seldom do. */
    uint8_t address_digits; /* 0 for a row without an address */
    char separator;         /* ':', '|', ' ', or 's' after DEBUG's segment:offset */
    size_t group_digits;

    const char *address;  /* its digits, in the line */
    bool damaged;         /* something that is no byte stands among the bytes */
    bool spelt_backwards; /* its text column shows each group reversed, as after xxd -e */
    size_t count;
    int16_t bytes[ROW_MOST_BYTES];
};

/* A line that starts with an address, perhaps after a log's prefix. It may have no bytes. */
bool dump_row_parse(const char *line, struct dump_row *row);

/* A line of bytes with no address, as from `xxd -p`. */
bool dump_row_parse_bare(const char *line, struct dump_row *row);

void dump_row_reverse_groups(struct dump_row *row);

/* The 00 01 .. 0F over a grid. */
bool dump_row_is_header(const char *line);

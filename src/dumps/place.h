/* Which register a dump's first byte is. Private to the text-dump reader. */
#pragma once

#include "dumps/binary.h"

/* By their offset in the dump. */
struct dump_bytes {
    uint8_t bytes[BINARY_LARGEST];
    struct locations known;
    size_t end;
    bool length_given; /* nothing is missing from the end */
    bool from_memory;  /* the addresses are a debugger's */
};

enum status dump_place(struct diag *diag, const struct dump_bytes *dump, struct image *image);

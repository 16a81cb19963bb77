/* The lines of a pasted text, less what terminals, mail and forums wrap them in. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

struct paste_line {
    const char *text;
    unsigned number;
};

struct paste {
    struct paste_line *lines, *end; /* the caller frees `lines` */
};

/* Cuts up `text`. False if memory runs out. */
bool paste_split(char *text, struct paste *paste);

/* Whether a line looks like numbers, if mistyped ones, and not like words. */
bool paste_is_mostly_hex(const char *text);

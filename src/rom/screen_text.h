/* Text as a BIOS shows it, in code page 437, and how it is kept as UTF-8. */
#pragma once

#include "rom/segment.h"

enum { SCREEN_WIDTH = 80 };

/* Start with a length of 0. */
struct screen_text {
    size_t length;
    uint8_t bytes[SCREEN_WIDTH];
};

/* A control code becomes a space. Leading spaces, and what the screen has no room for, are lost. */
void screen_text_add(struct screen_text *text, uint8_t byte);

/* Replaces the text with the bytes from `address` up to the first control code. */
void screen_text_copy(struct screen_text *text, const struct segment *segment, uint32_t address);

/*
 * A copy, less any of the characters in `trimmed` at its end, that lives until
 * screen_text_free_all(). It is "" if memory is short.
 */
const char *screen_text_keep(struct reading *reading, const struct screen_text *text,
                             const char *trimmed);

void screen_text_free_all(struct rom *rom);

/* Code page 437, the characters of a PC's text screen. Its lower half is ASCII. */
#pragma once

#include "base/util.h"

enum { CP437_UPPER_HALF = 0x80, CP437_LONGEST_UTF8 = 3 };

/* Writes a character as UTF-8, with no zero after it, and returns the end. */
char *cp437_to_utf8(uint8_t character, char *at);

/*
 * Takes one character of the upper half from UTF-8 text, and moves `*text` past it. For any other
 * character this returns 0 and leaves `*text` alone.
 */
uint8_t cp437_from_utf8(const char **text);

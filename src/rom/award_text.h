/* Award's strings, which have codes among their characters that move the cursor, draw and jump. */
#pragma once

#include "rom/screen_text.h"

/*
 * Reads the string at `*address`, and moves that on to the next string. Returns false if the string
 * ends with the mark of a value that cannot be chosen.
 */
bool award_text_read(const struct segment *strings, bool is_version_6, uint32_t *address,
                     struct screen_text *text);

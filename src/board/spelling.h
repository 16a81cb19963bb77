/* The ways in which people write a setting's value. */
#pragma once

#include "base/util.h"

/*
 * Whether `typed` is another spelling of a choice: 1.44MB for 1.44M, VGA for EGA/VGA, on for
 * Enable. 1 and 0 stand for yes and no only `with_digits`, as a list may number them either way.
 */
bool spelling_matches(const char *typed, const char *choice, bool with_digits);

/* A size with its unit, such as 640K, 640 KiB or 3MB. */
bool spelling_scan_kib(const char *typed, uint32_t *kib);

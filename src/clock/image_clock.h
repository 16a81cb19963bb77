/* The time in an image that is not open as a target. */
#pragma once

#include "chip/rtc_time.h"

/* Reads it as `--image` would, silently. `century` is the byte that --century names, or 0. */
enum status image_clock_read(struct image *image, uint16_t century,
                             struct rtc_time_reading *reading);

/* A whole chip's registers, read into an image. */
#pragma once

#include "chip/rtc.h"

/* The clock, the control registers and bank 1. Reading C clears it, so that is optional. */
enum status capture_registers(struct rtc *rtc, bool with_flags, struct image *image);

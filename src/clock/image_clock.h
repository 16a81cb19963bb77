/* The clock in an image, which shows one moment for ever. */
#pragma once

#include "clock/clock.h"

struct clock image_clock_of(struct store *store);

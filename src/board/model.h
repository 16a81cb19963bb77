/* Telling an AT from a PS/2 where the checksum that would show it is wrong. */
#pragma once

#include "board/checksum.h"

/* The model that the RAM hints at, or IBM_NONE. `set` has been fitted to the RAM. */
enum ibm_model model_hinted_at(const struct checksum_set *set, const struct image *ram);

/* DOS's handles. Both functions return 0 or an errno value. */
#pragma once

#include "os/pc/pc.h"

/* One read, which may return fewer bytes than `size`. 0 bytes means the end of the file. */
int dos_read(uint16_t handle, uint8_t *bytes, size_t size, size_t *got);
int dos_write(uint16_t handle, const uint8_t *bytes, size_t count);

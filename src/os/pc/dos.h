/* DOS's handles. Both functions return 0 or an errno value. */
#pragma once

#include "os/pc/pc.h"

/* One read, which may return fewer bytes than `size`. 0 bytes means the end of the file. */
int dos_read(uint16_t handle, uint8_t *bytes, size_t size, size_t *got);
int dos_write(uint16_t handle, const uint8_t *bytes, size_t count);

enum { DOS_IS_DEVICE = 0x80, DOS_IS_CONSOLE = 0x03 };

/* The low byte of what DOS knows of an open handle. DOS_IS_CONSOLE counts only for a device. */
static inline uint8_t dos_device_kind(uint16_t handle)
{
    return (uint8_t)pc_call(DOS, (struct registers){0x4400, .bx = handle}).dx;
}

/* What IBM fixed about the RAM of the AT and the PS/2, and other makers copied. */
#pragma once

#include "base/util.h"

/* Whose arrangement of 0Eh-37h a BIOS follows. Nearly all follow the AT's. */
enum ibm_model { IBM_NONE, IBM_AT, IBM_PS2 };

enum {
    POST_FLAGS = 0x0e,    /* what the last power-on self-test found wrong */
    SHUTDOWN_CODE = 0x0f, /* where the BIOS jumps after the next reset */
    FLOPPY_TYPES = 0x10,
    EQUIPMENT = 0x14,
    BASE_MEMORY = 0x15,
    CENTURY_AT = 0x32,
    AT_LAST_BYTE = 0x33, /* after its sum, the AT keeps the memory size, the century and a flag */
    CENTURY_PS2 = 0x37,
};

/* In the AT's four bits for a disk type, this means that the type is in a byte of its own. */
enum { DISK_SEE_BYTE = 15 };

enum { LAST_FLOPPY_TYPE = 6 };

/* In a disk's control byte: it has more than eight heads. */
enum { MANY_HEADS = 0x08 };

/* Whether a byte is 19 or 20 in BCD, which is how a BIOS keeps the century. */
static inline bool century_is_plausible(uint8_t byte)
{
    return byte == 0x19 || byte == 0x20;
}

static inline uint8_t ibm_century_place(enum ibm_model model)
{
    return model == IBM_PS2 ? CENTURY_PS2 : CENTURY_AT;
}

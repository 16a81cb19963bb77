#include "cmos/century.h"

#include "cmos/checksum.h"

bool century_is_plausible(uint8_t byte)
{
    return byte == 0x19 || byte == 0x20;
}

/* The PS/2 comes first: the high byte of its CRC, at 32h, can be 19h or 20h too. */
uint16_t century_find(const struct image *ram)
{
    const uint16_t at = checksum_holds(checksum_ps2(), ram)  ? CENTURY_PS2
                        : checksum_holds(checksum_at(), ram) ? CENTURY_AT
                                                             : 0;
    return at && image_has(ram, at) && century_is_plausible(ram->byte[at]) ? at : 0;
}

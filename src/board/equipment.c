#include "board/equipment.h"

#include "base/bytes.h"
#include "os/medium.h"

enum { BIOS_DATA = 0x400, EQUIPMENT_WORD = 0x10, BASE_KIB = 0x13, CHARACTER_HEIGHT = 0x85 };
enum { BANK_KIB = 64, LEAST_KIB = 256, MOST_KIB = 640, MOST_WITH_VIDEO_RAM_KIB = 736 };

struct equipment equipment_of_machine(void)
{
    SCOPED(medium) memory = {0};
    uint8_t data[CHARACTER_HEIGHT + 1];
    if (!medium_open_memory(&memory) || !medium_read(&memory, BIOS_DATA, data, sizeof data))
        return (struct equipment){0};

    /* The BIOS takes a few KiB off the top for itself, and a memory manager may add video RAM. */
    const int base_kib = (little16(data + BASE_KIB) + BANK_KIB - 1) / BANK_KIB * BANK_KIB;
    /* Only an EGA or VGA sets the height. The word then has its current mode, and not its kind. */
    const uint8_t mask = data[CHARACTER_HEIGHT] ? EQUIPMENT_FPU : EQUIPMENT_FPU | EQUIPMENT_VIDEO;
    return (struct equipment){base_kib >= LEAST_KIB &&
                                  little16(data + BASE_KIB) <= MOST_WITH_VIDEO_RAM_KIB,
                              data[EQUIPMENT_WORD] & mask, (uint16_t)MIN(base_kib, MOST_KIB)};
}

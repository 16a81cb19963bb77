#include "os/pc/bios_waits.h"

#include "os/pc/pc.h"

enum { DIVIDER_AND_RATE = 0x7f, RUNNING_AT_1024_HZ = 0x26, WAIT_IS_RUNNING = 0x01 };

struct bios_wait {
    uint32_t flag_pointer; /* the segment and offset of a byte that is marked at the end */
    uint32_t microseconds; /* that are left */
    uint8_t state;
};

#define BIOS_WAIT PC_MEMORY(volatile struct bios_wait, 0x498)

/*
 * Ours is longer than any real one. That tells it from another program's, even to a later run, and
 * keeps the BIOS from ending it if the periodic interrupt is on.
 */
#define OUR_LENGTH_US UINT32_MAX
#define OUR_FLAG_POINTER 0x004000a0 /* the state itself, as in the BIOS's own waits */

void bios_waits_follow(uint8_t register_a)
{
    const bool is_fit = (register_a & DIVIDER_AND_RATE) == RUNNING_AT_1024_HZ;
    const bool is_running = BIOS_WAIT->state & WAIT_IS_RUNNING;
    if (!is_fit && !is_running) {
        BIOS_WAIT->flag_pointer = OUR_FLAG_POINTER;
        BIOS_WAIT->microseconds = OUR_LENGTH_US;
        BIOS_WAIT->state = WAIT_IS_RUNNING;
    } else if (is_fit && is_running && BIOS_WAIT->microseconds > OUR_LENGTH_US / 2) {
        BIOS_WAIT->state = 0;
    }
}

/* What this machine's power-on self-test has found, from the BIOS's variables at 400h. */
#pragma once

#include "base/util.h"

/* The bits that the BIOS's equipment word and the RAM's equipment byte have in common. */
enum { EQUIPMENT_FPU = 0x02, EQUIPMENT_VIDEO = 0x30 };

struct equipment {
    bool is_known;
    uint8_t bits;
    uint16_t base_kib;
};

/* Not known if the system refuses its memory, or if the machine was not started by a BIOS. */
struct equipment equipment_of_machine(void);

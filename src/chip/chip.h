/* A chip on a bus: what the board says about it, and what the driver has learnt. */
#pragma once

#include "bus/bus.h"
#include "chip/regs.h"
#include "time/calendar.h"

enum upper_bank { UPPER_UNKNOWN, UPPER_PRESENT, UPPER_ABSENT, UPPER_ALIAS };

struct rtc {
    struct bus *bus;
    struct diag *diag;
    const struct part *part;

    /* The board's facts. Each location is 0 if there is none. */
    uint16_t century, day_alarm, month_alarm;
    uint16_t century_copy, bios_century; /* written, never read: a named one, and a BIOS's in BCD */
    enum divider_kind divider;
    bool may_alias_century; /* 37h can be another name for 32h, as it is in QEMU */
    bool flags_are_taken;   /* an interrupt handler reads register C before we can */

    /* What has been learnt, or was known beforehand. */
    const struct part *bank1_part; /* as its model byte has it */
    bool bank1_proved, plain_proved;
    bool dv0, dv0_at_rest; /* bit 4 of register A: now, and as bank_restore() leaves it */
    uint16_t size;         /* of bank 0; 0 until it is known */
    enum upper_bank upper;
    bool has_written; /* a change has been made, and has held */
};

static inline bool rtc_has_registers(const struct rtc *rtc)
{
    return bus_knows(rtc->bus, REG_A) && bus_knows(rtc->bus, REG_B);
}

/* Whether the part has a bank 1, and the back end can serve it. */
static inline bool rtc_has_bank1(const struct rtc *rtc)
{
    return part_has(rtc->part, PART_BANK1) && bus_knows(rtc->bus, REG_4B);
}

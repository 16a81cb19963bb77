/* A chip on a bus: what the board says about it, and what the driver has learnt. */
#pragma once

#include "bus/bus.h"
#include "chip/regs.h"
#include "time/calendar.h"

enum upper_bank { UPPER_UNKNOWN, UPPER_PRESENT, UPPER_ABSENT, UPPER_ALIAS };

/* The reason to expect an upper bank where all 128 bytes read the same. */
enum upper_sign {
    UPPER_SIGN_NONE,
    UPPER_SIGN_ACPI,  /* the board is recent enough to have one, so 00 or FF may be blank RAM */
    UPPER_SIGN_GIVEN, /* the user, a layout or a fake's description says that there is one */
};

struct rtc {
    struct bus *bus;
    struct diag *diag;
    const struct part *part;

    /* Where this board keeps these bytes. A location of 0 means that it has none. */
    uint16_t century, day_alarm, month_alarm;
    /*
     * Further century bytes that are kept in step with `century`, but never read: the one that the
     * user named, and the BIOS's own, which is always BCD.
     */
    uint16_t century_copy, bios_century;
    enum divider_kind divider;
    enum upper_sign upper_sign;
    bool flags_are_taken; /* an interrupt handler reads register C before we can */
    uint32_t *alarm_note; /* two words that outlast the command, for alarm_note.h; or NULL */

    /* What has been learnt, or was known beforehand. */
    const struct part *bank1_part; /* the part that the model byte in bank 1 names */
    bool bank1_proved, plain_proved;
    bool dv0, dv0_at_rest; /* bit 4 of register A: now, and as bank_restore() leaves it */
    uint16_t size;         /* of bank 0; 0 until it is known */
    enum upper_bank upper;
    bool upper_needs_trial; /* `upper` is a guess from `upper_sign`; only a write can confirm it */
    bool has_written;       /* a write has been made, and it read back correctly */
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

#include "chip/update.h"

#include "chip/regs.h"
#include "time/calendar.h"

enum {
    BUSY_POLLS = 2000, /* an MC146818 is busy for 2.2 ms; an emulator on a loaded host, longer */
    MOST_PASSES = 50,
};
#define BUSY_POLL_NS (100 * NS_PER_US)

bool update_hides(uint16_t location)
{
    return location <= REG_YEAR;
}

enum status update_wait_bit(struct bus *bus, uint16_t location, uint8_t bit, uint8_t *value)
{
    for (int polls = 0; polls < BUSY_POLLS; polls++) {
        TRY(bus_read(bus, location, value));
        if (!(*value & bit) || bus->traits.inert)
            return STATUS_OK;
        bus_sleep(bus, BUSY_POLL_NS);
    }
    return MISBEHAVED(bus->diag,
                      "%s never falls: the chip has claimed to be in an update for over %d ms. "
                      "Switch the machine off and on; if it stays, replace the chip",
                      location == REG_A ? "UIP" : "INCR",
                      (int)(BUSY_POLLS * BUSY_POLL_NS / NS_PER_MS));
}

static enum status wait_unless_stuck(struct bus *bus, bool *stuck)
{
    uint8_t a = 0;
    if (*stuck || !bus_knows(bus, REG_A))
        return STATUS_OK;
    const enum status status = update_wait_bit(bus, REG_A, A_UIP, &a);
    *stuck = status == STATUS_MISBEHAVED && a & A_UIP;
    return *stuck ? STATUS_OK : status;
}

enum status update_wait(struct bus *bus)
{
    bool stuck = false;
    return wait_unless_stuck(bus, &stuck);
}

/*
 * UIP gives only 244 µs of warning, and the process can be preempted for longer. Two reads within
 * one update return the same junk. So wait for UIP to fall before each pass, and repeat until two
 * passes agree.
 */
enum status update_read(struct bus *bus, const uint16_t *locations, size_t count, uint8_t *values)
{
    bool stuck = false;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
        bool agree = pass > 0;
        TRY(wait_unless_stuck(bus, &stuck));
        for (size_t i = 0; i < count; i++) {
            uint8_t value;
            TRY(bus_read(bus, locations[i], &value));
            agree = agree && ((value ^ values[i]) & (locations[i] == REG_A ? ~A_UIP : 0xff)) == 0;
            values[i] = value;
        }
        if (agree)
            return STATUS_OK;
    }
    return MISBEHAVED(
        bus->diag,
        "the time registers never hold still: something else is using the chip, or it is faulty");
}

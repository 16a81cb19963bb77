#include "chip/tick.h"

#include "chip/update.h"
#include "os/process.h"

#define PATIENCE_NS (1500 * NS_PER_MS)
#define LONGEST_SPIN_NS (5 * NS_PER_MS)
#define UIP_LEAD_NS (244 * NS_PER_US)
#define UIP_NAP_NS (210 * NS_PER_US)
#define LONGEST_UPDATE_NS (2600 * NS_PER_US) /* from the rise of UIP, plus one nap */

/* A glance during an update can return junk, so confirm a change with a reliable read. */
static enum status confirm(const struct tick_source *source, uint8_t old_second, bool *changed)
{
    uint8_t second;
    if (!*changed || !source->read_second)
        return STATUS_OK;
    TRY(source->read_second(source, &second));
    *changed = second != old_second;
    return STATUS_OK;
}

enum status tick_find(const struct tick_source *source, int64_t expected_ns, struct tick *tick)
{
    struct bus *bus = source->bus;
    const int64_t start_ns = bus_now_ns(bus, BUS_STEADY);
    int64_t not_before_ns = start_ns;
    int64_t spin_until_ns = expected_ns ? expected_ns + LONGEST_SPIN_NS : 0;
    int64_t imminent_ns = 0;
    struct glance glance = {0};
    TRY(source->read_second ? source->read_second(source, &glance.second)
                            : source->glance(source, &glance));
    const uint8_t old_second = glance.second;

    for (int64_t before_ns = bus_now_ns(bus, BUS_STEADY);;) {
        const bool was_imminent = glance.imminent;
        TRY(source->glance(source, &glance));
        const int64_t after_ns = bus_now_ns(bus, BUS_STEADY);
        bool changed = glance.second != old_second;
        TRY(confirm(source, old_second, &changed));
        if (changed) {
            /*
             * The tick is the start of the update. Junk read during the update can equal the old
             * second, so bound the tick by when UIP rose.
             */
            if (was_imminent && after_ns - imminent_ns < LONGEST_UPDATE_NS)
                not_before_ns = MIN(not_before_ns, imminent_ns + source->warning_ns);
            not_before_ns = MIN(not_before_ns, after_ns);
            *tick = (struct tick){(not_before_ns + after_ns) / 2, (after_ns - not_before_ns) / 2};
            return STATUS_OK;
        }
        if (before_ns - start_ns > PATIENCE_NS)
            break;

        not_before_ns = before_ns + (glance.imminent ? 0 : source->warning_ns);
        if (glance.imminent && !was_imminent) {
            imminent_ns = after_ns;
            spin_until_ns = after_ns + LONGEST_SPIN_NS;
        }
        before_ns = after_ns;
        if (after_ns >= spin_until_ns || after_ns < expected_ns) {
            TRY(interrupt_check(bus->diag));
            bus_sleep(bus, source->nap_ns);
            before_ns = bus_now_ns(bus, BUS_STEADY);
        }
    }
    if (glance.imminent)
        return MISBEHAVED(bus->diag, "UIP never falls, and the seconds do not change");
    return FAIL(bus->diag, STATUS_NO_TIME,
                "the seconds never change: no tick came in %d ms, though the clock is switched on. "
                "Its crystal or battery may be dead",
                (int)(PATIENCE_NS / NS_PER_MS));
}

/* Once UIP has been seen, read only the seconds. That halves the time of each glance. */
static enum status glance_at_chip(const struct tick_source *source, struct glance *glance)
{
    struct bus *bus = source->bus;
    uint8_t a = A_UIP;
    if (!glance->imminent)
        TRY(bus_peek(bus, REG_A, &a));
    glance->imminent = a & A_UIP;
    return bus_peek(bus, REG_SECONDS, &glance->second);
}

static enum status read_chips_second(const struct tick_source *source, uint8_t *second)
{
    return update_read(source->bus, &(const uint16_t){REG_SECONDS}, 1, second);
}

enum status tick_find_on(struct rtc *rtc, int64_t expected_ns, struct tick *tick)
{
    const struct tick_source source = {rtc->bus, glance_at_chip, read_chips_second, UIP_LEAD_NS,
                                       UIP_NAP_NS};
    TRY(bank_restore(rtc));
    return tick_find(&source, expected_ns, tick);
}

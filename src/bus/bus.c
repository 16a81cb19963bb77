#include "bus/bus.h"

#include "os/hostclock.h"
#include "time/calendar.h"

/* The outermost bus that has this operation, or else the back end. */
#define FIND_OPERATION(bus, operation)                                                             \
    while (!(bus)->ops->operation && (bus)->inner)                                                 \
    (bus) = (bus)->inner

struct bus bus_wrapping(struct bus *inner, const struct bus_ops *ops)
{
    return (struct bus){.ops = ops, .inner = inner, .diag = inner->diag, .traits = inner->traits};
}

enum status bus_read(struct bus *bus, uint16_t location, uint8_t *value)
{
    while (!bus->ops->read)
        bus = bus->inner;
    return bus->ops->read(bus, location, value);
}

enum status bus_peek(struct bus *bus, uint16_t location, uint8_t *value)
{
    while (!bus->ops->peek && !bus->ops->read)
        bus = bus->inner;
    return (bus->ops->peek ? bus->ops->peek : bus->ops->read)(bus, location, value);
}

enum status bus_write(struct bus *bus, uint16_t location, uint8_t value, uint8_t steering)
{
    while (!bus->ops->write)
        bus = bus->inner;
    return bus->ops->write(bus, location, value, steering);
}

bool bus_knows(const struct bus *bus, size_t location)
{
    FIND_OPERATION(bus, knows);
    return !bus->ops->knows || bus->ops->knows(bus, location);
}

int64_t bus_now_ns(struct bus *bus, enum bus_clock clock)
{
    FIND_OPERATION(bus, now_ns);
    if (bus->ops->now_ns)
        return bus->ops->now_ns(bus, clock);
    return clock == BUS_WALL ? hostclock_wall_ns() : hostclock_steady_ns();
}

void bus_sleep(struct bus *bus, int64_t span_ns)
{
    FIND_OPERATION(bus, sleep);
    if (span_ns > 0 && bus->ops->sleep)
        bus->ops->sleep(bus, span_ns);
    else
        hostclock_sleep(span_ns);
}

void bus_wait_until(struct bus *bus, int64_t wall_ns)
{
    const int64_t spin_ns = bus->traits.virtual_time ? 0 : NS_PER_MS;
    /* By the steady clock, so that a step of the system clock cannot prolong the wait. */
    const int64_t ahead_ns = wall_ns - bus_now_ns(bus, BUS_WALL);
    const int64_t end_ns = bus_now_ns(bus, BUS_STEADY) + ahead_ns;
    for (int64_t left_ns = ahead_ns; left_ns > 0; left_ns = end_ns - bus_now_ns(bus, BUS_STEADY))
        if (left_ns > spin_ns)
            bus_sleep(bus, left_ns - spin_ns);
}

enum status bus_yield(struct bus *bus, int64_t span_ns)
{
    FIND_OPERATION(bus, yield);
    if (bus->ops->yield)
        return bus->ops->yield(bus, span_ns);
    hostclock_sleep(span_ns);
    return STATUS_OK;
}

enum status bus_close(struct bus *bus)
{
    FIND_OPERATION(bus, close);
    return bus->ops->close ? bus->ops->close(bus) : STATUS_OK;
}

#include "bus/dryrun.h"

#include "base/bytes.h"

/*
 * Reading register C clears it, so a dry run answers for it without reading the chip. A 64-byte
 * chip repeats it at 4Ch, but the driver never reads that.
 */
enum { CLEARS_ON_READ = 0x0c };

static bool answer_without_chip(const struct bus *bus, uint16_t location, uint8_t *value)
{
    const struct held_write *held = &((const struct dryrun_bus *)bus)->held[location];
    *value = held->after;
    return held->written || (location == CLEARS_ON_READ && !bus->traits.inert);
}

static enum status dryrun_read(struct bus *bus, uint16_t location, uint8_t *value)
{
    return answer_without_chip(bus, location, value) ? STATUS_OK
                                                     : bus_read(bus->inner, location, value);
}

static enum status dryrun_peek(struct bus *bus, uint16_t location, uint8_t *value)
{
    return answer_without_chip(bus, location, value) ? STATUS_OK
                                                     : bus_peek(bus->inner, location, value);
}

static enum status dryrun_write(struct bus *bus, uint16_t location, uint8_t value, uint8_t steering)
{
    struct held_write *held = &((struct dryrun_bus *)bus)->held[location];
    if (steering) {
        uint8_t real;
        TRY(bus_read(bus->inner, location, &real));
        held->before = with_bits(held->before, steering, value);
        held->after = with_bits(held->after, steering, value);
        return bus_write(bus->inner, location, with_bits(real, steering, value), steering);
    }
    if (!held->written)
        TRY(dryrun_read(bus, location, &held->before));
    held->written = true;
    held->after = value;
    return STATUS_OK;
}

void dryrun_wrap(struct dryrun_bus *dryrun, struct bus *inner)
{
    static const struct bus_ops ops = {
        .read = dryrun_read, .peek = dryrun_peek, .write = dryrun_write};
    *dryrun = (struct dryrun_bus){.bus = bus_wrapping(inner, &ops)};
    dryrun->bus.traits.dry_run = true;
}

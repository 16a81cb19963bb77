#include "rig.h"

#include <stdlib.h>

#include "clock/kinds.h"

static void maybe_stall(struct rig *rig)
{
    if (rig->stall_in && --rig->stall_in == 0)
        bus_sleep(rig->bus.inner, rig->stall_ns);
}

static enum status rig_read(struct bus *bus, uint16_t location, uint8_t *value)
{
    struct rig *rig = (struct rig *)bus;
    maybe_stall(rig);
    const char diversion = rig->diversions && *rig->diversions ? *rig->diversions++ : '.';
    if (diversion != '.')
        location = diversion == 'A' ? REG_A : REG_SECONDS;
    return bus_read(bus->inner, location, value);
}

static enum status rig_write(struct bus *bus, uint16_t location, uint8_t value, uint8_t steering)
{
    static const uint8_t kernels[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0x0a, 0x0b, 0x0d, 0x32};
    struct rig *rig = (struct rig *)bus;
    maybe_stall(rig);
    rig->writes++;
    if (rig_random(&rig->stray_seed, 100) < rig->stray_percent)
        location = kernels[rig_random(&rig->stray_seed, COUNT(kernels))];
    return bus_write(bus->inner, location, value, steering);
}

static void rig_sleep(struct bus *bus, int64_t span_ns)
{
    bus_sleep(bus->inner, span_ns + (span_ns >= NS_PER_MS ? ((struct rig *)bus)->oversleep_ns : 0));
}

void rig_init(struct rig *rig, const char *chip)
{
    static const struct bus_ops ops = {.read = rig_read, .write = rig_write, .sleep = rig_sleep};
    const struct part *part;
    struct fake fresh;
    *rig = (struct rig){0};
    assert_ok(part_parse(&rig->diag, chip, &part));
    fake_init(&fresh, part, (const uint8_t[]){1, 2, 3, 4, 5, 6});
    fake_set_time(&fresh, &(struct civil){2031, 7, 4, 15, 30, 0});
    fake_bus_in_memory(&rig->fake, &rig->diag, &fresh);
    rig->chip = &rig->fake.state.chip;
    rig->bus = bus_wrapping(&rig->fake.bus, &ops);
    rtc_init(&rig->rtc, &rig->bus, part);
    rig->store.rtc = &rig->rtc;
    rig->store.facts = &rig->facts;
    rig->clock = chip_clock_of(&rig->store);
}

void rig_share(struct rig *rig)
{
    shared_bus_wrap(&rig->shared, &rig->bus, true);
    rig->rtc.bus = &rig->shared.bus;
    rig->diag.stream = &rig->said;
}

int rig_lines_said(struct rig *rig)
{
    int lines = 0;
    assert_ok(bus_close(rig->rtc.bus));
    for (size_t at = 0; at < rig->said.used; at++)
        lines += rig->said.data[at] == '\n';
    free(rig->said.data);
    return lines;
}

uint32_t rig_random(uint32_t *seed, uint32_t below)
{
    *seed = *seed * 1103515245 + 12345;
    return (*seed >> 8) % below;
}

uint8_t rig_bcd(int value)
{
    return value / 10 * 16 + value % 10;
}

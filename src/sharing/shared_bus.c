#include "sharing/shared_bus.h"

#include "chip/codec.h"
#include "chip/update.h"

/*
 * The lengths of the runs are a matter of odds. In QEMU, beside a kernel that read the clock
 * without pause, 197 million reads held 911 false runs of eight, five pairs of them, and never
 * three in a row.
 */
enum {
    QUIET_RUN = 2,
    BUSY_RUN = 8,
    SUSPECT_RUNS = 3,
    CONTESTED_RUNS = 6,
    USUAL_A = 0x26,
    MOST_READS = 2000,
    MOST_WRITES = 60, /* beside a busy second master, one write in three can miss */
    MOST_HARMLESS_MISSES = 10,
};
#define RETRY_PAUSE_NS (20 * NS_PER_US)

static struct shared_bus *outer_of(struct bus *bus)
{
    return (struct shared_bus *)bus->inner;
}

static bool changes_when_read(const struct shared_bus *shared, uint16_t location)
{
    return location == REG_C || location == REG_SMI_2 || location == REG_SMI_3 ||
           (location == REG_EXT_DATA && shared->bursting);
}

static enum status sure_peek(struct bus *bus, uint16_t location, uint8_t *value)
{
    return bus_peek(bus->inner, location, value);
}

static bool differ(uint16_t location, uint8_t a, uint8_t b)
{
    return (a ^ b) & reg_writable_bits(location);
}

/*
 * How many runs must agree. Linux's driver can divert a whole run to registers that hold one value:
 * at 26 minutes and 26 seconds, seven of its reads in a row give 26h (the seconds, the minutes and
 * register A). So 26h needs more runs.
 */
static int runs_to_believe(const struct shared_bus *shared, uint16_t location, uint8_t value)
{
    if (shared->contested)
        return CONTESTED_RUNS;
    const bool suspect = value == USUAL_A && location != REG_A;
    return suspect && shared->run_length == BUSY_RUN ? SUSPECT_RUNS : 1;
}

/*
 * Reads until the value is certain. A run is `run_length` equal reads in a row, and a value is
 * accepted once enough successive runs give it.
 */
static enum status sure_read(struct bus *bus, uint16_t location, uint8_t *value)
{
    struct shared_bus *shared = (struct shared_bus *)bus;
    TRY(bus_read(bus->inner, location, value));
    if (changes_when_read(shared, location))
        return STATUS_OK;
    uint8_t latest = *value;
    for (int reads = 1, equal = 1, runs = 0; runs < runs_to_believe(shared, location, *value);
         reads++) {
        const uint8_t before = latest;
        if (reads == MOST_READS)
            return MISBEHAVED(
                bus->diag,
                "register %s reads differently every time: something else is using the chip",
                location_label(location).text);
        TRY(bus_read(bus->inner, location, &latest));
        if (latest != before) {
            equal = 0;
            shared->run_length = BUSY_RUN;
            /* The time, and the bits that cannot be written, change by themselves. */
            shared->contested |= !update_hides(location) && differ(location, latest, before);
        }
        if (++equal == shared->run_length) {
            runs = latest == *value ? runs + 1 : 1;
            *value = latest;
            equal = 0;
        }
    }
    if (location == REG_4A)
        shared->bursting = *value & XA_BME;
    return STATUS_OK;
}

static enum status shared_read(struct bus *bus, uint16_t location, uint8_t *value)
{
    TRY(bus_read(bus->inner, location, value));
    registers_note_ram(&outer_of(bus)->saved, location, *value);
    return STATUS_OK;
}

static enum status shared_peek(struct bus *bus, uint16_t location, uint8_t *value)
{
    return bus_peek(bus->inner, location, value);
}

static enum status read_safely(struct bus *sure, uint16_t location, uint8_t *value)
{
    return update_hides(location) ? update_read(sure, &location, 1, value)
                                  : bus_read(sure, location, value);
}

/* A stray write to A can switch the bank, and then a read-back of 40h-7Fh proves nothing. */
static enum status bank_has_moved(struct shared_bus *shared, uint16_t location, bool *moved)
{
    uint8_t a = shared->saved.byte[REG_A];
    if (location >= IMAGE_WINDOW)
        TRY(bus_read(&shared->sure, REG_A, &a));
    *moved = (a ^ shared->saved.byte[REG_A]) & A_DV0;
    return STATUS_OK;
}

/*
 * Repeats a write until it arrives. It has missed if the register still holds `old`. If it misses
 * every time and changes nothing else, the cause is a stuck bit or a locked range, which the
 * caller's own read-back will report.
 */
static enum status deliver(struct shared_bus *shared, uint16_t location, uint8_t old, uint8_t value,
                           uint8_t steering)
{
    struct bus *sure = &shared->sure;
    int harmless = 0;
    for (int writes = 0; writes < MOST_WRITES && harmless < MOST_HARMLESS_MISSES; writes++) {
        uint8_t seen = old;
        bool moved, harmed;
        if (update_hides(location))
            TRY(update_wait(sure));
        TRY(bus_write(sure, location, value, steering));
        TRY(bank_has_moved(shared, location, &moved));
        if (!moved)
            TRY(read_safely(sure, location, &seen));
        if (differ(location, seen, old)) {
            /*
             * Count an earlier harmless miss as a stray, except in 00h-09h, where an update can
             * swallow a write too.
             */
            shared->strays += harmless > 0 && !update_hides(location);
            return registers_note_write(sure, &shared->saved, location, seen, steering);
        }
        shared->run_length = BUSY_RUN;
        TRY(registers_repair(sure, &shared->saved, value, &harmed, &shared->repaired));
        shared->strays += harmed;
        harmless = harmed ? 0 : harmless + 1;
        bus_sleep(sure, RETRY_PAUSE_NS);
    }
    return STATUS_OK;
}

/*
 * Skips a write of the value that a register already holds, since a miss could not be detected. A
 * time register must be written even so, to load its counter, so it is given another value first.
 */
static enum status shared_write(struct bus *bus, uint16_t location, uint8_t value, uint8_t steering)
{
    struct shared_bus *shared = outer_of(bus);
    TRY(registers_refresh(&shared->sure, &shared->saved));

    /* Use the saved A and B: a write to them may start the clock, and must not be delayed. */
    const bool is_control = location == REG_A || location == REG_B;
    uint8_t old = is_control ? shared->saved.byte[location] : value;
    if (!differ(location, old, value))
        TRY(read_safely(&shared->sure, location, &old));
    if (!differ(location, old, value)) {
        if (!codec_is_time(location))
            return STATUS_OK;
        TRY(deliver(shared, location, old, old ^ 1, steering));
        old ^= 1;
    }
    return deliver(shared, location, old, value, steering);
}

static enum status shared_yield(struct bus *bus, int64_t span_ns)
{
    outer_of(bus)->saved = (struct saved_registers){0};
    return bus_yield(bus->inner, span_ns);
}

static enum status shared_close(struct bus *bus)
{
    const struct shared_bus *shared = outer_of(bus);
    if (shared->strays)
        diag_warn(bus->diag,
                  "a write went astray, as something else was using the chip, and was repeated. "
                  "Put right afterwards: %s",
                  shared->repaired.text[0] ? shared->repaired.text : "nothing was found changed");
    return bus_close(bus->inner);
}

void shared_bus_wrap(struct shared_bus *shared, struct bus *inner, bool expected)
{
    static const struct bus_ops sure_ops = {.read = sure_read, .peek = sure_peek};
    static const struct bus_ops ops = {.read = shared_read,
                                       .peek = shared_peek,
                                       .write = shared_write,
                                       .yield = shared_yield,
                                       .close = shared_close};
    *shared = (struct shared_bus){.sure = bus_wrapping(inner, &sure_ops),
                                  .run_length = expected ? BUSY_RUN : QUIET_RUN};
    shared->bus = bus_wrapping(&shared->sure, &ops);
    shared->bus.traits.bursts_slip = true;
}

#include "sharing/registers.h"

#include "chip/codec.h"
#include "chip/update.h"

enum { MOST_REPAIRS = 120, NOTHING = IMAGE_WINDOW };
#define LONGEST_AGE_NS (500 * NS_PER_MS)

/*
 * In the order of repair. The modes and the century come before the time that depends on them,
 * and the weekday after it, because QEMU computes the weekday.
 */
static const uint16_t watched[] = {
    REG_B,       REG_A,           REG_IBM_CENTURY,   REG_PS2_CENTURY,   REG_YEAR,
    REG_MONTH,   REG_DAY,         REG_HOURS,         REG_MINUTES,       REG_SECONDS,
    REG_WEEKDAY, REG_HOURS_ALARM, REG_MINUTES_ALARM, REG_SECONDS_ALARM, REG_D,
};

static enum status read_watched(struct bus *bus, struct saved_registers *saved)
{
    uint8_t values[COUNT(watched)];
    TRY(update_read(bus, watched, COUNT(watched), values));
    saved->steady_ns = bus_now_ns(bus, BUS_STEADY);
    for (size_t i = 0; i < COUNT(watched); i++) {
        saved->byte[watched[i]] = values[i];
        saved->known[watched[i]] = true;
    }
    return STATUS_OK;
}

static bool is_running(const struct saved_registers *saved)
{
    return (saved->byte[REG_A] & (A_DV2 | A_DV1)) == A_DV1 && !(saved->byte[REG_B] & B_SET);
}

enum status registers_refresh(struct bus *bus, struct saved_registers *saved)
{
    const bool fresh =
        saved->known[REG_A] &&
        (!is_running(saved) || bus_now_ns(bus, BUS_STEADY) - saved->steady_ns < LONGEST_AGE_NS);
    return fresh ? STATUS_OK : read_watched(bus, saved);
}

void registers_note_ram(struct saved_registers *saved, uint16_t location, uint8_t value)
{
    if (location >= IMAGE_RAM && location < IMAGE_WINDOW) {
        saved->byte[location] = value;
        saved->known[location] = true;
    }
}

/* One write can change other registers: SET clears UIE, and QEMU converts the time to a mode. */
enum status registers_note_write(struct bus *bus, struct saved_registers *saved, uint16_t location,
                                 uint8_t value, uint8_t steering)
{
    if (location >= IMAGE_WINDOW)
        return STATUS_OK;
    saved->byte[location] = value;
    saved->known[location] = true;
    const bool affects_others =
        location < IMAGE_RAM || location == REG_IBM_CENTURY || location == REG_PS2_CENTURY;
    return affects_others && !steering ? read_watched(bus, saved) : STATUS_OK;
}

/*
 * Advances the saved time to the moment of `now`. If the saved time is invalid, we cannot predict
 * it, so the time registers are marked unknown.
 */
static void advance(struct saved_registers *expected, const struct saved_registers *now)
{
    uint8_t *reg = expected->byte;
    struct civil time = codec_decode_time(reg);
    struct label why;
    time.year += 2000;
    if (time.year < 2000 || !civil_is_valid(&time, &why)) {
        for (size_t at = 0; at <= REG_YEAR; at++)
            expected->known[at] =
                at == REG_SECONDS_ALARM || at == REG_MINUTES_ALARM || at == REG_HOURS_ALARM;
        return;
    }

    /* The phase of the second is not known, so there may have been one tick more. */
    int64_t seconds = civil_to_seconds(&time) + (now->steady_ns - expected->steady_ns) / NS_PER_S;
    seconds += now->byte[REG_SECONDS] == codec_encode(reg[REG_B], (int)((seconds + 1) % 60));
    const struct civil later = civil_from_seconds(seconds);
    codec_encode_time(&later, reg);
    if (later.day != time.day)
        expected->known[REG_WEEKDAY] = expected->known[REG_IBM_CENTURY] =
            expected->known[REG_PS2_CENTURY] = false;
}

static bool is_wrong(const struct saved_registers *expected, const struct saved_registers *now,
                     uint16_t at)
{
    return expected->known[at] && (expected->byte[at] ^ now->byte[at]) & reg_writable_bits(at);
}

/* The next register to put right, or NOTHING. */
static uint16_t first_wrong(const struct saved_registers *expected,
                            const struct saved_registers *now)
{
    for (size_t i = 0; i < COUNT(watched); i++)
        if (is_wrong(expected, now, watched[i]))
            return watched[i];
    uint16_t at = IMAGE_RAM;
    while (at < NOTHING && !is_wrong(expected, now, at))
        at++;
    return at;
}

/*
 * Whether our stray write hit a register. The other master may change registers for its own
 * reasons, so a changed register counts only if it now holds the stray value. In a running clock's
 * time any wrong value counts: it may have ticked since, or QEMU may have normalised it.
 */
static bool shows_a_hit(const struct saved_registers *expected, const struct saved_registers *now,
                        uint8_t stray)
{
    for (uint16_t at = 0; at != IMAGE_WINDOW; at++) {
        const uint8_t kept = at == REG_B ? (uint8_t)~B_UIE : reg_writable_bits(at);
        const bool counts = is_running(expected) && codec_is_time(at);
        if (is_wrong(expected, now, at) && (counts || ((now->byte[at] ^ stray) & kept) == 0))
            return true;
    }
    return false;
}

static enum status read_again(struct bus *bus, const struct saved_registers *saved,
                              struct saved_registers *now)
{
    *now = *saved;
    for (uint16_t at = IMAGE_RAM; at != IMAGE_WINDOW; at++)
        if (saved->known[at])
            TRY(bus_read(bus, at, &now->byte[at]));
    return read_watched(bus, now);
}

/* A repair can go astray too, so everything is read again after each. */
enum status registers_repair(struct bus *bus, const struct saved_registers *saved, uint8_t stray,
                             bool *harmed, struct label *repaired)
{
    *harmed = false;
    for (int repairs = 0; repairs < MOST_REPAIRS; repairs++) {
        struct saved_registers expected = *saved;
        struct saved_registers now;
        TRY(read_again(bus, saved, &now));
        if (is_running(saved))
            advance(&expected, &now);
        *harmed = *harmed || shows_a_hit(&expected, &now, stray);
        const uint16_t at = first_wrong(&expected, &now);
        if (!*harmed || at == NOTHING)
            return STATUS_OK;

        const struct label what = codec_is_time(at) ? label_of("the time, to within a second")
                                                    : label_of("register %02x", at);
        if (!strstr(repaired->text, what.text))
            label_list(repaired, what.text);
        TRY(update_wait(bus));
        TRY(bus_write(bus, at, expected.byte[at] & reg_writable_bits(at), 0));
    }
    return MISBEHAVED(bus->diag, "something else is using the chip, and stray writes may have left "
                                 "the time and the alarm changed: look at 'rtctool status'");
}

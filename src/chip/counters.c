#include "chip/counters.h"

#include "base/suggest.h"

enum { MOST_TRIES = 8, ALL_BYTES = REG_WRITE_COUNTER - REG_VCC_TIME };

/* Least significant byte first. */
static const struct {
    uint16_t location;
    uint8_t size;
} places[COUNTER_COUNT] = {{REG_VCC_TIME, 4}, {REG_VBAT_TIME, 4}, {REG_POWER_CYCLES, 2}};

uint32_t counter_max(enum counter counter)
{
    return UINT32_MAX >> (32 - 8 * places[counter].size);
}

static enum status read_bytes(struct rtc *rtc, uint8_t bytes[ALL_BYTES])
{
    uint8_t control;
    TRY(rtc_wait_clear(rtc, REG_4A, XA_INCR, &control));
    return rtc_read_bytes(rtc, REG_VCC_TIME, ALL_BYTES, bytes);
}

enum status counters_read(struct rtc *rtc, uint32_t values[COUNTER_COUNT])
{
    uint8_t earlier[ALL_BYTES], bytes[ALL_BYTES];
    int tries = 0;
    TRY(read_bytes(rtc, bytes));
    do {
        if (++tries > MOST_TRIES)
            return MISBEHAVED(rtc->diag, "the counters never hold still");
        memcpy(earlier, bytes, sizeof bytes);
        TRY(read_bytes(rtc, bytes));
    } while (memcmp(earlier, bytes, sizeof bytes) != 0);

    for (size_t i = 0; i < COUNTER_COUNT; i++) {
        values[i] = 0;
        for (size_t byte = places[i].size; byte-- > 0;)
            values[i] = values[i] << 8 | bytes[places[i].location - REG_VCC_TIME + byte];
    }
    return STATUS_OK;
}

/* An update in mid-write can corrupt the value by a carry, so read it back and retry. */
enum status counter_write(struct rtc *rtc, enum counter counter, uint32_t value)
{
    uint32_t values[COUNTER_COUNT];
    for (int tries = 0; tries < MOST_TRIES; tries++) {
        uint8_t control;
        TRY(rtc_wait_clear(rtc, REG_4A, XA_INCR, &control));
        for (uint16_t byte = 0; byte < places[counter].size; byte++)
            TRY(rtc_poke(rtc, places[counter].location + byte, (uint8_t)(value >> 8 * byte)));
        TRY(counters_read(rtc, values));
        rtc->has_written = !rtc->bus->traits.dry_run;
        if (values[counter] - value <= (counter == COUNTER_POWER_CYCLES ? 0U : 1U))
            return STATUS_OK;
    }
    return MISBEHAVED(rtc->diag, "a write did not hold: %s reads %u, not %u",
                      choice_at(COUNTER_NAMES, counter).text, (unsigned)values[counter],
                      (unsigned)value);
}

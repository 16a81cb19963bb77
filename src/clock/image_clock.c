/* The clock in an image. */
#include "clock/image_clock.h"

#include "bus/memory.h"
#include "chip/codec.h"
#include "clock/kinds.h"

/* An image cannot be probed as a chip can, so fill in what probing would have found. */
static enum status attach(struct clock *clock)
{
    struct rtc *rtc = clock->rtc;
    uint8_t byte;
    rtc->size = rtc->part->size;
    rtc->upper = UPPER_ABSENT;
    for (size_t at = IMAGE_UPPER; at < IMAGE_CMOS_SIZE; at++)
        rtc->upper = bus_knows(rtc->bus, at) ? UPPER_PRESENT : rtc->upper;
    if (!rtc_has_bank1(rtc) || !rtc_has_registers(rtc))
        return STATUS_OK;
    TRY(bus_read(rtc->bus, REG_MODEL, &byte));
    rtc->bank1_part = part_by_model(byte) ? part_by_model(byte) : rtc->part;
    TRY(bus_read(rtc->bus, REG_A, &byte));
    rtc->dv0 = rtc->dv0_at_rest = byte & A_DV0;
    return STATUS_OK;
}

static enum status absent(struct clock *clock, struct rtc_time_reading *reading, const char *why)
{
    reading->absent = true;
    return FAIL(clock->diag, STATUS_NO_TIME, "the clock is absent from this image%s", why);
}

/* Accepts what emulators save: any divider bits, and 24-hour values under the 12-hour flag. */
static enum status read_time(struct clock *clock, bool even_if_stopped,
                             struct rtc_time_reading *reading)
{
    struct rtc_time_regs regs;
    uint8_t *reg = regs.reg;
    (void)even_if_stopped;
    if (!rtc_has_registers(clock->rtc) || !bus_knows(clock->rtc->bus, REG_SECONDS))
        return absent(clock, reading, ", which holds RAM only");
    TRY(rtc_time_snapshot(clock->rtc, &regs));
    if (!reg[REG_A] && !reg[REG_B] && !reg[REG_MONTH])
        return absent(clock, reading, ": its registers are all 00, as nvramtool leaves them");

    const bool misfiled = codec_decode_hour(reg[REG_B], reg[REG_HOURS]) == CODEC_INVALID;
    reg[REG_B] |= misfiled ? B_24H : 0;
    TRY(rtc_time_decode(clock->rtc, &regs, reading));
    reading->hour_misfiled = misfiled;
    reading->stopped = reg[REG_B] & B_SET      ? "SET is on"
                       : !(reg[REG_A] & A_DV1) ? "the oscillator is off"
                       : reg[REG_A] & A_DV2    ? "the divider is held"
                                               : NULL;
    return STATUS_OK;
}

static enum status write_time(struct clock *clock, const struct civil *time, int64_t start_ns)
{
    uint8_t controls[2];
    TRY(rtc_read_bytes(clock->rtc, REG_A, COUNT(controls), controls));
    if ((controls[0] & controls[1]) == 0xff)
        return UNREACHABLE(clock->diag, "no RTC here: its registers read FF");
    return rtc_time_write(clock->rtc, time, start_ns);
}

enum status image_clock_read(struct image *image, uint16_t century,
                             struct rtc_time_reading *reading)
{
    struct memory_bus memory;
    struct rtc rtc;
    struct clock clock = {.rtc = &rtc, .diag = SILENT};
    memory_open(&memory, SILENT, image);
    rtc_init(&rtc, &memory.bus, image->part ? image->part : part_generic());
    if (!rtc.century)
        rtc.century = century;
    *reading = (struct rtc_time_reading){0};
    TRY(attach(&clock));
    return read_time(&clock, true, reading);
}

struct clock image_clock_of(struct store *store)
{
    struct clock clock = chip_clock_of(store);
    clock.ops.attach = attach;
    clock.ops.read = read_time;
    clock.ops.write = write_time;
    clock.ops.find_tick = NULL;
    clock.zoneless = true;
    return clock;
}

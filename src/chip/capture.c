#include "chip/capture.h"

#include "chip/fields.h"

enum { MOST_PASSES = 20 };

static enum status read_pass(struct rtc *rtc, struct image *image)
{
    uint16_t clock[REG_YEAR + 1];
    uint8_t values[COUNT(clock)];
    size_t count = 0;
    for (size_t at = 0; at <= REG_YEAR; at++)
        if (bus_knows(rtc->bus, at))
            clock[count++] = (uint16_t)at;
    TRY(rtc_read_together(rtc, clock, count, values));
    for (size_t i = 0; i < count; i++)
        image_set(image, clock[i], values[i]);

    const struct field *field;
    for (size_t i = 0; (field = field_at(i)); i++) {
        const uint16_t at = field->location;
        if (!field_is_register(field) || !field_exists_on(field, rtc->part) || at <= REG_YEAR ||
            at == REG_C || !bus_knows(rtc->bus, at))
            continue;
        TRY(rtc_read(rtc, at, &image->byte[at]));
        locations_put(&image->known, at, true);
    }
    if (rtc->bank1_proved) /* the bank as it was found, not as we have it now */
        image->byte[REG_A] =
            (uint8_t)((image->byte[REG_A] & ~A_DV0) | (rtc->dv0_at_rest ? A_DV0 : 0));
    return STATUS_OK;
}

static enum status capture_registers(struct rtc *rtc, bool with_flags, struct image *image)
{
    if (rtc_has_bank1(rtc))
        TRY(bank_prove(rtc));
    image->part = rtc->part;
    if (with_flags && bus_knows(rtc->bus, REG_C)) {
        TRY(rtc_read(rtc, REG_C, &image->byte[REG_C]));
        locations_put(&image->known, REG_C, true);
    }

    /*
     * Each pass reads the seconds first. If two passes agree, no update came during the earlier
     * one, so bank 1 is taken from that pass.
     */
    uint8_t earlier[IMAGE_EXT];
    TRY(read_pass(rtc, image));
    for (int passes = 1; passes < MOST_PASSES; passes++) {
        memcpy(earlier, image->byte, sizeof earlier);
        TRY(read_pass(rtc, image));
        earlier[REG_A] = (earlier[REG_A] & (uint8_t)~A_UIP) | (image->byte[REG_A] & A_UIP);
        if (memcmp(earlier, image->byte, IMAGE_RAM) == 0) {
            memcpy(image->byte + REG_MODEL, earlier + REG_MODEL, IMAGE_WINDOW);
            return STATUS_OK;
        }
    }
    return MISBEHAVED(rtc->diag,
                      "the registers never hold still: something else is using the chip");
}

enum status capture_parts(struct rtc *rtc, unsigned parts, struct image *image)
{
    if (parts & CAPTURE_REGISTERS)
        TRY(capture_registers(rtc, parts & CAPTURE_FLAGS || rtc->bus->traits.inert, image));
    TRY(nvram_read_areas(rtc, parts & NVRAM_ALL, image));
    return bank_restore(rtc);
}

enum status capture_for_dump(struct rtc *rtc, unsigned more, struct image *image)
{
    if (nvram_is_hidden(rtc)) {
        diag_warn(rtc->diag, "bit 4 of register A is set, so 40h-7Fh are left out; 'rtctool config "
                             "set bank=0' clears it");
        TRY(capture_parts(rtc, CAPTURE_REGISTERS | (more & CAPTURE_FLAGS), image));
        return nvram_read(rtc, NVRAM_IN_EITHER_BANK, image);
    }
    return capture_parts(rtc, CAPTURE_REGISTERS | NVRAM_MAIN | more, image);
}

uint8_t capture_compared_bits(size_t location, bool with_registers)
{
    const bool is_setting = (location <= REG_HOURS_ALARM && location % 2) || location == REG_B ||
                            location == REG_D || location == REG_DATE_ALARM || location == REG_4B;
    if (location_is_ram(location) || (with_registers && is_setting))
        return 0xff;
    if (with_registers && (location == REG_A || location == REG_4A))
        return (uint8_t) ~(location == REG_A ? A_UIP : XA_INCR);
    return 0;
}

size_t capture_differences(const struct image *a, const struct image *b, bool with_registers,
                           struct locations *marked)
{
    *marked = (struct locations){0};
    FOR_EACH_LOCATION (at, &a->known)
        locations_put(marked, at,
                      image_has(b, at) && (image_get(a, at) ^ image_get(b, at)) &
                                              capture_compared_bits(at, with_registers));
    return locations_count(marked, 0, IMAGE_SIZE);
}

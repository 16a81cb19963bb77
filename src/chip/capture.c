#include "chip/capture.h"

#include <string.h>

#include "chip/bank.h"
#include "chip/fields.h"

enum { MOST_PASSES = 20 };

static enum status read_pass(struct rtc *rtc, struct image *image)
{
    uint16_t clock[REG_YEAR + 1];
    uint8_t values[COUNT(clock)];
    size_t count = 0;
    for (uint16_t at = 0; at <= REG_YEAR; at++)
        if (bus_knows(rtc->bus, at))
            clock[count++] = at;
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
        image->known[at] = true;
    }
    if (!rtc->bus->traits.frozen) /* the bank as it was found, not as we have it now */
        image->byte[REG_A] =
            (uint8_t)((image->byte[REG_A] & ~A_DV0) | (rtc->dv0_at_rest ? A_DV0 : 0));
    return STATUS_OK;
}

enum status capture_registers(struct rtc *rtc, bool with_flags, struct image *image)
{
    if (part_has(rtc->part, PART_BANK1) && bus_knows(rtc->bus, REG_MODEL))
        TRY(bank_prove(rtc));
    image->part = rtc->part;
    if ((with_flags || rtc->bus->traits.frozen) && bus_knows(rtc->bus, REG_C)) {
        TRY(rtc_read(rtc, REG_C, &image->byte[REG_C]));
        image->known[REG_C] = true;
    }

    /* The seconds come first in a pass, so two that agree on them enclose a quiet one. */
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
    return FAIL(rtc->diag, STATUS_MISBEHAVED,
                "the registers never hold still: something else is using the chip");
}

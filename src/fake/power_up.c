/* The states that a chip can start in. */

#include "base/crc.h"
#include "fake/silicon.h"

static void make_serial(uint8_t *rom, uint8_t model, const uint8_t number[6])
{
    rom[0] = model;
    memcpy(rom + 1, number, 6);
    rom[7] = crc8_dallas(rom, 7);
}

void fake_init(struct fake *fake, const struct part *part, const uint8_t serial[6])
{
    *fake = (struct fake){.part = part, .board_register = 0x5a, .vcc = true, .battery = true};
    fake->faults.first_tick_us = FAKE_FIRST_TICK_US;
    fake->cell[CONTROL_A] = DV1 | 0x06;
    fake->cell[CONTROL_B] = H24;
    if (part_has(part, PART_BANK1)) {
        fake->aux_battery = true;
        fake->cell[CONTROL_4B] = ABE;
        fake->cell[ALARM_DATE] = 1;
        make_serial(&fake->cell[SERIAL], part->model, serial);
    }
    if (part_has(part, PART_COUNTERS))
        make_serial(&fake->cell[CUSTOMER_SERIAL], 0xc5, serial);
    fake_set_time(fake, &(struct civil){2000, 1, 1, 0, 0, 0});
}

void fake_set_time(struct fake *fake, const struct civil *time)
{
    const int hour_of_12 = (time->hour + 11) % 12 + 1;
    fake->cell[SECONDS] = count_encode(fake, time->second);
    fake->cell[MINUTES] = count_encode(fake, time->minute);
    fake->cell[HOURS] = count_encode(fake, is_on(fake, CONTROL_B, H24) ? time->hour : hour_of_12);
    turn(fake, HOURS, 0x80, !is_on(fake, CONTROL_B, H24) && time->hour >= 12);
    fake->cell[WEEKDAY] = (uint8_t)(civil_weekday(time) + 1);
    fake->cell[DATE] = count_encode(fake, time->day);
    fake->cell[MONTH] = count_encode(fake, time->month);
    fake->cell[YEAR] = count_encode(fake, time->year % 100);
    if (part_has(fake->part, PART_BANK1))
        fake->cell[CENTURY] = count_encode(fake, time->year / 100);
    if (part_has(fake->part, PART_CENTURY_32H))
        fake->cell[CENTURY_32H] = (uint8_t)(time->year / 1000 << 4 | time->year / 100 % 10);
}

void fake_scramble(struct fake *fake)
{
    /*
     * The junk is fixed, so that runs are repeatable. It has no valid time, and some enables are
     * on, for `init` to clear.
     */
    static const uint8_t clock[] = {0x7b, 0x6e, 0x9d, 0x7a, 0x3f,       0x5b, 0x00,
                                    0x4c, 0x00, 0xe7, 0x06, PIE | SQWE, 0,    0};
    uint32_t noise = 0x146818;
    for (size_t at = 0; at < IMAGE_SIZE; at++) {
        noise = noise * 1664525 + 1013904223;
        if (location_is_ram(at))
            fake->cell[at] = (uint8_t)(noise >> 24);
    }
    memcpy(fake->cell, clock, sizeof clock);
    fake->dse_due = FAKE_DSE_NONE;
    fake->pwr_kept = false;
    if (!part_has(fake->part, PART_BANK1))
        return;
    fake->cell[CENTURY] = 0xd4;
    fake->cell[ALARM_DATE] = 0x3b;
    fake->cell[CONTROL_4A] = KF;
    fake->cell[CONTROL_4B] = E32K | RCE | RIE;
    memset(&fake->cell[VCC_ELAPSED], 0, WRITE_COUNT - VCC_ELAPSED + 1);
}

void fake_load_image(struct fake *fake, const struct image *image, bool with_clock)
{
    const bool has_bank1 = part_has(fake->part, PART_BANK1) && image_has(image, CONTROL_4B);

    for (size_t at = 0; at < IMAGE_SIZE; at++) {
        const bool is_counter =
            part_has(fake->part, PART_COUNTERS) && at >= VCC_ELAPSED && at < CUSTOMER_SERIAL + 8;
        const bool is_setting = at == CENTURY || at == ALARM_DATE || at == CONTROL_4B;
        if (image_has(image, at) && (location_is_ram(at) || (with_clock && at <= CONTROL_B) ||
                                     (has_bank1 && (is_counter || is_setting))))
            fake->cell[at] = image_get(image, at);
    }
    /* Emulators save register A with the divider at 000 and UIP set. Make it a running chip's. */
    fake->cell[CONTROL_A] = DV1 | (fake->cell[CONTROL_A] & RS);
    turn(fake, CONTROL_B, SET, false);
    turn(fake, SECONDS, 0x80, false);
}

/* The register map as the model reads it, and what its files share. Private to fake/. */
#pragma once

#include "fake/model.h"

enum {
    SECONDS = 0x00,
    ALARM_SECONDS = 0x01,
    MINUTES = 0x02,
    ALARM_MINUTES = 0x03,
    HOURS = 0x04,
    ALARM_HOURS = 0x05,
    WEEKDAY = 0x06,
    DATE = 0x07,
    MONTH = 0x08,
    YEAR = 0x09,
    CONTROL_A = 0x0a,
    CONTROL_B = 0x0b,
    FLAGS_C = 0x0c,
    STATUS_D = 0x0d,
    CENTURY_32H = 0x32,

    SERIAL = IMAGE_BANK1 + 0x40,
    CENTURY = IMAGE_BANK1 + 0x48,
    ALARM_DATE = IMAGE_BANK1 + 0x49,
    CONTROL_4A = IMAGE_BANK1 + 0x4a,
    CONTROL_4B = IMAGE_BANK1 + 0x4b,
    SMI_MINUS_2 = IMAGE_BANK1 + 0x4e,
    SMI_MINUS_3 = IMAGE_BANK1 + 0x4f,
    EXT_LOW = IMAGE_BANK1 + 0x50,
    EXT_HIGH = IMAGE_BANK1 + 0x51,
    EXT_PORT = IMAGE_BANK1 + 0x53,
    VCC_ELAPSED = IMAGE_BANK1 + 0x54,
    VBAT_ELAPSED = IMAGE_BANK1 + 0x58,
    POWER_CYCLES = IMAGE_BANK1 + 0x5c,
    WRITE_COUNT = IMAGE_BANK1 + 0x5e,
    CUSTOMER_SERIAL = IMAGE_BANK1 + 0x60,
};

enum { UIP = 0x80, DV2 = 0x40, DV1 = 0x20, DV0 = 0x10, RS = 0x0f };
enum {
    SET = 0x80,
    PIE = 0x40,
    AIE = 0x20,
    UIE = 0x10,
    SQWE = 0x08,
    DM = 0x04,
    H24 = 0x02,
    DSE = 0x01
};
enum { IRQF = 0x80, PF = 0x40, AF = 0x20, UF = 0x10 };
enum { VRT = 0x80 };
enum { VRT2 = 0x80, INCR = 0x40, BME = 0x20, PAB = 0x08, RF = 0x04, WF = 0x02, KF = 0x01 };
enum {
    ABE = 0x80,
    E32K = 0x40,
    CS = 0x20,
    RCE = 0x10,
    PRS = 0x08,
    RIE = 0x04,
    WIE = 0x02,
    KSE = 0x01
};

static inline bool is_on(const struct fake *fake, size_t location, uint8_t bits)
{
    return (fake->cell[location] & bits) != 0;
}

static inline void turn(struct fake *fake, size_t location, uint8_t bits, bool on)
{
    fake->cell[location] =
        (uint8_t)(on ? fake->cell[location] | bits : fake->cell[location] & ~bits);
}

/* count.c: the counters behind the time registers. */
uint8_t count_encode(const struct fake *fake, int value);
void count_updates(struct fake *fake, int64_t updates);
void count_add(struct fake *fake, size_t location, size_t size, uint32_t amount);

/* divider.c */
bool oscillator_runs(const struct fake *fake);
bool divider_runs(const struct fake *fake);
bool update_is_within(const struct fake *fake, int64_t span_ns);
int64_t update_length_ns(const struct fake *fake);
uint32_t tap_hz(const struct fake *fake);
void write_control_a(struct fake *fake, uint8_t value);

/* request.c */
bool aux_functions_powered(const struct fake *fake);
bool irq_is_pending(const struct fake *fake);
void request_power(struct fake *fake, uint8_t flag);
void settle_pab(struct fake *fake);

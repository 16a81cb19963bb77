/* The register map, as the driver reads the datasheets. */
#pragma once

#include "parts/image.h"

enum reg {
    REG_SECONDS = 0x00,
    REG_SECONDS_ALARM = 0x01,
    REG_MINUTES = 0x02,
    REG_MINUTES_ALARM = 0x03,
    REG_HOURS = 0x04,
    REG_HOURS_ALARM = 0x05,
    REG_WEEKDAY = 0x06,
    REG_DAY = 0x07,
    REG_MONTH = 0x08,
    REG_YEAR = 0x09,
    REG_A = 0x0a,
    REG_B = 0x0b,
    REG_C = 0x0c,
    REG_D = 0x0d,
    REG_IBM_CENTURY = 0x32,
    REG_PS2_CENTURY = 0x37,

    REG_MODEL = IMAGE_BANK1 | 0x40,
    REG_SERIAL_CRC = IMAGE_BANK1 | 0x47,
    REG_CENTURY = IMAGE_BANK1 | 0x48,
    REG_DATE_ALARM = IMAGE_BANK1 | 0x49,
    REG_4A = IMAGE_BANK1 | 0x4a,
    REG_4B = IMAGE_BANK1 | 0x4b,
    REG_RESERVED_4C = IMAGE_BANK1 | 0x4c,
    REG_RESERVED_4D = IMAGE_BANK1 | 0x4d,
    REG_SMI_2 = IMAGE_BANK1 | 0x4e,
    REG_SMI_3 = IMAGE_BANK1 | 0x4f,
    REG_EXT_LSB = IMAGE_BANK1 | 0x50,
    REG_EXT_MSB = IMAGE_BANK1 | 0x51,
    REG_EXT_DATA = IMAGE_BANK1 | 0x53,
    REG_VCC_TIME = IMAGE_BANK1 | 0x54,
    REG_VBAT_TIME = IMAGE_BANK1 | 0x58,
    REG_POWER_CYCLES = IMAGE_BANK1 | 0x5c,
    REG_WRITE_COUNTER = IMAGE_BANK1 | 0x5e,
    REG_CUSTOMER_SERIAL = IMAGE_BANK1 | 0x60,
};

enum { A_UIP = 0x80, A_DV2 = 0x40, A_DV1 = 0x20, A_DV0 = 0x10, A_DV = 0x70, A_RS = 0x0f };

enum {
    B_SET = 0x80,
    B_PIE = 0x40,
    B_AIE = 0x20,
    B_UIE = 0x10,
    B_SQWE = 0x08,
    B_BINARY = 0x04,
    B_24H = 0x02,
    B_DSE = 0x01,
};

enum { C_IRQF = 0x80, C_PF = 0x40, C_AF = 0x20, C_UF = 0x10 };

enum { D_VRT = 0x80, D_DAY_ALARM = 0x3f };

/* Extended control registers 4A and 4B. */
enum {
    XA_VRT2 = 0x80,
    XA_INCR = 0x40,
    XA_BME = 0x20,
    XA_PAB = 0x08,
    XA_RF = 0x04,
    XA_WF = 0x02,
    XA_KF = 0x01,
};

enum {
    XB_ABE = 0x80,
    XB_E32K = 0x40,
    XB_CS = 0x20,
    XB_RCE = 0x10,
    XB_PRS = 0x08,
    XB_RIE = 0x04,
    XB_WIE = 0x02,
    XB_KSE = 0x01,
};

enum { HOURS_PM = 0x80, ALARM_DONT_CARE = 0xc0 };

/* The bits of a register that keep what is written to them. */
static inline uint8_t reg_writable_bits(uint16_t location)
{
    switch (location) {
    case REG_SECONDS:
    case REG_A:
        return 0x7f;
    case REG_D:
        return D_DAY_ALARM;
    case REG_4A:
        return (uint8_t) ~(XA_VRT2 | XA_INCR);
    default:
        return 0xff;
    }
}

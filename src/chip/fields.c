#include "chip/fields.h"

#include <ctype.h>

#include "base/number.h"
#include "base/suggest.h"

#define RW FIELD_READ_WRITE
#define RO FIELD_READ_ONLY

static const struct field fields[] = {
    {"seconds", REG_SECONDS, 0xff, RW, 0, "seconds"},
    {"seconds-alarm", REG_SECONDS_ALARM, 0xff, RW, 0, "seconds alarm"},
    {"minutes", REG_MINUTES, 0xff, RW, 0, "minutes"},
    {"minutes-alarm", REG_MINUTES_ALARM, 0xff, RW, 0, "minutes alarm"},
    {"hours", REG_HOURS, 0xff, RW, 0, "hours"},
    {"hours-alarm", REG_HOURS_ALARM, 0xff, RW, 0, "hours alarm"},
    {"weekday", REG_WEEKDAY, 0xff, RW, 0, "day of the week; 1 is Sunday"},
    {"day", REG_DAY, 0xff, RW, 0, "day of the month"},
    {"month", REG_MONTH, 0xff, RW, 0, "month"},
    {"year", REG_YEAR, 0xff, RW, 0, "year of the century"},

    {"A", REG_A, 0xff, RW, 0, "oscillator and rate"},
    {"A.UIP", REG_A, A_UIP, RO, 0, "update in progress"},
    {"A.DV", REG_A, A_DV, RW, 0, "divider control; 2 runs the clock"},
    {"A.DV2", REG_A, A_DV2, RW, 0, "hold the countdown chain"},
    {"A.DV1", REG_A, A_DV1, RW, 0, "oscillator on"},
    {"A.DV0", REG_A, A_DV0, RW, 0, "bank select, on chips that have banks"},
    {"A.RS", REG_A, A_RS, RW, 0, "periodic and square-wave rate"},

    {"B", REG_B, 0xff, RW, 0, "modes and interrupt enables"},
    {"B.SET", REG_B, B_SET, RW, 0, "freeze the time registers"},
    {"B.PIE", REG_B, B_PIE, RW, 0, "periodic interrupt enable"},
    {"B.AIE", REG_B, B_AIE, RW, 0, "alarm interrupt enable"},
    {"B.UIE", REG_B, B_UIE, RW, 0, "update-ended interrupt enable"},
    {"B.SQWE", REG_B, B_SQWE, RW, 0, "square-wave enable"},
    {"B.DM", REG_B, B_BINARY, RW, 0, "data mode; 0 is BCD, 1 binary"},
    {"B.24/12", REG_B, B_24H, RW, 0, "hour mode; 1 is 24 hours"},
    {"B.DSE", REG_B, B_DSE, RW, 0, "daylight saving enable"},

    {"C", REG_C, 0xff, RO, 0, "interrupt flags; reading clears them"},
    {"C.IRQF", REG_C, C_IRQF, RO, 0, "interrupt request"},
    {"C.PF", REG_C, C_PF, RO, 0, "periodic flag"},
    {"C.AF", REG_C, C_AF, RO, 0, "alarm flag"},
    {"C.UF", REG_C, C_UF, RO, 0, "update-ended flag"},

    {"D", REG_D, 0xff, RW, 0, "battery status; on chipsets, a day alarm"},
    {"D.VRT", REG_D, D_VRT, RO, 0, "valid RAM and time"},

    {"model", REG_MODEL, 0xff, RO, PART_BANK1, "model number"},
    {"serial1", REG_MODEL + 1, 0xff, RO, PART_BANK1, "serial number"},
    {"serial2", REG_MODEL + 2, 0xff, RO, PART_BANK1, "serial number"},
    {"serial3", REG_MODEL + 3, 0xff, RO, PART_BANK1, "serial number"},
    {"serial4", REG_MODEL + 4, 0xff, RO, PART_BANK1, "serial number"},
    {"serial5", REG_MODEL + 5, 0xff, RO, PART_BANK1, "serial number"},
    {"serial6", REG_MODEL + 6, 0xff, RO, PART_BANK1, "serial number"},
    {"serial-crc", REG_SERIAL_CRC, 0xff, RO, PART_BANK1, "CRC of 40h-46h"},
    {"century", REG_CENTURY, 0xff, RW, PART_BANK1, "century"},
    {"date-alarm", REG_DATE_ALARM, 0xff, RW, PART_BANK1, "day of the month to wake on"},

    {"4A", REG_4A, 0xff, RW, PART_BANK1, "power state and flags"},
    {"4A.VRT2", REG_4A, XA_VRT2, RO, PART_BANK1, "auxiliary battery good"},
    {"4A.INCR", REG_4A, XA_INCR, RO, PART_BANK1, "increment in progress"},
    {"4A.BME", REG_4A, XA_BME, RW, PART_BURST, "burst mode enable"},
    {"4A.PAB", REG_4A, XA_PAB, RW, PART_BANK1, "1 releases PWR: power off"},
    {"4A.RF", REG_4A, XA_RF, RW, PART_BANK1, "RAM clear flag"},
    {"4A.WF", REG_4A, XA_WF, RW, PART_BANK1, "wake-up flag"},
    {"4A.KF", REG_4A, XA_KF, RW, PART_BANK1, "kickstart flag"},

    {"4B", REG_4B, 0xff, RW, PART_BANK1, "extended enables"},
    {"4B.ABE", REG_4B, XB_ABE, RW, PART_BANK1, "auxiliary battery enable"},
    {"4B.E32K", REG_4B, XB_E32K, RW, PART_BANK1, "32.768 kHz on SQW"},
    {"4B.CS", REG_4B, XB_CS, RW, PART_BANK1, "crystal load; 0 is 6 pF, 1 12.5 pF"},
    {"4B.RCE", REG_4B, XB_RCE, RW, PART_BANK1, "RAM clear enable"},
    {"4B.PRS", REG_4B, XB_PRS, RW, PART_BANK1, "keep PWR through a power failure"},
    {"4B.RIE", REG_4B, XB_RIE, RW, PART_BANK1, "RAM clear interrupt enable"},
    {"4B.WIE", REG_4B, XB_WIE, RW, PART_BANK1, "wake-up enable"},
    {"4B.KSE", REG_4B, XB_KSE, RW, PART_BANK1, "kickstart enable"},

    {"smi-2", REG_SMI_2, 0xff, RO, PART_SMI_STACK, "address latched two accesses ago"},
    {"smi-3", REG_SMI_3, 0xff, RO, PART_SMI_STACK, "address latched three accesses ago"},
    {"ext-lsb", REG_EXT_LSB, 0xff, RW, PART_SMI_STACK, "extended RAM address"},
    {"ext-msb", REG_EXT_MSB, 0xff, RW, PART_BURST, "extended RAM address, high bits"},
    {"vcc-time0", REG_VCC_TIME, 0xff, RW, PART_COUNTERS, "seconds with VCC, low byte"},
    {"vcc-time1", REG_VCC_TIME + 1, 0xff, RW, PART_COUNTERS, "seconds with VCC"},
    {"vcc-time2", REG_VCC_TIME + 2, 0xff, RW, PART_COUNTERS, "seconds with VCC"},
    {"vcc-time3", REG_VCC_TIME + 3, 0xff, RW, PART_COUNTERS, "seconds with VCC, high byte"},
    {"vbat-time0", REG_VBAT_TIME, 0xff, RW, PART_COUNTERS, "seconds in service, low byte"},
    {"vbat-time1", REG_VBAT_TIME + 1, 0xff, RW, PART_COUNTERS, "seconds in service"},
    {"vbat-time2", REG_VBAT_TIME + 2, 0xff, RW, PART_COUNTERS, "seconds in service"},
    {"vbat-time3", REG_VBAT_TIME + 3, 0xff, RW, PART_COUNTERS, "seconds in service, high byte"},
    {"power-cycles0", REG_POWER_CYCLES, 0xff, RW, PART_COUNTERS, "power cycles, low byte"},
    {"power-cycles1", REG_POWER_CYCLES + 1, 0xff, RW, PART_COUNTERS, "power cycles, high byte"},
    {"write-counter", REG_WRITE_COUNTER, 0xff, RO, PART_WRITE_COUNTER, "writes, modulo 256"},
    {"customer0", REG_CUSTOMER_SERIAL, 0xff, RO, PART_COUNTERS, "customer serial number"},
    {"customer1", REG_CUSTOMER_SERIAL + 1, 0xff, RO, PART_COUNTERS, "customer serial number"},
    {"customer2", REG_CUSTOMER_SERIAL + 2, 0xff, RO, PART_COUNTERS, "customer serial number"},
    {"customer3", REG_CUSTOMER_SERIAL + 3, 0xff, RO, PART_COUNTERS, "customer serial number"},
    {"customer4", REG_CUSTOMER_SERIAL + 4, 0xff, RO, PART_COUNTERS, "customer serial number"},
    {"customer5", REG_CUSTOMER_SERIAL + 5, 0xff, RO, PART_COUNTERS, "customer serial number"},
    {"customer6", REG_CUSTOMER_SERIAL + 6, 0xff, RO, PART_COUNTERS, "customer serial number"},
    {"customer7", REG_CUSTOMER_SERIAL + 7, 0xff, RO, PART_COUNTERS, "customer serial number"},
};

const struct field *field_at(size_t index)
{
    return index < COUNT(fields) ? &fields[index] : NULL;
}

bool field_is_register(const struct field *field)
{
    return field->mask == 0xff;
}

const struct field *field_register(size_t location)
{
    for (size_t i = 0; i < COUNT(fields); i++)
        if (fields[i].location == location)
            return &fields[i];
    return NULL;
}

bool field_exists_on(const struct field *field, const struct part *part)
{
    return !field->needs || part_has(part, field->needs);
}

uint8_t field_extract(const struct field *field, uint8_t byte)
{
    return (uint8_t)((byte & field->mask) / (field->mask & -field->mask));
}

uint8_t field_place(const struct field *field, uint8_t value)
{
    return (uint8_t)(value * (field->mask & -field->mask));
}

enum status field_parse(struct diag *diag, const char *text, bool bank1, struct field *field)
{
    struct suggestion suggestion = {.typed = text};
    for (size_t i = 0; i < COUNT(fields); i++) {
        if (suggest_offer(&suggestion, fields[i].name)) {
            *field = fields[i];
            return STATUS_OK;
        }
    }
    uint32_t address;
    if (number_parse(diag, "register address", text, UINT8_MAX, &address) != STATUS_OK) {
        if (!isdigit((unsigned char)*text) || strchr(text, '.')) {
            suggestion.all = label_of("the names that 'rtctool dump' shows, or an address");
            suggest_explain(diag, &suggestion, "register");
        }
        return STATUS_USAGE;
    }
    if (bank1 && address >= IMAGE_UPPER)
        return BAD_INPUT(diag, "bank 1 ends at 0x7f");
    const uint16_t location =
        (uint16_t)(bank1 && address >= IMAGE_WINDOW ? IMAGE_BANK1 | address : address);
    const struct field *named = field_register(location);
    *field = (struct field){named ? named->name : NULL, location, 0xff,
                            named ? named->access : RW, 0,        NULL};
    return STATUS_OK;
}

enum status field_check_write(struct rtc *rtc, const struct field *field, uint8_t bits)
{
    const bool sets_dv0 = field->location == REG_A && bits & A_DV0;
    if (field->location == REG_EXT_DATA)
        return BAD_INPUT(
            rtc->diag,
            "53h is the port to extended RAM: use 'rtctool nvram write --ext ADDR BYTE'");
    if (sets_dv0 && rtc->part == part_generic())
        return UNSUPPORTED(rtc->diag,
                           "bit 4 of register A is never set on a generic chip: it stops some "
                           "clocks. Name yours with --chip, or see 'rtctool probe'");
    if (sets_dv0 && part_has(rtc->part, PART_BANK1))
        TRY(bank_prove(rtc));
    return bank_restore(rtc);
}

enum status field_write(struct rtc *rtc, const struct field *field, uint8_t bits)
{
    const bool clears_uie = field->location == REG_B && bits & B_SET;
    if (!field_is_register(field))
        return rtc_modify(rtc, field->location, field->mask, bits);
    return rtc_write(rtc, field->location, bits,
                     clears_uie ? (uint8_t)~B_UIE : reg_writable_bits(field->location));
}

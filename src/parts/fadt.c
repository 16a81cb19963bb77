#include "parts/fadt.h"

enum {
    REVISION = 8,
    DAY_ALARM = 106,
    MONTH_ALARM = 107,
    CENTURY = 108,
    BOOT_FLAGS = 109,
    NO_CMOS_RTC = 0x20
};

/* An address that would hit a clock register is a firmware bug: take it as none. */
static uint8_t address_from(uint8_t address, uint8_t lowest)
{
    return address >= lowest ? address : 0;
}

enum status fadt_parse(struct diag *diag, const struct blob *table, struct fadt *fadt)
{
    if (table->size <= BOOT_FLAGS || memcmp(table->data, "FACP", 4) != 0)
        return BAD_INPUT(diag, "it is no FADT: expected the signature FACP and at least %d bytes",
                         BOOT_FLAGS + 1);
    *fadt = (struct fadt){
        .day_alarm = address_from(table->data[DAY_ALARM], 0x0d),
        .month_alarm = address_from(table->data[MONTH_ALARM], 0x0e),
        .century = address_from(table->data[CENTURY], 0x0e),
        .no_cmos_rtc = table->data[BOOT_FLAGS] & NO_CMOS_RTC,
    };
    fadt->linux_keeps_century = fadt->century && table->data[REVISION] >= 3;
    if (!fadt->day_alarm)
        fadt->month_alarm = 0;
    return STATUS_OK;
}

#include "cmos/fadt.h"

#include <stdlib.h>
#include <string.h>

#if defined(__i386__) || defined(__x86_64__)
#include <cpuid.h>
#endif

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
        return FAIL(diag, STATUS_USAGE,
                    "it is no FADT: expected the signature FACP and at least %d bytes",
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

enum status fadt_load(struct diag *diag, const char *path, struct fadt *fadt)
{
    struct blob table;
    TRY(file_read(diag, path, &table));
    const enum status status = fadt_parse(diag, &table, fadt);
    free(table.data);
    if (status != STATUS_OK)
        diag_prefix(diag, "%s: ", path);
    return status;
}

enum divider_kind divider_kind_for(const char *cpu_vendor, bool virtual_machine)
{
    /* A virtual machine's RTC is the emulator's, whatever processor it claims. */
    if (strcmp(cpu_vendor, "AuthenticAMD") == 0 || strcmp(cpu_vendor, "HygonGenuine") == 0)
        return virtual_machine ? DIVIDER_UNSURE : DIVIDER_NONE;
    if (strcmp(cpu_vendor, "CentaurHauls") == 0 || strcmp(cpu_vendor, "  Shanghai  ") == 0)
        return DIVIDER_UNSURE;
    return DIVIDER_500MS;
}

enum divider_kind divider_kind_here(void)
{
#if defined(__i386__) || defined(__x86_64__)
    unsigned eax;
    unsigned ebx;
    unsigned ecx;
    unsigned edx;
    unsigned vendor[4] = {0};
    if (!__get_cpuid(0, &eax, &vendor[0], &vendor[2], &vendor[1]) ||
        !__get_cpuid(1, &eax, &ebx, &ecx, &edx))
        return DIVIDER_500MS;
    /* Before the Athlon 64 (family 15), AMD processors sat beside ordinary RTCs. */
    const enum divider_kind kind = divider_kind_for((const char *)vendor, ecx >> 31);
    return kind == DIVIDER_NONE && (eax >> 8 & 15) < 15 ? DIVIDER_500MS : kind;
#else
    return DIVIDER_UNSURE;
#endif
}

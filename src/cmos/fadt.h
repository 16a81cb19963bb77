/* What the firmware and the processor say about this PC's RTC. */
#pragma once

#include "base/file.h"

#define FADT_PATH "/sys/firmware/acpi/tables/FACP"

/* Register addresses; 0 where the table names none. */
struct fadt {
    uint8_t day_alarm, month_alarm, century;
    bool no_cmos_rtc;
    bool linux_keeps_century; /* its driver ignores the century of a table before revision 3 */
};

enum status fadt_parse(struct diag *diag, const struct blob *table, struct fadt *fadt);
enum status fadt_load(struct diag *diag, const char *path, struct fadt *fadt);

/* What a reset of the divider chain does to the moment of the next tick. */
enum divider_kind {
    DIVIDER_500MS,  /* as the datasheets say */
    DIVIDER_UNSURE, /* measure it */
    DIVIDER_NONE,   /* the bits are reserved: leave them alone */
};

enum divider_kind divider_kind_for(const char *cpu_vendor, bool virtual_machine);
enum divider_kind divider_kind_here(void);

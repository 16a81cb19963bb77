/* What ACPI's FADT says about a PC's RTC. */
#pragma once

#include "base/diag.h"

/* Register addresses; 0 where the table names none. */
struct fadt {
    uint8_t day_alarm, month_alarm, century;
    bool no_cmos_rtc;
    bool linux_keeps_century; /* Linux ignores the century in a table before revision 3 */
};

/* Takes the table itself, or the text that acpidump prints. */
enum status fadt_parse(struct diag *diag, const struct blob *table, struct fadt *fadt);

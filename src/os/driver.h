/* The operating system's own RTC driver, where there is one. Times are as the chip keeps them. */
#pragma once

#include "base/diag.h"
#include "time/calendar.h"

struct driver_alarm {
    struct civil time; /* the year is 0 if none was ever set */
    bool enabled;
};

struct driver {
    struct label device;
    bool is_cmos; /* it drives a PC's clock */
    enum status (*read_time)(struct driver *driver, struct civil *time);
    enum status (*write_time)(struct driver *driver, const struct civil *time);
    enum status (*read_alarm)(struct driver *driver, struct driver_alarm *alarm);
    /*
     * A NULL `time` switches the alarm off. If the new alarm is refused, the old one is put back.
     */
    enum status (*write_alarm)(struct driver *driver, const struct civil *time);
};

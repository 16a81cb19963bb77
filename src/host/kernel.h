/* The kernel's RTC driver: time and alarm by ioctl, and a bus over its nvmem file for RAM. */
#pragma once

#include "bus/bus.h"
#include "time/calendar.h"

struct kernel_rtc {
    struct bus bus; /* serves RAM only */
    int fd, nvmem_fd;
    struct label device, driver;
    bool is_cmos;
    bool has_day_alarm, has_month_alarm; /* that the PC's driver knows of */
    bool known[IMAGE_SIZE];
};

/* The device of the PC's RTC driver, if that is bound. */
bool kernel_find_cmos(struct label *device);

/* "chronyd (pid 412)", or "another program". */
struct label kernel_device_holder(const char *device);

/* The PC driver's file of RAM, whose offset 0 is register 0Eh. */
#define KERNEL_NVMEM "/sys/bus/nvmem/devices/cmos_nvram0/nvmem"

/* With a NULL device: the PC's RTC if there is one, else /dev/rtc0. */
enum status kernel_open(struct kernel_rtc *kernel, struct diag *diag, const char *device);

/* Times are as the chip keeps them, UTC or local. */
enum status kernel_read_time(struct kernel_rtc *kernel, struct civil *time);
enum status kernel_write_time(struct kernel_rtc *kernel, const struct civil *time);

/* Whether the driver can arm `when` without its firing early. Old kernels do not check. */
bool kernel_alarm_reaches(const struct kernel_rtc *kernel, const struct civil *now,
                          const struct civil *when);

/* `time->year` is 0 if no alarm was ever set. */
enum status kernel_read_alarm(struct kernel_rtc *kernel, struct civil *time, bool *enabled);

/* NULL switches the alarm off. If the kernel refuses an alarm, the old one is put back. */
enum status kernel_write_alarm(struct kernel_rtc *kernel, const struct civil *time);

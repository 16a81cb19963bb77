/* Linux's /dev/rtcN: finding the PC's, who holds it, and the time and the alarm by ioctl. */
#pragma once

#include "os/driver.h"

struct rtc_device {
    struct driver driver;
    struct diag *diag;
    struct label name; /* of the kernel's driver */
    int fd;
};

/* Opens nothing. */
void rtc_device_init(struct rtc_device *device, struct diag *diag, const char *path);

/* Checks that it is an RTC, and opens it. */
enum status rtc_device_open(struct rtc_device *device);

/* The device of the PC's RTC driver, if that is bound; else /dev/rtc0. */
bool rtc_device_find_cmos(struct label *path);

/* The path of one of its files in sysfs; and the first word in such a file, or "". */
struct label rtc_device_attribute(const struct rtc_device *device, const char *name);
struct label first_word(const char *path);

/* "chronyd (pid 412)", or "another program". */
struct label rtc_device_holder(const char *device);

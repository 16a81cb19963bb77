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

/* Finds the device that rtc_cmos is bound to. If there is none, returns false and /dev/rtc0. */
bool rtc_device_find_cmos(struct label *path);

/* The path of one of the device's files in sysfs. */
struct label rtc_device_attribute(const struct rtc_device *device, const char *name);

/* Reads a since_epoch file. STATUS_UNREACHABLE, with no new message, if it cannot be opened. */
enum status rtc_device_read_sysfs(struct diag *diag, const char *path, struct civil *time);

/* The first word in a file, or "". */
struct label first_word(const char *path);

/* Names the process that has the device open: "chronyd (pid 412)", or "another program". */
struct label rtc_device_holder(const char *device);

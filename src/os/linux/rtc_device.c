#include "os/linux/rtc_device.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "base/text.h"

/* The ABI of <linux/rtc.h>, which a musl toolchain does not ship. */
struct kernel_time {
    int second, minute, hour, day, month_from_0, year_from_1900, weekday, yearday, dst;
};
struct kernel_alarm {
    uint8_t enabled, pending;
    struct kernel_time time;
};
#define ALARM_OFF _IO('p', 0x02)
#define READ_TIME _IOR('p', 0x09, struct kernel_time)
#define SET_TIME _IOW('p', 0x0a, struct kernel_time)
#define SET_ALARM _IOW('p', 0x0f, struct kernel_alarm)
#define READ_ALARM _IOR('p', 0x10, struct kernel_alarm)

enum { MOST_RTCS = 8 };

/* Use the raw system call, since glibc and musl give ioctl()'s request different types. */
#define CONTROL(driver, request, argument)                                                         \
    syscall(SYS_ioctl, ((struct rtc_device *)(driver))->fd, request, argument)

struct label first_word(const char *path)
{
    struct label label = {""};
    const int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd >= 0) {
        if (read(fd, label.text, sizeof label.text - 1) > 0)
            label.text[strcspn(label.text, " \n")] = '\0';
        close(fd);
    }
    return label;
}

bool rtc_device_find_cmos(struct label *device)
{
    for (int i = 0; i < MOST_RTCS; i++) {
        const struct label driver = first_word(TEXT("/sys/class/rtc/rtc%d/name", i));
        *device = label_of("/dev/rtc%d", i);
        if (text_is(driver.text, "rtc_cmos"))
            return true;
    }
    /* Without sysfs, a PC's first RTC is the best guess. */
    *device = label_of("/dev/rtc0");
    return access("/sys/class", F_OK) != 0 && access(device->text, F_OK) == 0;
}

struct label rtc_device_attribute(const struct rtc_device *device, const char *name)
{
    struct stat node = {0};
    stat(device->driver.device.text, &node);
    return label_of("/sys/dev/char/%u:%u/%s", major(node.st_rdev), minor(node.st_rdev), name);
}

static bool has_open(long pid, const char *path)
{
    DIR *files = opendir(TEXT("/proc/%ld/fd", pid));
    bool found = false;
    for (const struct dirent *file; files && !found && (file = readdir(files));) {
        char target[64] = "";
        found = readlinkat(dirfd(files), file->d_name, target, sizeof target - 1) > 0 &&
                strcmp(target, path) == 0;
    }
    if (files)
        closedir(files);
    return found;
}

struct label rtc_device_holder(const char *device)
{
    struct label holder = label_of("another program");
    char real[PATH_MAX];
    DIR *processes = realpath(device, real) ? opendir("/proc") : NULL;
    for (const struct dirent *process; processes && (process = readdir(processes));) {
        const long pid = strtol(process->d_name, NULL, 10);
        if (pid > 0 && has_open(pid, real))
            holder = label_of("%s (pid %ld)", first_word(TEXT("/proc/%ld/comm", pid)).text, pid);
    }
    if (processes)
        closedir(processes);
    return holder;
}

enum status rtc_device_open(struct rtc_device *device)
{
    struct diag *diag = device->diag;
    const char *path = device->driver.device.text;
    struct stat node;
    if (stat(path, &node) != 0)
        return UNREACHABLE(diag, "cannot open %s: %s", path, strerror(errno));
    device->name = first_word(rtc_device_attribute(device, "name").text);
    device->driver.is_cmos = text_is(device->name.text, "rtc_cmos");
    if (!S_ISCHR(node.st_mode) ||
        (access(rtc_device_attribute(device, "").text, F_OK) == 0 &&
         access(rtc_device_attribute(device, "since_epoch").text, F_OK) != 0))
        return BAD_INPUT(diag, "%s is no RTC device: expected one such as /dev/rtc0", path);

    device->fd = open(path, O_RDONLY | O_CLOEXEC);
    if (device->fd < 0 && errno == EBUSY)
        return UNREACHABLE(diag, "%s is busy: %s holds it; stop that program first", path,
                           rtc_device_holder(path).text);
    if (device->fd < 0)
        return UNREACHABLE(diag, "cannot open %s: %s", path, strerror(errno));
    return STATUS_OK;
}

/* `invalid` is what EINVAL means for this request. */
static enum status failed_at(struct diag *diag, const char *path, const char *doing,
                             enum status invalid)
{
    const int error = errno;
    diag_set(diag, "the kernel cannot %s through %s: %s", doing, path, strerror(error));
    if (error == EINVAL || error == ERANGE)
        return invalid;
    if (error == EIO || error == ETIMEDOUT)
        return STATUS_MISBEHAVED;
    return error == ENOTTY ? STATUS_UNSUPPORTED : STATUS_UNREACHABLE;
}

static enum status failed(struct driver *driver, const char *doing, enum status invalid)
{
    return failed_at(((struct rtc_device *)driver)->diag, driver->device.text, doing, invalid);
}

/*
 * since_epoch is one reading of the RTC, counted as if it were UTC. The files `date` and `time`
 * are two readings, and midnight could fall between them.
 */
enum status rtc_device_read_sysfs(struct diag *diag, const char *path, struct civil *time)
{
    char text[32] = "";
    const int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return STATUS_UNREACHABLE;
    errno = EINVAL; /* for a file that is empty */
    const enum status status = read(fd, text, sizeof text - 1) > 0
                                   ? STATUS_OK
                                   : failed_at(diag, path, "read a valid time", STATUS_NO_TIME);
    close(fd);
    *time = civil_from_seconds(strtoll(text, NULL, 10));
    return status;
}

static struct civil to_civil(const struct kernel_time *time)
{
    return (struct civil){time->year_from_1900 + 1900,
                          time->month_from_0 + 1,
                          time->day,
                          time->hour,
                          time->minute,
                          time->second};
}

static struct kernel_time from_civil(const struct civil *time)
{
    return (struct kernel_time){
        time->second,      time->minute,        time->hour, time->day, time->month - 1,
        time->year - 1900, civil_weekday(time), 0,          0};
}

static enum status read_time(struct driver *driver, struct civil *time)
{
    struct kernel_time raw = {0};
    if (CONTROL(driver, READ_TIME, &raw) != 0)
        return failed(driver, "read a valid time", STATUS_NO_TIME);
    *time = to_civil(&raw);
    return STATUS_OK;
}

static enum status write_time(struct driver *driver, const struct civil *time)
{
    const struct kernel_time raw = from_civil(time);
    return CONTROL(driver, SET_TIME, &raw) == 0 ? STATUS_OK
                                                : failed(driver, "set that time", STATUS_USAGE);
}

static enum status read_alarm(struct driver *driver, struct driver_alarm *alarm)
{
    struct kernel_alarm raw = {0};
    struct label why;
    if (CONTROL(driver, READ_ALARM, &raw) != 0)
        return failed(driver, "read an alarm", STATUS_UNSUPPORTED);
    *alarm = (struct driver_alarm){to_civil(&raw.time), raw.enabled};
    if (alarm->time.year <= 1970 || !civil_is_valid(&alarm->time, &why))
        alarm->time = (struct civil){0};
    return STATUS_OK;
}

static enum status write_alarm(struct driver *driver, const struct civil *time)
{
    struct diag *diag = ((struct rtc_device *)driver)->diag;
    struct kernel_alarm old = {0};
    if (!time)
        return CONTROL(driver, ALARM_OFF, 0) == 0
                   ? STATUS_OK
                   : failed(driver, "switch the alarm off", STATUS_UNSUPPORTED);
    const struct kernel_alarm raw = {.enabled = 1, .time = from_civil(time)};
    CONTROL(driver, READ_ALARM, &old);
    if (CONTROL(driver, SET_ALARM, &raw) == 0)
        return STATUS_OK;
    const enum status status = failed(driver, "set that alarm", STATUS_USAGE);
    if (status == STATUS_USAGE)
        diag_append(diag, "; an alarm further ahead than the chip can count would fire early");
    /* The kernel drops the old alarm before it looks at the new one. */
    if (old.enabled && CONTROL(driver, SET_ALARM, &old) != 0)
        diag_aftermath(diag, ". The old alarm is left off: set it again");
    return status;
}

void rtc_device_init(struct rtc_device *device, struct diag *diag, const char *path)
{
    *device = (struct rtc_device){
        {label_of("%s", path), true, read_time, write_time, read_alarm, write_alarm},
        diag,
        {""},
        -1};
}

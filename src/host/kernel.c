#include "host/kernel.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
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

enum { MOST_RTCS = 4 };

/* Through the system call, as the C libraries disagree on the type of a request. */
#define CONTROL(kernel, request, argument) syscall(SYS_ioctl, (kernel)->fd, request, argument)

static struct label first_word(const char *path)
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

bool kernel_find_cmos(struct label *device)
{
    for (int i = 0; i < MOST_RTCS; i++) {
        const struct label driver = first_word(label_of("/sys/class/rtc/rtc%d/name", i).text);
        *device = label_of("/dev/rtc%d", i);
        if (text_is(driver.text, "rtc_cmos"))
            return true;
    }
    /* Without sysfs, a PC's first RTC is the best guess. */
    *device = label_of("/dev/rtc0");
    return access("/sys/class", F_OK) != 0 && access(device->text, F_OK) == 0;
}

static bool has_open(long pid, const char *path)
{
    DIR *files = opendir(label_of("/proc/%ld/fd", pid).text);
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

struct label kernel_device_holder(const char *device)
{
    struct label holder = label_of("another program");
    char real[PATH_MAX];
    DIR *processes = realpath(device, real) ? opendir("/proc") : NULL;
    for (const struct dirent *process; processes && (process = readdir(processes));) {
        const long pid = strtol(process->d_name, NULL, 10);
        if (pid > 0 && has_open(pid, real))
            holder = label_of("%s (pid %ld)", first_word(label_of("/proc/%ld/comm", pid).text).text,
                              pid);
    }
    if (processes)
        closedir(processes);
    return holder;
}

static enum status ram_access(const struct kernel_rtc *kernel, uint16_t location, ssize_t moved)
{
    if (moved == 1)
        return STATUS_OK;
    return FAIL(kernel->bus.diag, STATUS_UNREACHABLE,
                "the kernel's nvmem file failed at byte %02x: %s", location,
                moved < 0 ? strerror(errno) : "it ends there");
}

static enum status need_ram(const struct kernel_rtc *kernel, uint16_t location)
{
    if (kernel->known[location])
        return STATUS_OK;
    return FAIL(
        kernel->bus.diag, STATUS_UNSUPPORTED,
        "the kernel back end cannot reach register %s; that takes the ports (--backend ioperm)",
        location_label(location).text);
}

static enum status kernel_bus_read(struct bus *bus, uint16_t location, uint8_t *value)
{
    const struct kernel_rtc *kernel = (struct kernel_rtc *)bus;
    TRY(need_ram(kernel, location));
    return ram_access(kernel, location, pread(kernel->nvmem_fd, value, 1, location - IMAGE_RAM));
}

static enum status kernel_bus_write(struct bus *bus, uint16_t location, uint8_t value,
                                    uint8_t steering)
{
    const struct kernel_rtc *kernel = (struct kernel_rtc *)bus;
    (void)steering;
    TRY(need_ram(kernel, location));
    return ram_access(kernel, location, pwrite(kernel->nvmem_fd, &value, 1, location - IMAGE_RAM));
}

static enum status kernel_bus_close(struct bus *bus)
{
    const struct kernel_rtc *kernel = (struct kernel_rtc *)bus;
    if (kernel->nvmem_fd >= 0)
        close(kernel->nvmem_fd);
    close(kernel->fd);
    return STATUS_OK;
}

/* Only the PC driver's file is known to start at register 0Eh. */
static void open_nvmem(struct kernel_rtc *kernel)
{
    struct stat file;
    kernel->nvmem_fd = open(KERNEL_NVMEM, O_RDWR | O_CLOEXEC);
    if (kernel->nvmem_fd < 0)
        kernel->nvmem_fd = open(KERNEL_NVMEM, O_RDONLY | O_CLOEXEC);
    if (kernel->nvmem_fd < 0 || fstat(kernel->nvmem_fd, &file) != 0)
        return;
    for (off_t at = IMAGE_RAM; at < MIN(IMAGE_RAM + file.st_size, IMAGE_CMOS_SIZE); at++)
        kernel->known[at] = true;
}

enum status kernel_open(struct kernel_rtc *kernel, struct diag *diag, const char *device)
{
    static const struct bus_ops ops = {
        .read = kernel_bus_read, .write = kernel_bus_write, .close = kernel_bus_close};
    *kernel =
        (struct kernel_rtc){.bus = {&ops, NULL, diag, {.known = kernel->known}}, .nvmem_fd = -1};
    if (device)
        kernel->device = label_of("%s", device);
    else
        kernel_find_cmos(&kernel->device);
    device = kernel->device.text;

    struct stat node;
    if (stat(device, &node) != 0)
        return FAIL(diag, STATUS_UNREACHABLE, "cannot open %s: %s", device, strerror(errno));
    const struct label sysfs =
        label_of("/sys/dev/char/%u:%u", major(node.st_rdev), minor(node.st_rdev));
    kernel->driver = first_word(label_of("%s/name", sysfs.text).text);
    if (!S_ISCHR(node.st_mode) || (access(sysfs.text, F_OK) == 0 &&
                                   access(label_of("%s/since_epoch", sysfs.text).text, F_OK) != 0))
        return FAIL(diag, STATUS_USAGE, "%s is no RTC device: expected one such as /dev/rtc0",
                    device);

    kernel->fd = open(device, O_RDONLY | O_CLOEXEC);
    if (kernel->fd < 0 && errno == EBUSY)
        return FAIL(diag, STATUS_UNREACHABLE, "%s is busy: %s holds it; stop that program first",
                    device, kernel_device_holder(device).text);
    if (kernel->fd < 0)
        return FAIL(diag, STATUS_UNREACHABLE, "cannot open %s: %s", device, strerror(errno));
    kernel->is_cmos = text_is(kernel->driver.text, "rtc_cmos");
    if (kernel->is_cmos)
        open_nvmem(kernel);
    return STATUS_OK;
}

/* `invalid` is what EINVAL means for this request. */
static enum status failed(const struct kernel_rtc *kernel, const char *doing, enum status invalid)
{
    const int error = errno;
    diag_set(kernel->bus.diag, "the kernel cannot %s through %s: %s", doing, kernel->device.text,
             strerror(error));
    if (error == EINVAL || error == ERANGE)
        return invalid;
    if (error == EIO || error == ETIMEDOUT)
        return STATUS_MISBEHAVED;
    return error == ENOTTY ? STATUS_UNSUPPORTED : STATUS_UNREACHABLE;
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

enum status kernel_read_time(struct kernel_rtc *kernel, struct civil *time)
{
    struct kernel_time raw = {0};
    if (CONTROL(kernel, READ_TIME, &raw) != 0)
        return failed(kernel, "read a valid time", STATUS_NO_TIME);
    *time = to_civil(&raw);
    return STATUS_OK;
}

enum status kernel_write_time(struct kernel_rtc *kernel, const struct civil *time)
{
    const struct kernel_time raw = from_civil(time);
    if (kernel->bus.traits.dry_run || CONTROL(kernel, SET_TIME, &raw) == 0)
        return STATUS_OK;
    return failed(kernel, "set that time", STATUS_USAGE);
}

bool kernel_alarm_reaches(const struct kernel_rtc *kernel, const struct civil *now,
                          const struct civil *when)
{
    struct civil limit = *now;
    if (!kernel->is_cmos)
        return true;
    if (!kernel->has_day_alarm)
        return civil_to_seconds(when) < civil_to_seconds(now) + S_PER_DAY;
    limit.year += kernel->has_month_alarm || now->month == 12;
    limit.month = kernel->has_month_alarm ? now->month : now->month % 12 + 1;
    limit.day = MIN(now->day, days_in_month(limit.year, limit.month));
    return civil_to_seconds(when) < civil_to_seconds(&limit);
}

enum status kernel_read_alarm(struct kernel_rtc *kernel, struct civil *time, bool *enabled)
{
    struct kernel_alarm raw = {0};
    struct label why;
    if (CONTROL(kernel, READ_ALARM, &raw) != 0)
        return failed(kernel, "read an alarm", STATUS_UNSUPPORTED);
    *enabled = raw.enabled;
    *time = to_civil(&raw.time);
    if (time->year <= 1970 || !civil_is_valid(time, &why))
        *time = (struct civil){0};
    return STATUS_OK;
}

enum status kernel_write_alarm(struct kernel_rtc *kernel, const struct civil *time)
{
    if (kernel->bus.traits.dry_run)
        return STATUS_OK;
    if (!time)
        return CONTROL(kernel, ALARM_OFF, 0) == 0
                   ? STATUS_OK
                   : failed(kernel, "switch the alarm off", STATUS_UNSUPPORTED);
    const struct kernel_alarm raw = {.enabled = 1, .time = from_civil(time)};
    struct kernel_alarm old = {0};
    CONTROL(kernel, READ_ALARM, &old);
    if (CONTROL(kernel, SET_ALARM, &raw) == 0)
        return STATUS_OK;
    const enum status status = failed(kernel, "set that alarm", STATUS_USAGE);
    if (status == STATUS_USAGE)
        diag_append(kernel->bus.diag,
                    "; further ahead than the chip can count, it would fire early");
    /* The kernel drops the old alarm before it looks at the new one. */
    if (old.enabled && CONTROL(kernel, SET_ALARM, &old) != 0)
        diag_aftermath(kernel->bus.diag, ". The old alarm is left off: set it again");
    return status;
}

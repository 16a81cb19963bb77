#include "os/machine.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "os/hostclock.h"
#include "os/linux/descriptor.h"
#include "os/linux/ports.h"
#include "os/linux/rtc_device.h"
#include "parts/image.h"

/* Not in /run/lock, where anybody may plant a file. */
#define LOCK_PATH "/run/rtctool.lock"

const char *const machine_fadt_path = "/sys/firmware/acpi/tables/FACP";
const char *const machine_adjtime_path = "/etc/adjtime";

struct linux_machine {
    struct machine machine;
    struct diag *diag;
    struct machine_request request;
    struct ports ports;
    struct rtc_device device;
    struct label cmos_device; /* the device of the PC's RTC, as found in sysfs */
    int lock_fd, nvmem_fd;
    bool driver_refused; /* the kernel's driver was tried, and could not be opened */
};

static struct linux_machine only;

static enum status take_lock(struct linux_machine *m)
{
    m->lock_fd = descriptor_open(LOCK_PATH, O_RDONLY | O_CREAT | O_NOFOLLOW | O_NONBLOCK);
    /* An initramfs may have no /run. There, every rtctool locks the root folder instead. */
    if (m->lock_fd < 0 && (errno == ENOENT || errno == EROFS))
        m->lock_fd = open("/", O_RDONLY | O_CLOEXEC);
    if (m->lock_fd >= 0)
        return descriptor_lock(m->diag, m->lock_fd, "the RTC");
    /* The kernel back end can do without the lock: its device opens for one process at a time. */
    if (errno == EACCES && !m->machine.has_ports)
        return STATUS_OK;
    return UNREACHABLE(m->diag, "cannot open the lock %s: %s", LOCK_PATH,
                       errno == ELOOP ? "it is a symbolic link; remove it" : strerror(errno));
}

/* The device opens for one process at a time, so holding it keeps hwclock and chronyd out. */
static enum status hold_device(struct linux_machine *m)
{
    const char *path = m->device.driver.device.text;
    if (!m->machine.driver_bound)
        return STATUS_OK;
    m->device.fd = descriptor_open(path, O_RDONLY);
    if (m->device.fd < 0 && !m->request.writes && errno != EBUSY && errno != EACCES)
        m->machine.driver_bound = false;
    if (m->device.fd >= 0 || errno != EBUSY || !m->request.writes || m->request.force)
        return STATUS_OK;
    return UNREACHABLE(m->diag,
                       "%s is busy: %s holds it, and could use the chip in the middle of a write. "
                       "Stop that program, or add --force to write anyway",
                       path, rtc_device_holder(path).text);
}

static enum status acquire(struct linux_machine *m)
{
    TRY(take_lock(m));
    return m->machine.has_ports ? hold_device(m) : rtc_device_open(&m->device);
}

/*
 * Opens rtc_cmos's file of RAM, which starts at register 0Eh. The second path is for kernels from
 * before 2018.
 */
static int open_nvmem(const struct linux_machine *m, int flags)
{
    const int fd = open("/sys/bus/nvmem/devices/cmos_nvram0/nvmem", flags | O_CLOEXEC);
    if (fd >= 0 || errno != ENOENT)
        return fd;
    return open(
        TEXT("/sys/class/rtc%s/device/nvram", strrchr(TEXT("/%s", m->cmos_device.text), '/')),
        flags | O_CLOEXEC);
}

static enum status open_ports(struct linux_machine *m)
{
    const struct machine_request *request = &m->request;
    if (request->fadt.no_cmos_rtc && !request->force)
        return UNREACHABLE(m->diag, "no RTC here: the firmware says that there is none at port "
                                    "70h; try --backend kernel, or --force");

    int error = request->backend == BACKEND_DEVPORT ? ports_open_device(&m->ports)
                                                    : ports_open_ioperm(&m->ports);
    /* Other architectures have a /dev/port too, but no RTC behind it unless we are told so. */
    if (error && request->backend == BACKEND_AUTO && PORT_IO_IS_NATIVE &&
        !ports_open_device(&m->ports))
        error = 0;
    if (error) {
        ports_explain_refusal(m->diag, request->backend == BACKEND_DEVPORT ? "/dev/port" : "ioperm",
                              error, geteuid() == 0);
        return STATUS_UNREACHABLE;
    }
    m->machine.name =
        label_of("%s, port 0x%x", m->ports.fd < 0 ? "ioperm" : "devport", request->port);
    m->machine.has_ports = m->machine.may_be_shared = true;
    m->machine.ports_only = request->backend != BACKEND_AUTO;
    /*
     * Searching sysfs would make a read a tenth slower. So for a read on a machine with only one
     * RTC, assume that the driver is bound to /dev/rtc0. That is the safe assumption.
     */
    m->cmos_device = label_of("/dev/rtc0");
    m->machine.driver_bound =
        request->port == DEFAULT_PORT && ((!request->writes && access("/dev/rtc1", F_OK) != 0) ||
                                          rtc_device_find_cmos(&m->cmos_device));
    rtc_device_init(&m->device, m->diag, m->cmos_device.text);
    if (request->backend == BACKEND_AUTO && request->writes && m->machine.driver_bound)
        m->nvmem_fd = open_nvmem(m, O_WRONLY);
    return STATUS_OK;
}

static enum status open_driver(struct linux_machine *m)
{
    struct stat nvmem;
    rtc_device_find_cmos(&m->cmos_device);
    rtc_device_init(&m->device, m->diag,
                    m->request.device ? m->request.device : m->cmos_device.text);
    const enum status status = acquire(m);
    m->driver_refused = status == STATUS_UNREACHABLE;
    TRY(status);
    m->machine.name =
        label_of("kernel %s, driver %s", m->device.driver.device.text, m->device.name.text);
    if (!m->device.driver.is_cmos) /* no other driver's RAM is known to start at register 0Eh */
        return STATUS_OK;
    m->nvmem_fd = open_nvmem(m, O_RDWR);
    if (m->nvmem_fd < 0)
        m->nvmem_fd = open_nvmem(m, O_RDONLY);
    if (fstat(m->nvmem_fd, &nvmem) == 0)
        m->machine.ram_end = (uint16_t)MIN(IMAGE_RAM + nvmem.st_size, IMAGE_CMOS_SIZE);
    return STATUS_OK;
}

static enum status open_any(struct linux_machine *m)
{
    if (m->request.backend == BACKEND_KERNEL)
        return open_driver(m);
    if (open_ports(m) == STATUS_OK)
        return acquire(m);
    if (m->request.backend != BACKEND_AUTO || m->request.port != DEFAULT_PORT)
        return STATUS_UNREACHABLE;
    const struct diag about_ports = *m->diag;
    return diag_within(m->diag, open_driver(m),
                       "%s. The kernel's driver failed too: ", about_ports.message);
}

enum status machine_open(struct diag *diag, const struct machine_request *request,
                         struct machine **machine)
{
    struct linux_machine *m = &only;
    *m = (struct linux_machine){.diag = diag,
                                .request = *request,
                                .ports = {diag, request->port, -1, false},
                                .device.fd = -1,
                                .lock_fd = -1,
                                .nvmem_fd = -1};
    const enum status status = open_any(m);
    m->machine.flags_are_taken = m->machine.driver_bound;
    if (status == STATUS_OK)
        *machine = &m->machine;
    else
        machine_close(&m->machine);
    return status;
}

void machine_close(struct machine *machine)
{
    struct linux_machine *m = (struct linux_machine *)machine;
    descriptor_close(&m->nvmem_fd);
    descriptor_close(&m->ports.fd);
    descriptor_close(&m->device.fd);
    descriptor_close(&m->lock_fd);
}

enum status machine_read_public_time(struct diag *diag, struct civil *time)
{
    if (!only.driver_refused || geteuid() == 0)
        return STATUS_UNREACHABLE;
    /* The default device is looked up by its name, as a container may have no node for it. */
    const struct label path =
        only.request.device
            ? rtc_device_attribute(&only.device, "since_epoch")
            : label_of("/sys/class/rtc%s/since_epoch", strrchr(only.cmos_device.text, '/'));
    return rtc_device_read_sysfs(diag, path.text, time);
}

uint16_t machine_boot_floppy_kib(void)
{
    return 0;
}

enum status machine_yield(struct machine *machine, int64_t span_ns)
{
    struct linux_machine *m = (struct linux_machine *)machine;
    descriptor_close(&m->device.fd);
    descriptor_close(&m->lock_fd);
    hostclock_sleep(span_ns);
    return acquire(m);
}

static enum status through_nvmem(const struct linux_machine *m, uint8_t index, ssize_t moved)
{
    if (moved == 1)
        return STATUS_OK;
    return UNREACHABLE(m->diag, "the kernel's nvmem file failed at byte %02x: %s", index,
                       moved < 0 ? strerror(errno) : "it ends there");
}

enum status machine_read(struct machine *machine, uint8_t index, uint8_t *value)
{
    struct linux_machine *m = (struct linux_machine *)machine;
    return machine->has_ports
               ? ports_read(&m->ports, index, value)
               : through_nvmem(m, index, pread(m->nvmem_fd, value, 1, index - IMAGE_RAM));
}

/*
 * Prefer the kernel's nvmem file for RAM: the kernel holds the lock on the index port, so its write
 * cannot go astray. But it drops writes to ACPI's century and alarm bytes, so those go through the
 * ports.
 */
enum status machine_write(struct machine *machine, uint8_t index, uint8_t value)
{
    struct linux_machine *m = (struct linux_machine *)machine;
    const struct fadt *fadt = &m->request.fadt;
    if (!machine->has_ports)
        return through_nvmem(m, index, pwrite(m->nvmem_fd, &value, 1, index - IMAGE_RAM));
    if (m->nvmem_fd >= 0 && index >= IMAGE_RAM && index < IMAGE_UPPER && index != fadt->century &&
        index != fadt->day_alarm && index != fadt->month_alarm &&
        pwrite(m->nvmem_fd, &value, 1, index - IMAGE_RAM) == 1)
        return STATUS_OK;
    return ports_write(&m->ports, index, value);
}

/* Linux offers no way to call the BIOS, so `bios_keeps_century` is never set. */
bool machine_bios_has_century(int year)
{
    (void)year;
    return false;
}

void machine_bios_set_date(const struct civil *date)
{
    (void)date;
}

enum status machine_check_wakeup(struct machine *machine)
{
    const struct linux_machine *m = (struct linux_machine *)machine;
    const struct label path = rtc_device_attribute(&m->device, "device/power/wakeup");
    if (strcmp(first_word(path.text).text, "disabled") != 0)
        return STATUS_OK;
    return UNSUPPORTED(m->diag,
                       "the kernel does not let the RTC wake this machine: write 'enabled' to %s",
                       path.text);
}

struct driver *machine_driver(struct machine *machine)
{
    struct linux_machine *m = (struct linux_machine *)machine;
    struct label path;
    const bool same_chip =
        !machine->has_ports || (m->device.fd >= 0 && rtc_device_find_cmos(&path) &&
                                strcmp(path.text, m->device.driver.device.text) == 0);
    return same_chip ? &m->device.driver : NULL;
}

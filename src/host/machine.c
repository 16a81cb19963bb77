#include "host/machine.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/hostclock.h"

/* Not in /run/lock, where anybody may plant a file. */
#define LOCK_PATH "/run/rtctool.lock"

void machine_explain_refusal(struct diag *diag, const char *way, int error, bool root)
{
    diag_set(diag, "cannot reach the RTC's ports through %s: %s. ", way, strerror(error));
    if (!root)
        diag_append(diag,
                    "Run rtctool as root (sudo), or try it on a simulated chip: 'rtctool fake "
                    "create chip.rtc --chip ds17885', then 'rtctool --fake chip.rtc status'");
    else if (error == EPERM)
        diag_append(diag, "Root is refused under kernel lockdown (Secure Boot), or without "
                          "CAP_SYS_RAWIO; the kernel back end (--backend kernel) works there");
    else
        diag_append(
            diag, "Try the kernel back end (--backend kernel), or a simulated chip (--fake FILE)");
}

static void release(int *fd)
{
    if (*fd >= 0)
        close(*fd);
    *fd = -1;
}

static enum status take_lock(struct machine *machine)
{
    struct diag *diag = machine->bus.diag;
    machine->lock_fd =
        open(LOCK_PATH, O_RDONLY | O_CREAT | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC, 0600);
    /* An initramfs may have no /run. Every process there agrees on the root folder instead. */
    if (machine->lock_fd < 0 && (errno == ENOENT || errno == EROFS))
        machine->lock_fd = open("/", O_RDONLY | O_CLOEXEC);
    if (machine->lock_fd >= 0)
        return file_lock(diag, machine->lock_fd, "the RTC");
    /* A user who may open the kernel's device is kept apart by that: it opens once only. */
    if (errno == EACCES && machine->backend == BACKEND_KERNEL)
        return STATUS_OK;
    return FAIL(diag, STATUS_UNREACHABLE, "cannot open the lock %s: %s", LOCK_PATH,
                errno == ELOOP ? "it is a symbolic link; remove it" : strerror(errno));
}

/* The device opens for one process at a time, so holding it keeps hwclock and chronyd out. */
static enum status hold_device(struct machine *machine)
{
    const char *device = machine->driver_device.text;
    if (!machine->driver_bound)
        return STATUS_OK;
    machine->device_fd = open(device, O_RDONLY | O_CLOEXEC);
    if (machine->device_fd >= 0 || errno != EBUSY || !machine->request.writes ||
        machine->request.force)
        return STATUS_OK;
    return FAIL(
        machine->bus.diag, STATUS_UNREACHABLE,
        "%s is busy: %s holds it, and could use the chip in the middle of a write. Stop that "
        "program, or add --force to write anyway",
        device, kernel_device_holder(device).text);
}

/* Linux ignores an alarm's address from 80h on. */
static void describe_date_alarms(struct machine *machine)
{
    const struct fadt *fadt = &machine->request.fadt;
    machine->kernel.has_day_alarm = fadt->day_alarm && fadt->day_alarm < IMAGE_UPPER;
    machine->kernel.has_month_alarm = fadt->month_alarm && fadt->month_alarm < IMAGE_UPPER;
}

struct kernel_rtc *machine_driver(struct machine *machine)
{
    struct kernel_rtc *kernel = &machine->kernel;
    struct label device;
    if (machine->backend == BACKEND_KERNEL || machine->device_fd < 0 ||
        !kernel_find_cmos(&device) || strcmp(device.text, machine->driver_device.text) != 0)
        return NULL;
    kernel->bus.diag = machine->bus.diag;
    kernel->fd = machine->device_fd;
    kernel->device = device;
    kernel->is_cmos = true;
    describe_date_alarms(machine);
    return kernel;
}

static enum status acquire(struct machine *machine)
{
    TRY(take_lock(machine));
    if (machine->backend != BACKEND_KERNEL)
        return hold_device(machine);
    const bool dry_run = machine->kernel.bus.traits.dry_run;
    TRY(kernel_open(&machine->kernel, machine->bus.diag, machine->request.device));
    machine->kernel.bus.traits.dry_run = dry_run;
    machine->bus.inner = &machine->kernel.bus;
    describe_date_alarms(machine);
    return STATUS_OK;
}

static void let_go(struct machine *machine)
{
    if (machine->bus.inner == &machine->kernel.bus) {
        bus_close(machine->bus.inner);
        machine->bus.inner = NULL;
    }
    release(&machine->device_fd);
    release(&machine->lock_fd);
}

static enum status machine_yield(struct bus *bus, int64_t span_ns)
{
    let_go((struct machine *)bus);
    hostclock_sleep(span_ns);
    return acquire((struct machine *)bus);
}

/*
 * The kernel writes RAM under the lock that guards the index port, so such a write cannot go
 * astray. It drops writes to the bytes that ACPI gives to the clock; those take the ports.
 */
static enum status machine_write(struct bus *bus, uint16_t location, uint8_t value,
                                 uint8_t steering)
{
    const struct machine *machine = (struct machine *)bus;
    const struct fadt *fadt = &machine->request.fadt;
    const uint8_t index = (uint8_t)location;
    if (machine->nvmem_fd >= 0 && index >= IMAGE_RAM && index < IMAGE_UPPER &&
        index != fadt->century && index != fadt->day_alarm && index != fadt->month_alarm &&
        pwrite(machine->nvmem_fd, &value, 1, index - IMAGE_RAM) == 1)
        return STATUS_OK;
    return bus_write(bus->inner, location, value, steering);
}

static enum status machine_close(struct bus *bus)
{
    release(&((struct machine *)bus)->nvmem_fd);
    let_go((struct machine *)bus);
    return bus->inner ? bus_close(bus->inner) : STATUS_OK;
}

static enum status open_ports(struct machine *machine)
{
    const struct machine_request *request = &machine->request;
    struct diag *diag = machine->bus.diag;
    if (request->fadt.no_cmos_rtc && !request->force)
        return FAIL(diag, STATUS_UNREACHABLE,
                    "no RTC here: the firmware says that there is none at port 70h; try --backend "
                    "kernel, or --force");

    int error = 0;
    if (request->backend != BACKEND_DEVPORT) {
        machine->backend = BACKEND_IOPERM;
        error = port_open_ioperm(&machine->ports, diag, request->port);
    }
    /* Other architectures have a /dev/port too, but no RTC behind it unless we are told so. */
    if (request->backend == BACKEND_DEVPORT ||
        (error && request->backend == BACKEND_AUTO && PORT_IO_IS_NATIVE)) {
        const int device_error =
            port_open_device(&machine->ports, diag, request->port, "/dev/port");
        machine->backend = BACKEND_DEVPORT;
        error = device_error && error ? error : device_error;
    }
    if (error) {
        machine_explain_refusal(diag, request->backend == BACKEND_DEVPORT ? "/dev/port" : "ioperm",
                                error, geteuid() == 0);
        return STATUS_UNREACHABLE;
    }
    machine->bus.inner = &machine->ports.bus;
    /* Asking sysfs would add a tenth to a read's time, and a read is safe either way. */
    machine->driver_device = label_of("/dev/rtc0");
    machine->driver_bound = request->port == DEFAULT_PORT &&
                            (!request->writes || kernel_find_cmos(&machine->driver_device));
    if (request->backend == BACKEND_AUTO && request->writes && machine->driver_bound)
        machine->nvmem_fd = open(KERNEL_NVMEM, O_WRONLY | O_CLOEXEC);
    return STATUS_OK;
}

static enum status open_kernel_instead(struct machine *machine)
{
    struct diag *diag = machine->bus.diag;
    const struct diag about_ports = *diag;
    machine->backend = BACKEND_KERNEL;
    const enum status status = acquire(machine);
    if (status != STATUS_OK)
        diag_prefix(diag, "%s. The kernel's driver failed too: ", about_ports.message);
    return status;
}

static enum status open_any(struct machine *machine)
{
    const struct machine_request *request = &machine->request;
    if (request->backend == BACKEND_KERNEL || open_ports(machine) == STATUS_OK)
        return acquire(machine);
    if (request->backend == BACKEND_AUTO && request->port == DEFAULT_PORT)
        return open_kernel_instead(machine);
    return STATUS_UNREACHABLE;
}

enum status machine_open(struct machine *machine, struct diag *diag,
                         const struct machine_request *request)
{
    static const struct bus_ops ops = {
        .write = machine_write, .yield = machine_yield, .close = machine_close};
    machine->bus = (struct bus){.ops = &ops, .diag = diag};
    machine->request = *request;
    machine->backend = request->backend;
    machine->lock_fd = machine->device_fd = machine->nvmem_fd = -1;
    const enum status status = open_any(machine);
    if (status == STATUS_OK && machine->bus.inner)
        machine->bus.traits = machine->bus.inner->traits;
    else
        machine_close(&machine->bus);
    return status;
}

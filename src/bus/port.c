#include "bus/port.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

/*
 * Indexes below 80h leave bit 7 of port 70h, the NMI mask, at 0. The upper bank gets the
 * full index, as Linux sends it.
 */
static uint16_t index_port(const struct port_bus *ports, uint16_t location)
{
    return (uint16_t)(ports->port + (location & IMAGE_UPPER ? 2 : 0));
}

#if PORT_IO_IS_NATIVE
#include <sys/io.h>

static enum status ioperm_latch(struct port_bus *ports, uint16_t location)
{
    if (location & IMAGE_UPPER && !ports->upper_granted) {
        if (ioperm(index_port(ports, location), 2, 1) != 0)
            return FAIL(ports->bus.diag, STATUS_UNREACHABLE,
                        "cannot get the upper bank's ports: %s", strerror(errno));
        ports->upper_granted = true;
    }
    outb((uint8_t)location, index_port(ports, location));
    return STATUS_OK;
}

static enum status ioperm_read(struct bus *bus, uint16_t location, uint8_t *value)
{
    struct port_bus *ports = (struct port_bus *)bus;
    const uint16_t data_port = (uint16_t)(index_port(ports, location) + 1);
    TRY(ioperm_latch(ports, location));
    *value = inb(data_port);
    return STATUS_OK;
}

static enum status ioperm_write(struct bus *bus, uint16_t location, uint8_t value, uint8_t steering)
{
    struct port_bus *ports = (struct port_bus *)bus;
    const uint16_t data_port = (uint16_t)(index_port(ports, location) + 1);
    (void)steering;
    TRY(ioperm_latch(ports, location));
    outb(value, data_port);
    return STATUS_OK;
}

int port_open_ioperm(struct port_bus *ports, struct diag *diag, uint16_t port)
{
    static const struct bus_ops ops = {.read = ioperm_read, .write = ioperm_write};
    *ports = (struct port_bus){{&ops, NULL, diag, {.contended = true}}, port, -1, false};
    return ioperm(port, 2, 1) == 0 ? 0 : errno;
}

#else

int port_open_ioperm(struct port_bus *ports, struct diag *diag, uint16_t port)
{
    *ports = (struct port_bus){{.diag = diag}, port, -1, false};
    return ENOSYS;
}

#endif

static enum status moved(const struct port_bus *ports, ssize_t count)
{
    if (count == 1)
        return STATUS_OK;
    return FAIL(ports->bus.diag, STATUS_UNREACHABLE, "/dev/port failed: %s",
                count < 0 ? strerror(errno) : "no such port");
}

static enum status device_read(struct bus *bus, uint16_t location, uint8_t *value)
{
    const struct port_bus *ports = (struct port_bus *)bus;
    const uint8_t index = (uint8_t)location;
    TRY(moved(ports, pwrite(ports->fd, &index, 1, index_port(ports, location))));
    return moved(ports, pread(ports->fd, value, 1, index_port(ports, location) + 1));
}

/* /dev/port sends each byte to the next port, so one call latches the index and writes. */
static enum status device_write(struct bus *bus, uint16_t location, uint8_t value, uint8_t steering)
{
    const struct port_bus *ports = (struct port_bus *)bus;
    const uint8_t pair[] = {(uint8_t)location, value};
    (void)steering;
    const ssize_t count = pwrite(ports->fd, pair, 2, index_port(ports, location));
    return moved(ports, count < 0 ? count : count / 2);
}

static enum status device_close(struct bus *bus)
{
    close(((struct port_bus *)bus)->fd);
    return STATUS_OK;
}

int port_open_device(struct port_bus *ports, struct diag *diag, uint16_t port, const char *path)
{
    static const struct bus_ops ops = {
        .read = device_read, .write = device_write, .close = device_close};
    *ports = (struct port_bus){{&ops, NULL, diag, {.contended = true}}, port, -1, false};
    ports->fd = open(path, O_RDWR | O_CLOEXEC);
    return ports->fd < 0 ? errno : 0;
}

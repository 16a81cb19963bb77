#include "os/linux/ports.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#if PORT_IO_IS_NATIVE
#include <sys/io.h>
#else
#define ioperm(port, count, on) (errno = ENOSYS, -1)
#define inb(port) 0
#define outb(value, port) ((void)(port))
#endif

enum { UPPER_BANK = 0x80 };

int ports_open_ioperm(struct ports *ports)
{
    (void)ports;
    return ioperm(ports->port, 2, 1) == 0 ? 0 : errno;
}

int ports_open_device(struct ports *ports)
{
    ports->fd = open("/dev/port", O_RDWR | O_CLOEXEC);
    return ports->fd < 0 ? errno : 0;
}

void ports_explain_refusal(struct diag *diag, const char *way, int error, bool root)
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

/*
 * Indexes below 80h leave bit 7 of port 70h, the NMI mask, at 0. The upper bank gets the
 * full index, as Linux sends it.
 */
static enum status find_port(struct ports *ports, uint8_t index, uint16_t *port)
{
    *port = (uint16_t)(ports->port + (index & UPPER_BANK ? 2 : 0));
    if (!(index & UPPER_BANK) || ports->fd >= 0 || ports->upper_granted)
        return STATUS_OK;
    ports->upper_granted = ioperm(*port, 2, 1) == 0;
    return ports->upper_granted
               ? STATUS_OK
               : UNREACHABLE(ports->diag, "cannot get the upper bank's ports: %s", strerror(errno));
}

static enum status moved(const struct ports *ports, ssize_t count, ssize_t wanted)
{
    if (count == wanted)
        return STATUS_OK;
    return UNREACHABLE(ports->diag, "/dev/port failed: %s",
                       count < 0 ? strerror(errno) : "no such port");
}

enum status ports_read(struct ports *ports, uint8_t index, uint8_t *value)
{
    uint16_t port;
    TRY(find_port(ports, index, &port));
    if (ports->fd >= 0) {
        TRY(moved(ports, pwrite(ports->fd, &index, 1, port), 1));
        return moved(ports, pread(ports->fd, value, 1, port + 1), 1);
    }
    outb(index, port);
    *value = inb((uint16_t)(port + 1));
    return STATUS_OK;
}

enum status ports_write(struct ports *ports, uint8_t index, uint8_t value)
{
    uint16_t port;
    TRY(find_port(ports, index, &port));
    if (ports->fd >= 0) /* /dev/port sends each byte to the next port: one call does both */
        return moved(ports, pwrite(ports->fd, (const uint8_t[]){index, value}, 2, port), 2);
    outb(index, port);
    outb(value, (uint16_t)(port + 1));
    return STATUS_OK;
}

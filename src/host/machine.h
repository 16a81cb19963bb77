/* This machine's RTC: choosing a way to it, and keeping others out while we are there. */
#pragma once

#include "bus/port.h"
#include "cmos/fadt.h"
#include "host/kernel.h"

enum backend { BACKEND_IOPERM, BACKEND_DEVPORT, BACKEND_KERNEL, BACKEND_AUTO };

enum { DEFAULT_PORT = 0x70 };

struct machine_request {
    enum backend backend;
    uint16_t port;
    const char *device; /* the kernel's RTC, or NULL */
    struct fadt fadt;   /* this machine's own */
    bool writes;        /* then the ports are refused while another program has the kernel's RTC */
    bool force;         /* unless this is set */
};

struct machine {
    struct bus bus; /* wraps `ports` or `kernel`, and holds the locks */
    struct machine_request request;
    enum backend backend; /* the one in use */
    struct port_bus ports;
    bool driver_bound; /* the kernel drives the same chip as our ports do */
    struct label driver_device;
    int lock_fd, device_fd, nvmem_fd;
    struct kernel_rtc kernel;
};

/* `machine` has to start out zeroed. */
enum status machine_open(struct machine *machine, struct diag *diag,
                         const struct machine_request *request);

/* The kernel's driver, if it drives the same chip as our ports and we hold its device; else NULL.
 */
struct kernel_rtc *machine_driver(struct machine *machine);

/* Why the ports were refused, from ioperm's or open's errno, and what to do about it. */
void machine_explain_refusal(struct diag *diag, const char *way, int error, bool root);

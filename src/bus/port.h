/* The two ways to a PC's index and data ports: in and out instructions, and /dev/port. */
#pragma once

#include "bus/bus.h"

#if defined(__i386__) || defined(__x86_64__)
#define PORT_IO_IS_NATIVE 1
#else
#define PORT_IO_IS_NATIVE 0
#endif

struct port_bus {
    struct bus bus;
    uint16_t port; /* the index port; data is the next, and the upper bank the two after */
    int fd;        /* /dev/port, or -1 */
    bool upper_granted;
};

/* These touch no port. They return 0, or an errno value for the caller to explain. */
int port_open_ioperm(struct port_bus *ports, struct diag *diag, uint16_t port);
int port_open_device(struct port_bus *ports, struct diag *diag, uint16_t port, const char *path);

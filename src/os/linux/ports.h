/* The two ways to a PC's index and data ports: in and out instructions, and /dev/port. */
#pragma once

#include "base/diag.h"

#if defined(__i386__) || defined(__x86_64__)
#define PORT_IO_IS_NATIVE 1
#else
#define PORT_IO_IS_NATIVE 0
#endif

struct ports {
    struct diag *diag;
    uint16_t port; /* the index port; data is the next, and the upper bank the two after */
    int fd;        /* /dev/port, or -1 for in and out */
    bool upper_granted;
};

/* These touch no port. They return 0, or an errno value. */
int ports_open_ioperm(struct ports *ports);
int ports_open_device(struct ports *ports);

/* Why the ports were refused, and what to do about it. */
void ports_explain_refusal(struct diag *diag, const char *way, int error, bool root);

enum status ports_read(struct ports *ports, uint8_t index, uint8_t *value);
enum status ports_write(struct ports *ports, uint8_t index, uint8_t value);

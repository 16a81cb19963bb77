/* The back end for this machine's RTC: its ports, or the RAM that the kernel's driver serves. */
#pragma once

#include "bus/bus.h"
#include "os/machine.h"

struct machine_bus {
    struct bus bus;
    struct machine *machine;
};

enum status machine_bus_open(struct machine_bus *bus, struct diag *diag,
                             const struct machine_request *request);

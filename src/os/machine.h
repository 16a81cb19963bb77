/* This machine's RTC: choosing a way to it, and keeping others out while we are there. */
#pragma once

#include "os/driver.h"
#include "parts/fadt.h"
#include "parts/part.h"

enum backend { BACKEND_IOPERM, BACKEND_DEVPORT, BACKEND_KERNEL, BACKEND_AUTO };

enum { DEFAULT_PORT = 0x70 };

struct machine_request {
    enum backend backend;
    uint16_t port;
    const char *device; /* the driver's, or NULL */
    struct fadt fadt;   /* this machine's own */
    bool writes; /* then the ports are refused while another program has the driver's device */
    bool force;  /* unless this is set */
};

/* The first member of whatever a platform needs. */
struct machine {
    struct label name; /* "ioperm, port 0x70" */
    bool has_ports; /* if not, the driver keeps the time, and only RAM up to `ram_end` is served */
    uint16_t ram_end;
    bool ports_only;      /* the user asked for them, and not for the best way */
    bool may_be_shared;   /* something else can move the index port */
    bool driver_bound;    /* and a driver is there to do so */
    bool flags_are_taken; /* an interrupt handler reads register C */
    bool is_wall_clock;   /* there are no zones, and the system's clock was set from this one */
    bool is_only_clock;   /* there is no system clock at all */
};

/* What the processor says about the RTC in its chipset. */
enum divider_kind divider_kind_for(const char *cpu_vendor, bool virtual_machine);
enum divider_kind divider_kind_here(void);

/* Where the firmware's FADT would be, and the adjtime file. NULL on a platform that has none. */
extern const char *const machine_fadt_path, *const machine_adjtime_path;

enum status machine_open(struct diag *diag, const struct machine_request *request,
                         struct machine **machine);
void machine_close(struct machine *machine);

/* An index from 80h goes through the second pair of ports. */
enum status machine_read(struct machine *machine, uint8_t index, uint8_t *value);
enum status machine_write(struct machine *machine, uint8_t index, uint8_t value);

/* Lets other processes have the chip for a while. */
enum status machine_yield(struct machine *machine, int64_t span_ns);

/* Fails if the operating system is known to ignore the alarm while the machine sleeps. */
enum status machine_check_wakeup(struct machine *machine);

/* Whether the machine can sleep in a mode of --mode; and doing so. "off" starts a shutdown. */
enum status machine_check_sleep(struct diag *diag, const char *mode);
enum status machine_sleep(struct diag *diag, const char *mode);

/* The driver of the same chip, if there is one and we hold its device; else NULL. */
struct driver *machine_driver(struct machine *machine);

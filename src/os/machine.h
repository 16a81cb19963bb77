/* This machine's RTC: choosing a back end, and locking other programs out while we use it. */
#pragma once

#include "os/driver.h"
#include "parts/fadt.h"
#include "parts/part.h"
#include "time/calendar.h"

enum backend { BACKEND_IOPERM, BACKEND_DEVPORT, BACKEND_KERNEL, BACKEND_AUTO };

enum { DEFAULT_PORT = 0x70 };

struct machine_request {
    enum backend backend;
    uint16_t port;
    const char *device; /* the kernel's RTC device, or NULL for the default */
    struct fadt fadt;   /* this machine's own */
    bool writes;        /* refuse the ports if another program holds the driver's device */
    bool force;         /* --force: use the ports anyway */
};

/* What the floppy knows when it runs `status` by itself, straight after the boot. */
struct first_screen {
    bool on_cd;       /* nothing can be saved on the boot disk */
    unsigned backups; /* the files there that are named like one */
    char backup[13];  /* the name of one of them */
};

/* Each platform's own struct has this as its first member. */
struct machine {
    struct label name; /* "ioperm, port 0x70" */
    bool has_ports;    /* if not, the time comes from the driver, and RAM ends at `ram_end` */
    uint16_t ram_end;
    bool ports_only;      /* the user chose a port back end, so prefer it to the driver */
    bool may_be_shared;   /* something else can move the index port */
    bool driver_bound;    /* a kernel driver is bound to this chip */
    bool flags_are_taken; /* an interrupt handler reads register C */
    bool is_wall_clock;   /* there are no zones, and the system's clock was set from this one */
    bool is_only_clock;   /* there is no system clock at all */
    bool timer_is_unfit;  /* Windows only imitates the timer, too roughly to measure a drift by */
    bool bios_keeps_century; /* the BIOS can be called, and knows where this chip's century is */
    uint32_t *alarm_note;    /* two words that outlast the command, if a BIOS takes the flags */

    const struct first_screen *first_screen; /* NULL at any other time */
};

/* What the processor says about the RTC in its chipset. */
enum divider_kind divider_kind_for(const char *cpu_vendor, bool virtual_machine);
enum divider_kind divider_kind_here(void);
bool machine_is_virtual(void);

/* Where the firmware's FADT would be, and the adjtime file. NULL on a platform that has none. */
extern const char *const machine_fadt_path, *const machine_adjtime_path;

/* A process has one machine. Its fields can still be read after machine_close(). */
enum status machine_open(struct diag *diag, const struct machine_request *request,
                         struct machine **machine);
void machine_close(struct machine *machine);

/*
 * For a user whom machine_open() has just turned away: the time as the kernel shows it to everyone.
 * STATUS_UNREACHABLE, with the message left as it was, for root or if the kernel shows none.
 */
enum status machine_read_public_time(struct diag *diag, struct civil *time);

/* An index from 80h goes through the second pair of ports. */
enum status machine_read(struct machine *machine, uint8_t index, uint8_t *value);
enum status machine_write(struct machine *machine, uint8_t index, uint8_t value);

/*
 * These two are for a machine whose BIOS keeps the century. machine_bios_has_century() is false if
 * the BIOS's century is not that of `year`, or if the BIOS cannot tell. machine_bios_set_date() has
 * the BIOS rewrite the chip's date, in BCD. That may also change the weekday and registers A and B.
 */
bool machine_bios_has_century(int year);
void machine_bios_set_date(const struct civil *date);

/* The size of the floppy in A: that this system was started from; 0 if it was started otherwise. */
uint16_t machine_boot_floppy_kib(void);

/* Lets other processes have the chip for a while. */
enum status machine_yield(struct machine *machine, int64_t span_ns);

/* Fails if the operating system is known to ignore the alarm while the machine sleeps. */
enum status machine_check_wakeup(struct machine *machine);

/*
 * `mode` is a value of --mode. One checks that it is supported, and the other enters it. "off"
 * starts a shutdown.
 */
enum status machine_check_sleep(struct diag *diag, const char *mode);
enum status machine_sleep(struct diag *diag, const char *mode);

/* The driver of the same chip, if there is one and we hold its device; else NULL. */
struct driver *machine_driver(struct machine *machine);

/*
 * The register-access API. A back end embeds a struct bus as its first member. A wrapper also
 * names an inner bus, which serves every operation that the wrapper leaves NULL.
 */
#pragma once

#include "parts/image.h"

enum bus_clock {
    BUS_STEADY, /* for measuring */
    BUS_WALL,   /* the system clock, since 1970 */
};

struct bus;

/*
 * The low byte of a location is the index that goes to the chip. IMAGE_BANK1 in a location does not
 * switch banks: it says that the caller has already selected bank 1. `steering` marks the bits of a
 * write that only direct later accesses: the bank, the extended RAM address and burst mode.
 */
struct bus_ops {
    enum status (*read)(struct bus *bus, uint16_t location, uint8_t *value);
    enum status (*peek)(struct bus *bus, uint16_t location, uint8_t *value); /* NULL: as `read` */
    enum status (*write)(struct bus *bus, uint16_t location, uint8_t value, uint8_t steering);
    bool (*knows)(const struct bus *bus, size_t location); /* NULL: it knows every location */
    int64_t (*now_ns)(struct bus *bus, enum bus_clock clock);
    void (*sleep)(struct bus *bus, int64_t span_ns);
    enum status (*yield)(struct bus *bus, int64_t span_ns);
    enum status (*close)(struct bus *bus);
};

struct bus_traits {
    bool virtual_time;   /* time passes only by accesses and sleeps, so nothing can preempt us */
    bool inert;          /* the registers are plain bytes that only a write can change */
    bool dry_run;        /* writes go nowhere */
    bool bursts_slip;    /* an access that cannot be repeated may go wrong unseen */
    const char *lacking; /* ends the error for a location that it lacks: "X needs Y, which ..." */
};

struct bus {
    const struct bus_ops *ops;
    struct bus *inner;
    struct diag *diag;
    struct bus_traits traits;
};

struct bus bus_wrapping(struct bus *inner, const struct bus_ops *ops);

/* A wrapper that prints every access, in the form that `reg script` reads. */
struct bus trace_wrap(struct bus *inner);

enum status bus_read(struct bus *bus, uint16_t location, uint8_t *value);
enum status bus_write(struct bus *bus, uint16_t location, uint8_t value, uint8_t steering);
/* Exactly one access, where bus_read() may take several to be sure. */
enum status bus_peek(struct bus *bus, uint16_t location, uint8_t *value);

bool bus_knows(const struct bus *bus, size_t location);
int64_t bus_now_ns(struct bus *bus, enum bus_clock clock);

/* Sleeps without releasing the chip. A signal cuts the sleep short. */
void bus_sleep(struct bus *bus, int64_t span_ns);

/* Sleeps most of the way to a moment on BUS_WALL, and spins the rest. */
void bus_wait_until(struct bus *bus, int64_t wall_ns);

/* Lets other processes have the chip for a span of the host's time. */
enum status bus_yield(struct bus *bus, int64_t span_ns);

/* Saves the writes, if the back end is a file, and releases the chip. */
enum status bus_close(struct bus *bus);

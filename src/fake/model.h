/*
 * A behavioural model of the chips, written from the datasheets without looking at the
 * driver. It knows nothing of files or of the host: time passes when fake_run() says so.
 */
#pragma once

#include "parts/image.h"
#include "time/calendar.h"

enum fake_upper {
    FAKE_UPPER_ABSENT,
    FAKE_UPPER_PRESENT,
    FAKE_UPPER_ALIAS,
    FAKE_UPPER_REGISTER, /* the board's own, at port 73h; it ignores the index */
};

enum fake_dse { FAKE_DSE_NONE, FAKE_DSE_SPRING, FAKE_DSE_AUTUMN };

/* What 00h-09h read as while an update has them off the bus. */
enum fake_window {
    FAKE_WINDOW_USUAL, /* they stay on the bus, except on an MC146818: both kinds in turn */
    FAKE_WINDOW_FF,
    FAKE_WINDOW_OTHER, /* another register's value */
};

/* What becomes of the access that a trap is set for. */
enum fake_trap {
    FAKE_TRAP_FAIL,   /* it fails, and so do all the command's later accesses */
    FAKE_TRAP_GLITCH, /* it alone fails */
    FAKE_TRAP_STRAY,  /* it goes to another register, as if a second master moved the index */
    FAKE_TRAP_SIGINT,
    FAKE_TRAP_SIGTERM,
    FAKE_TRAP_SIGKILL,
};

enum { FAKE_MAX_DEFECTS = 16, FAKE_FIRST_TICK_US = 500000, FAKE_DIVIDER_FREE = 0 };

struct fake_defect {
    enum { DEFECT_STUCK, DEFECT_LOCKED, DEFECT_ALIAS } kind;
    uint16_t first, last; /* locations; an alias sends `first` to `last` */
    uint8_t mask, value;  /* of stuck bits */
};

struct fake_faults {
    bool stuck_uip, frozen;
    enum fake_window window;
    int64_t crystal_ppb;   /* positive runs fast */
    int64_t first_tick_us; /* after a divider reset; FAKE_DIVIDER_FREE if that does nothing */
    int64_t trap_in;       /* accesses to go, counting the trapped one; 0 for no trap */
    enum fake_trap trap;
    uint8_t stray_index;
    size_t defect_count;
    struct fake_defect defects[FAKE_MAX_DEFECTS];
};

struct fake {
    const struct part *part;
    enum fake_upper upper;
    uint8_t board_register;
    bool day_alarm; /* a chipset's, in bits 5-0 of register D */

    uint8_t cell[IMAGE_SIZE]; /* by location; for the time, these are the running counters */
    uint8_t held[IMAGE_EXT];  /* the user copy, while SET is on */
    bool time_written, elapsed_written;
    uint8_t smi_stack[4];

    int64_t phase_ns;     /* how far the divider chain is into the second */
    int64_t crystal_rest; /* crystal error carried over, in billionths of a nanosecond */
    enum fake_dse dse_due;

    bool vcc, battery, aux_battery;
    bool pwr_kept;          /* PRS has kept PWR low through a power failure */
    int64_t pwr_timeout_ns; /* PWR is low, waiting this much longer for VCC */
    int64_t recovery_ns;    /* the chip stays off the bus this much longer */

    struct fake_faults faults;
};

struct fake_pins {
    bool pwr, irq; /* true when driven low */
    bool vcc;
    uint32_t sqw_hz;
};

enum fake_event {
    FAKE_POWER_OFF,
    FAKE_POWER_ON,
    FAKE_KICKSTART,
    FAKE_RAM_CLEAR,
    FAKE_RESET,
    FAKE_BATTERY_DEAD,
    FAKE_BATTERY_GOOD,
    FAKE_AUX_DEAD,
    FAKE_AUX_GOOD,
};

/* power_up.c: a running chip in BCD and 24-hour mode, with blank RAM, at 2000-01-01. */
void fake_init(struct fake *fake, const struct part *part, const uint8_t serial[6]);
void fake_set_time(struct fake *fake, const struct civil *time);
/* Oscillator off, and junk in the registers and RAM, as after a time with no supply at all. */
void fake_scramble(struct fake *fake);
/* Loads the image's known bytes, as far as the chip has them. 00h-0Bh need `with_clock`. */
void fake_load_image(struct fake *fake, const struct image *image, bool with_clock);

/* access.c: one bus cycle. An index from 80h comes through the second pair of ports. */
uint8_t fake_read(struct fake *fake, uint8_t index);
void fake_write(struct fake *fake, uint8_t index, uint8_t value);

/* tick.c */
void fake_run(struct fake *fake, int64_t span_ns);

/* pins.c */
/* A new chip, just after its first power-up. */
void fake_install_new(struct fake *fake);
struct fake_pins fake_pins(const struct fake *fake);
enum status fake_event(struct fake *fake, enum fake_event event, struct diag *diag);

/* The lines of the editor that are not settings in RAM, and a reading of all that it shows. */
#pragma once

#include "clock/clock.h"

/* In the order of the screen. Those from TOPIC_SERIAL on need a Dallas chip's bank 1. */
enum topic_id {
    TOPIC_DATE,
    TOPIC_TIME,
    TOPIC_CHIP,
    TOPIC_BATTERY,
    TOPIC_BIOS,
    TOPIC_LAYOUT,
    TOPIC_CHECKSUMS,
    TOPIC_SERIAL,
    TOPIC_MAIN_BATTERY,
    TOPIC_AUX_BATTERY,
    TOPIC_PWR,
    TOPIC_CAUSE,
    TOPIC_KICKSTART,
    TOPIC_WAKE,
    TOPIC_USE_AUX,
    TOPIC_KEEP_POWER,
    TOPIC_RAM_CLEAR,
    TOPIC_COUNT
};

enum topic_kind { TOPIC_IS_FACT, TOPIC_IS_CLOCK, TOPIC_IS_SWITCH, TOPIC_IS_ALARM };

struct topic {
    const char *label, *help;
    enum topic_kind kind;
    const char *command; /* the one that shows a fact, or that changes anything else */
    const char *key;     /* of `config set`, or NULL */
};

extern const struct topic topics[TOPIC_COUNT];

/* What a clock showed, as seconds on its own calendar, and when it did. */
struct moment {
    int64_t shown_s, steady_ns;
};

struct snapshot {
    struct image ram;
    bool has_bank1;
    bool has_time; /* if not, `moment` is this computer's time, as a place to start from */
    bool runs;     /* the clock keeps up with real time, as an image's does not */
    struct moment moment;
    char texts[TOPIC_COUNT][64];
};

enum status snapshot_take(struct clock *clock, struct snapshot *snapshot);

/* Fills in the texts of the date and the time. */
void snapshot_note_time(struct snapshot *snapshot, int64_t shown_s);

/* What the clock shows by now, if it showed `moment` then. */
int64_t snapshot_advance(const struct snapshot *snapshot, struct moment moment);

/* The date or the time of day, as the editor shows it. */
struct label topic_clock_text(enum topic_id id, int64_t shown_s);

/* The shown time as `time set` takes it. */
struct label topic_time_to_set(const struct clock *clock, int64_t shown_s);

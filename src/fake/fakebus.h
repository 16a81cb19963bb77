/* The model behind the bus API: its time base, its file, its lock and its traps. */
#pragma once

#include "bus/bus.h"
#include "fake/state.h"
#include "files/ledger.h"
#include "os/file.h"

enum fake_saving {
    FAKE_SAVE_NEVER,
    FAKE_SAVE_IF_ABLE, /* for commands that only read: a read-only fake still answers */
    FAKE_SAVE_ALWAYS,
};

struct fake_bus {
    struct bus bus;
    struct fake_state state;
    const char *path; /* borrowed; NULL for a chip that lives in memory only */
    struct journal journal;
    struct backlog backlog;
    enum fake_saving saving;
    int lock;          /* -1 while it is not held */
    int64_t steady_ns; /* the moment that the chip has been run up to */
    int64_t wall_at_0; /* on virtual time, BUS_WALL minus BUS_STEADY */
    bool failed;       /* a trap has cut the bus */
};

/*
 * Creates the file. With `replace`, an existing one is kept under a numbered name, together with
 * its undo records.
 */
enum status fake_file_create(struct diag *diag, const char *path, const struct fake_state *state,
                             bool replace);

/* Locks and loads the file. Closing the bus saves and unlocks it. */
enum status fake_bus_open(struct fake_bus *fake, struct diag *diag, const char *path,
                          enum fake_saving saving);

/* A copy of `chip` on virtual time, with no file. */
void fake_bus_in_memory(struct fake_bus *fake, struct diag *diag, const struct fake *chip);

/* Whether a fault makes it act as a chip that has a second master. */
bool fake_bus_is_shared(const struct fake_bus *fake);

/* What the sweeps share: the real binary, run on a fake called "chip" in a scratch folder. */
#pragma once

#include "rig.h"

extern struct diag diag;
extern const struct journal journal;
extern char output[65536];

/* Makes the scratch folder and moves into it; then removes it. */
bool runner_enter(void);
void runner_leave(void);

/*
 * Runs $SWEEP_PROGRAM or else $RTCTOOL, under $EMULATOR if that is set. Returns the wait status;
 * all that it printed is in `output`.
 */
int run(const char *command);

void load(struct fake_state *state);

/* Writes the fake's file, with no undo records, and a file "adjtime" that has a drift. */
void save(const struct fake_state *state);

/* A sweep tries every Nth point: SWEEP_STRIDE if that is set, 1 with SOAK, and otherwise 47. */
long stride(void);

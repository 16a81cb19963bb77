/*
 * This process: its start, its end, and signals. A signal only sets a flag. Code that is changing
 * the chip runs on to a safe point, and main() raises the signal again as its last step.
 */
#pragma once

#include "base/diag.h"

/* Starts catching signals. It fails if the process must not run, as when it is setuid. */
enum status process_start(struct diag *diag);

/*
 * If a signal was caught, raises it again to end the process, so that a calling script stops too.
 */
void process_finish(void);

/* The number of the signal that came, or 0. */
int interrupt_signal(void);

/* STATUS_INTERRUPTED once a signal has come. Call it only where stopping is safe. */
static inline enum status interrupt_check(struct diag *diag)
{
    return interrupt_signal() ? FAIL(diag, STATUS_INTERRUPTED, "interrupted") : STATUS_OK;
}

static inline int process_exit_code(enum status status)
{
    return status == STATUS_INTERRUPTED ? 128 + interrupt_signal() : (int)status;
}

enum process_signal { PROCESS_INTERRUPT, PROCESS_TERMINATE, PROCESS_KILL };

void process_raise(enum process_signal signal);

/* Bytes that differ from run to run. Not for cryptography. */
void process_random(uint8_t *bytes, size_t count);

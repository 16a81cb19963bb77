/*
 * Signals only raise a flag. Whatever is changing the chip runs on to a safe point; waits
 * and long loops look at the flag; main() dies of the signal last of all.
 */
#pragma once

#include "base/diag.h"

void interrupt_install(void);

/* The signal that came, or 0. */
int interrupt_signal(void);

/* STATUS_INTERRUPTED once a signal has come. Call it only where stopping is safe. */
enum status interrupt_check(struct diag *diag);

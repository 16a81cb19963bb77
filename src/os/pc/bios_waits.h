/*
 * A BIOS times the waits of INT 15h by counting the chip's periodic interrupt, at 1,024 Hz. Phoenix
 * uses them for the floppy, so it hangs if the oscillator is off or the rate is slow. But only one
 * wait can run at a time, and a caller that is refused falls back on a delay loop. So while the
 * chip is unfit, we keep the BIOS's variables saying that a wait is running.
 */
#pragma once

#include "base/util.h"

/* Call this with register A, when the chip is opened and whenever the register is written. */
void bios_waits_follow(uint8_t register_a);

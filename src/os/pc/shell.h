/* The floppy's prompt, and the few commands that it has beside rtctool's. */
#pragma once

#include "os/machine.h"

/* NULL except while shell_greet() runs `status`. */
extern const struct first_screen *shell_first_screen;

/* The first screen. */
void shell_greet(void);

_Noreturn void shell_run(void);

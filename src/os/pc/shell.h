/* The floppy's prompt, and the few commands that it has beside rtctool's. */
#pragma once

/* The first screen. */
void shell_greet(void);

_Noreturn void shell_run(void);

/* Restarts the PC from the floppy's prompt. */
#pragma once

/* Returns only if the machine did not restart. */
void reboot_machine(void);

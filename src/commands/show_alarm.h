/* What `alarm`, `power wake` and `status` share. */
#pragma once

#include "chip/alarm.h"
#include "cli/call.h"

/* Gives an alarm's values, with the words {when} and {in}. `now` is NULL if the clock has no time.
 */
void show_alarm(struct call *call, const struct alarm_state *state, const struct civil *now);

/* Reads the alarm and prints it. */
enum status show_current_alarm(struct call *call);

/* Takes the alarm out of the kernel's queue, from which it would be written to the chip again. */
enum status cancel_kernels_alarm(struct call *call);

/* Due after arming on the ports. */
void warn_of_kernels_alarms(struct call *call);

/* Arms the time that the operands give: as an interrupt, or as a wake-up with its date. */
enum status arm_from_operands(struct call *call, bool as_wake);

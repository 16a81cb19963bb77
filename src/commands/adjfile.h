/* Keeping the target's adjtime file in step with its clock. */
#pragma once

#include "cli/call.h"

/* STATUS_USAGE, naming `what`, if the target has no such file. */
enum status adjfile_require(struct call *call, const char *what);

/* Due whenever the clock is set: drift counts from the moment when it was last right. */
enum status adjfile_record_setting(struct call *call, int64_t unix_s, int64_t error_ns,
                                   bool calibrated);

/* Takes a new factor from how far the clock has strayed. The next record saves it. */
enum status adjfile_learn_drift(struct call *call);

enum status adjfile_save_drift(struct call *call, double factor);

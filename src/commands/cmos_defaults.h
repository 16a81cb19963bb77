/* cmos defaults and cmos reset: the two ways to start again from nothing. */
#pragma once

#include "cli/call.h"

enum status cmos_run_defaults(struct call *call);
enum status cmos_run_reset(struct call *call);

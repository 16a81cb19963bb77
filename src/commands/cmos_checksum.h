/* cmos checksum */
#pragma once

#include "cli/call.h"

enum status cmos_run_checksum(struct call *call);

/* cmos password */
#pragma once

#include "cli/call.h"

enum status cmos_run_password(struct call *call);

/* The stand-in for util-linux's hwclock. */
#pragma once

#include "cli/complete.h"

enum status hwclock_run(struct call *call);
void hwclock_complete(const struct completer *completer);

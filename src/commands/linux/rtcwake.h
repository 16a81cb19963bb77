/* The stand-in for util-linux's rtcwake. */
#pragma once

#include "cli/complete.h"

enum status rtcwake_run(struct call *call);
void rtcwake_complete(const struct completer *completer);

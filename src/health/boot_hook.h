/* Findings about the boot hook: whether `time hctosys` would take this clock's time. */
#pragma once

#include "clock/limits.h"
#include "health/findings.h"

/* Call this after findings_collect(). `clock` has the hook's timescale and adjtime file. */
void boot_hook_examine(struct clock *clock, const struct limits *limits, struct findings *findings);

/* Adds the finding for any reason that has none of its own. */
void boot_hook_fails(struct findings *findings, const char *reason, const char *remedy);

/* For status and check: a trial of the boot hook, with the options that its settings give it. */
#pragma once

#include "cli/call.h"
#include "health/findings.h"

/* Whether the open target is one that a boot hook reads. */
bool status_has_hook(const struct call *call);

/*
 * Adds a fault if the hook would fail. The command's own options override the hook's. A fake or an
 * image has no hook, and is tried only if those options set a limit.
 */
enum status status_try_hook(struct call *call, struct findings *findings);

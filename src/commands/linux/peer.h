/* What util-linux's two programs have in common: their clock, and their dates. */
#pragma once

#include "cli/call.h"

/* False for a fake or an image. */
bool peer_has_machine(const struct call *call);

/*
 * Picks the way to this machine's clock, by OPT_DEVICE or OPT_BACKEND. It does nothing if
 * RTCTOOL_FAKE or one of rtctool's own options has named the target, so no flag can leave a fake.
 */
void peer_choose_way(struct call *call, enum option_id id, const char *value);

/* Replaces the timescale that rtctool's own options gave, if either flag is set. */
void peer_choose_timescale(struct call *call, bool utc, bool local);

/* The value of --date: a time as rtctool takes it, 20310705070000, or "tomorrow" for midnight. */
enum status peer_parse_date(struct diag *diag, const char *text, int64_t now_s, int64_t *unix_s);

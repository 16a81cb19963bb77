/* Lengths of time as people type them: 90s, +5min, 2h30m, 1.5d. A bare number is seconds. */
#pragma once

#include "base/diag.h"
#include "time/calendar.h"

/* A year is 365.25 days, as it is for the chips. The longest span is 200 years either way. */
enum status span_parse(struct diag *diag, const char *text, int64_t *span_ns);

/* The same, refusing a negative span. */
enum status span_parse_forward(struct diag *diag, const char *text, int64_t *span_ns);

/* Formats a span as "2d 3h 4min 5s", without its sign. */
struct label span_label(int64_t span_s);

/* Dates and times as people type them; docs/formats.md lists the forms. */
#pragma once

#include "base/diag.h"
#include "time/calendar.h"

enum when_kind {
    WHEN_ABSOLUTE,
    WHEN_RELATIVE,    /* "now", or a span from it */
    WHEN_TIME_OF_DAY, /* no date was given: today's was used */
};

struct when {
    enum when_kind kind;
    int64_t unix_s;
    int32_t fraction_ns;
    int32_t offset_s; /* from UTC, if one was typed */
};

/* `now_s` is the Unix time that "now", "tomorrow", spans and bare times of day count from. */
enum status when_parse(struct diag *diag, const char *text, int64_t now_s, struct when *when);

/*
 * The same for an alarm: a time of day, with or without a weekday, means its next occurrence after
 * `now_s`, and a local time that is skipped or repeated is not refused.
 */
enum status when_parse_next(struct diag *diag, const char *text, int64_t now_s, struct when *when);

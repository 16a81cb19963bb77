/* What is wrong with a surveyed chip, each with its remedy. */
#pragma once

#include "health/survey.h"

enum severity { SEVERITY_NOTE, SEVERITY_WARNING, SEVERITY_FAULT };

enum { FINDINGS_MOST = 24 };

/* What the user counts as a fault, besides those that always are. */
struct standard {
    bool strict;        /* any warning */
    bool limits_offset; /* an offset over `max_offset_ns`; the survey has to watch a tick */
    int64_t max_offset_ns;
};

struct findings {
    struct standard standard;
    size_t count, faults;
    struct finding {
        const char *id; /* fixed, for scripts */
        enum severity severity;
        struct label message;
        struct label remedy; /* a command to run stands in 'single quotes' */
    } each[FINDINGS_MOST];

    /* What was not looked at, and so may be wrong too. */
    size_t omission_count;
    struct omission {
        const char *id, *text;
    } omissions[4];
};

void findings_collect(const struct clock *clock, const struct survey *survey,
                      struct standard standard, struct findings *findings);

/* List a new `id` in the man page. */
void findings_add(struct findings *findings, const char *id, enum severity severity,
                  const char *message, const char *remedy);

const char *severity_name(enum severity severity);

#include "clock/limits.h"

#include "base/text.h"
#include "files/stamp.h"
#include "os/file.h"
#include "time/span.h"

enum { START_OF_2020_S = 1577836800 };

#define DEFAULT_SPAN_S (15 * (365 * S_PER_DAY + S_PER_DAY / 4))
#define ENDLESS_SPAN_S (INT64_MAX / 2)

static enum status parse_not_before(struct diag *diag, const char *text, int64_t *unix_s)
{
    struct when when;
    *unix_s = file_facts(text).modified_s;
    if (file_facts(text).exists)
        return STATUS_OK;
    if (*text == '/' || *text == '.') {
        diag_warn(diag, "--not-before: there is no file %s, so it sets no limit", text);
        return STATUS_OK;
    }
    TRY(when_parse(diag, text, hostclock_wall_ns() / NS_PER_S, &when));
    *unix_s = when.unix_s;
    return STATUS_OK;
}

enum status limits_parse(struct diag *diag, const char *floor, const char *ceiling,
                         const char *not_before, struct limits *limits)
{
    int64_t span_ns;
    limits->use_floor |= floor != NULL;
    if (ceiling && text_is(ceiling, "none")) {
        limits->ceiling_span_s = ENDLESS_SPAN_S;
    } else if (ceiling) {
        TRY(span_parse_forward(diag, ceiling, &span_ns));
        if (!limits->use_floor || span_ns < S_PER_DAY * NS_PER_S)
            return BAD_INPUT(diag, "--ceiling goes with --floor, and is a day or more, such as "
                                   "30y; 'none' switches it off");
        limits->ceiling_span_s = span_ns / NS_PER_S;
    }
    return not_before ? parse_not_before(diag, not_before, &limits->not_before_s) : STATUS_OK;
}

/* When the adjtime file was last written, by its date or by its contents; 0 if there is none. */
static int64_t last_write_s(const struct clock *clock)
{
    if (!clock->adjfile)
        return 0;
    const struct file_facts file = file_facts(clock->adjfile);
    return file.regular ? MAX(file.modified_s, clock->adjtime.adjusted_s) : 0;
}

struct floor limits_floor(const struct clock *clock)
{
    const int64_t written_s = last_write_s(clock);
    const int64_t system_s = clock->machine ? hostclock_floor_s() : 0;
    if (written_s > MAX(system_s, START_OF_2020_S))
        return (struct floor){written_s, FLOOR_ADJTIME};
    return system_s > START_OF_2020_S ? (struct floor){system_s, FLOOR_SYSTEM_FILES}
                                      : (struct floor){START_OF_2020_S, FLOOR_BUILT_IN};
}

struct label limits_floor_label(const struct clock *clock, struct floor floor)
{
    struct label label = stamp_label(floor.unix_s);
    if (floor.source == FLOOR_ADJTIME)
        label_append(&label, " (the last write of %s)", clock->adjfile);
    if (floor.source == FLOOR_SYSTEM_FILES)
        label_append(&label, " (the date of systemd or of /usr/lib/clock-epoch)");
    return label;
}

enum breach limits_judge(const struct clock *clock, const struct limits *limits, const char *what,
                         int64_t unix_s, int64_t slack_s)
{
    struct diag *diag = clock->diag;
    diag_set(diag, "%s reads %s, ", what, stamp_label(unix_s).text);
    if (limits->not_before_s && unix_s < limits->not_before_s) {
        diag_append(diag, "before the limit of %s", stamp_label(limits->not_before_s).text);
        return BREACH_NOT_BEFORE;
    }
    if (!limits->use_floor)
        return BREACH_NONE;
    const struct floor floor = limits_floor(clock);
    if (unix_s < floor.unix_s - slack_s) {
        diag_append(diag, "before the limit of %s", limits_floor_label(clock, floor).text);
        return BREACH_FLOOR;
    }

    /*
     * A ceiling below the floor would refuse every time, so it is ignored. It comes from a file
     * that is dated 1970 in a system image, or that was written while the clock was dead.
     */
    const int64_t written_s = last_write_s(clock);
    const int64_t ceiling_s =
        written_s + (limits->ceiling_span_s ? limits->ceiling_span_s : DEFAULT_SPAN_S);
    if (!written_s || ceiling_s < floor.unix_s || unix_s <= ceiling_s)
        return BREACH_NONE;
    diag_append(diag, "past the ceiling of %s (counted from the last write of %s)",
                stamp_label(ceiling_s).text, clock->adjfile);
    return BREACH_CEILING;
}

bool limits_ntp_vouches(const struct clock *clock)
{
    return clock->machine && hostclock_is_kept_right();
}

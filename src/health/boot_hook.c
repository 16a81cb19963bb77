#include "health/boot_hook.h"

#include "clock/sync.h"

#define SET_BOTH "set the system clock right, or let NTP; then 'rtctool time systohc'"

void boot_hook_fails(struct findings *findings, const char *reason, const char *remedy)
{
    findings_add(findings, "boot-hook", SEVERITY_FAULT,
                 TEXT("the boot hook would fail: %s", reason), remedy);
}

/* Only NTP can tell a floor that is too high from a clock that is too low. */
static bool examine_floor(const struct clock *clock, struct findings *findings)
{
    const struct floor floor = limits_floor(clock);
    if (!limits_ntp_vouches(clock) ||
        floor.unix_s < bus_now_ns(clock->rtc->bus, BUS_WALL) / NS_PER_S + SYNC_AGREEMENT_S)
        return false;
    findings_add(findings, "floor-in-future", SEVERITY_FAULT,
                 TEXT("NTP says that the floor of %s is in the future, so the boot hook would "
                      "refuse the right time",
                      limits_floor_label(clock, floor).text),
                 floor.source == FLOOR_ADJTIME ? "'rtctool time systohc'"
                                               : "correct the date of that file, with touch");
    return true;
}

void boot_hook_examine(struct clock *clock, const struct limits *limits, struct findings *findings)
{
    struct clock_time time;
    enum breach breach;
    const bool floor_is_wrong = limits->use_floor && examine_floor(clock, findings);
    if (sync_read_for_system(clock, limits, &time, &breach) == STATUS_OK)
        return;
    const struct label refusal = label_of("the boot hook would refuse: %s", clock->diag->message);
    if (breach == BREACH_CEILING)
        findings_add(findings, "past-ceiling", SEVERITY_FAULT, refusal.text, SET_BOTH);
    else if (breach == BREACH_NOT_BEFORE)
        findings_add(findings, "before-limit", SEVERITY_FAULT, refusal.text,
                     SET_BOTH "; or give --not-before an earlier time");
    else if (breach == BREACH_FLOOR && !floor_is_wrong)
        findings_add(findings, "before-floor", SEVERITY_FAULT, refusal.text,
                     SET_BOTH ", which also lowers a floor that the adjtime file has too high");
    else if (!findings->faults) /* a stopped or invalid clock usually has its finding already */
        boot_hook_fails(findings, clock->diag->message, SET_BOTH);
}

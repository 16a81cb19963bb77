#include "clock/configure.h"

#include "chip/probe.h"
#include "clock/sync.h"
#include "os/hostclock.h"
#include "store/clock_bytes.h"

static enum status lacks_time(struct clock *clock, bool *lacks)
{
    struct rtc_time_reading reading;
    const enum status status = clock->ops.read(clock, false, &reading);
    *lacks = status == STATUS_NO_TIME;
    return status == STATUS_UNREACHABLE ? status : STATUS_OK;
}

enum status configure_change(struct clock *clock, const struct config_change *change)
{
    struct config_bits old;
    bool lacked = false;
    bool lacks = true;
    TRY(config_check(clock->rtc, change));
    TRY(config_read(clock->rtc, &old));
    const uint8_t b = config_new_b(change, old.b);
    if ((b & ~old.b & B_BINARY) || (old.b & ~b & B_24H))
        diag_warn(clock->diag, "Linux on a PC assumes BCD and 24 hours, as do most BIOSes, and "
                               "will misread this mode");

    /*
     * Note whether the clock has a time before the change. Afterwards it may only seem to: garbage
     * can be a valid date in another mode, and a stopped clock looks right once it runs.
     */
    if (change->mask.a || change->mask.b & (B_BINARY | B_24H))
        TRY(lacks_time(clock, &lacked));
    TRY(clock_bytes_configure(clock->store, change));
    if (lacked)
        TRY(lacks_time(clock, &lacks));
    if (!lacks)
        diag_warn(clock->diag, "the clock was stopped or held garbage, so what it now shows is not "
                               "the time: 'rtctool time set now' mends that");

    const bool arms = change->bits.b & B_AIE || change->bits.xb & XB_WIE;
    return arms || change->mask.b & B_AIE ? clock_alarm_changed(clock, arms) : STATUS_OK;
}

enum status configure_check_init(struct clock *clock, const char *typed, bool *keeps_time)
{
    struct rtc *rtc = clock->rtc;
    struct clock_time time;
    struct when when;
    TRY(clock_parse_time(clock, typed ? typed : "now", hostclock_wall_ns() / NS_PER_S, false,
                         &when));
    TRY(rtc_require_registers(rtc, "init"));
    if (part_has(rtc->part, PART_BANK1))
        TRY(rtc_require(rtc, PART_BANK1, "init"));
    const enum status read = clock_read(clock, &time);
    if (read != STATUS_OK && read != STATUS_NO_TIME)
        return read;
    *keeps_time = read == STATUS_OK && !typed;
    return *keeps_time ? STATUS_OK
                       : rtc_check_year(rtc, clock_time_at(clock, when.unix_s).shown.year);
}

enum status configure_init(struct clock *clock, const char *typed, bool keeps_time, bool is_new,
                           struct clock_time *time)
{
    struct rtc *rtc = clock->rtc;
    struct config_change settings;
    uint8_t kept = 0;
    if (keeps_time)
        TRY(clock_read(clock, time));
    TRY(probe_known_settings(rtc, is_new, &settings));
    TRY(clock_bytes_configure(clock->store, &settings));
    TRY(keeps_time ? clock_bytes_set_century(clock->store, time->shown.year)
                   : sync_set(clock, typed ? typed : "now", &time->unix_s));
    if (clock_ticks(clock))
        TRY(probe_require_running(rtc));
    TRY(clock_alarm_changed(clock, false));
    TRY(probe_clear_leftovers(rtc));

    if (rtc_has_bank1(rtc))
        TRY(rtc_read(rtc, REG_4B, &kept));
    if (kept & PROBE_BOARD_BITS)
        diag_note(
            clock->diag,
            "left on, as the board may rely on it:%s%s%s. On a new chip these are junk: add --new",
            kept & XB_KSE ? " kickstart" : "", kept & XB_PRS ? " prs" : "",
            kept & XB_RCE ? " ram-clear" : "");
    if (is_new && rtc->part == part_generic())
        diag_note(clock->diag,
                  "if this is a DS1685 or later, add --chip dallas: it has more enables in bank 1");
    return clock_read(clock, time);
}

#include "chip/wait.h"

#include "chip/alarm_note.h"
#include "chip/codec.h"
#include "chip/rtc_time.h"
#include "os/process.h"
#include "time/span.h"

#define QUICK_NAP_NS NS_PER_MS
#define SLOW_NAP_NS (100 * NS_PER_MS)
#define MARGIN_NS (2 * NS_PER_S)
#define UNFORESEEN_NS (S_PER_DAY * NS_PER_S)

struct watch {
    struct rtc *rtc;
    uint8_t c_flag, xa_flag; /* the flag to watch, in register C or in 4A; the other is 0 */
    uint8_t second;          /* for an update: the seconds at the start of the wait */
    bool has_rung;           /* for an alarm: it rang before the wait, and its flag may be gone */
    int64_t due_ns;          /* when the event is due after the start, to a second; 0 if unknown */
    int64_t nap_ns;          /* the polling interval for updates and periodic edges; else 0 */
};

static enum status foresee_alarm(struct watch *watch, bool by_date)
{
    struct rtc *rtc = watch->rtc;
    struct alarm_state state;
    struct rtc_time_reading now;
    struct civil next;
    TRY(alarm_read(rtc, &state));
    TRY(rtc_time_read(rtc, &now));
    by_date = by_date || (state.wake && !state.interrupt);
    watch->c_flag = by_date ? 0 : C_AF;
    watch->xa_flag = by_date ? XA_WF : 0;
    if (by_date) {
        uint8_t b, date;
        TRY(rtc_read(rtc, REG_B, &b));
        TRY(rtc_read(rtc, REG_DATE_ALARM, &date));
        state.alarm.day = MAX(codec_decode(b, date, 1, 31), 0);
    } else if (state.wake) {
        state.alarm.day = ALARM_ANY;
    }
    watch->has_rung = !by_date && alarm_note_shows_ring(rtc, &state, &now.time);
    if (alarm_next(&state.alarm, &now.time, &next))
        watch->due_ns = (civil_to_seconds(&next) - civil_to_seconds(&now.time)) * NS_PER_S;
    return STATUS_OK;
}

static enum status prepare(struct watch *watch, enum wait_event event)
{
    struct rtc *rtc = watch->rtc;
    uint8_t value;
    if (event >= WAIT_WAKE)
        TRY(rtc_require(rtc, PART_BANK1, "that event"));
    switch (event) {
    case WAIT_ALARM:
    case WAIT_WAKE:
        return foresee_alarm(watch, event == WAIT_WAKE);
    case WAIT_UPDATE: /* watch the seconds: reading UF would clear the alarm's flag too */
        watch->nap_ns = QUICK_NAP_NS;
        return rtc_read(rtc, REG_SECONDS, &watch->second);
    case WAIT_PERIODIC:
        TRY(rtc_read(rtc, REG_A, &value));
        watch->c_flag = C_PF;
        watch->nap_ns = (value & A_RS) > 9 ? QUICK_NAP_NS : 50 * NS_PER_US;
        if (!(value & A_RS))
            diag_warn(rtc->diag, "the periodic rate is off; 'rtctool config set rate=2' sets one");
        return rtc_read(rtc, REG_C, &value);
    case WAIT_KICKSTART:
    case WAIT_RAM_CLEAR:
        watch->xa_flag = event == WAIT_KICKSTART ? XA_KF : XA_RF;
        break;
    }
    return STATUS_OK;
}

static enum status poll_once(const struct watch *watch, bool *happened)
{
    struct rtc *rtc = watch->rtc;
    uint8_t value;
    *happened = false;
    /* For 150 ms after RCLR the chip reads FF, which would look as if every flag were set. */
    TRY(rtc_read(rtc, REG_A, &value));
    if (value == 0xff)
        return STATUS_OK;

    TRY(rtc_read(rtc, watch->xa_flag ? REG_4A : watch->c_flag ? REG_C : REG_SECONDS, &value));
    const uint8_t flag = watch->xa_flag | watch->c_flag;
    *happened = flag ? value & flag && value != 0xff : value != watch->second;
    return *happened && watch->xa_flag ? rtc_modify(rtc, REG_4A, flag, 0) : STATUS_OK;
}

static int64_t next_nap_ns(const struct watch *watch, int64_t waited_ns)
{
    const int64_t safely_ns = watch->due_ns - NS_PER_S - waited_ns;
    if (watch->nap_ns)
        return watch->nap_ns;
    if (!watch->rtc->bus->traits.virtual_time)
        return watch->due_ns && safely_ns < SLOW_NAP_NS && safely_ns > -MARGIN_NS ? SLOW_NAP_NS / 10
                                                                                  : SLOW_NAP_NS;
    /* On virtual time nobody else can act, so nothing happens before it is due. */
    if (!watch->due_ns)
        return UNFORESEEN_NS;
    return MAX(safely_ns > 0 ? safely_ns / 2 : -safely_ns / 1000, QUICK_NAP_NS);
}

/* If the kernel's or the BIOS's handler clears AF before we see it, go by the alarm's due time. */
static bool taken_by_handler(const struct watch *watch, int64_t waited_ns)
{
    return watch->rtc->flags_are_taken && watch->c_flag == C_AF && watch->due_ns &&
           waited_ns >= watch->due_ns;
}

enum status wait_for(struct rtc *rtc, enum wait_event event, int64_t timeout_ns, int64_t *waited_ns)
{
    struct bus *bus = rtc->bus;
    struct watch watch = {.rtc = rtc};
    const int64_t start_ns = bus_now_ns(bus, BUS_STEADY);
    TRY(prepare(&watch, event));

    /*
     * A kickstart or RAM clear on a manual fake has to come from another process. So if no timeout
     * was given, release the fake between polls and wait in real time.
     */
    const bool for_outsider =
        timeout_ns == WAIT_DEFAULT_TIMEOUT && event >= WAIT_KICKSTART && bus->traits.virtual_time;
    if (timeout_ns == WAIT_DEFAULT_TIMEOUT)
        timeout_ns = watch.due_ns || watch.nap_ns ? watch.due_ns + watch.due_ns / 1000 + MARGIN_NS
                                                  : UNFORESEEN_NS;

    for (int64_t yielded_ns = 0;;) {
        bool happened;
        TRY(poll_once(&watch, &happened));
        *waited_ns = bus_now_ns(bus, BUS_STEADY) - start_ns + yielded_ns;
        if (happened || watch.has_rung || taken_by_handler(&watch, *waited_ns))
            return watch.c_flag == C_AF ? alarm_note_renew(rtc) : STATUS_OK;
        if (*waited_ns >= timeout_ns)
            return FAIL(rtc->diag, STATUS_NO, "timed out after %s",
                        timeout_ns < NS_PER_S ? TEXT("%s ms", label_decimal(timeout_ns, 6).text)
                                              : span_label(timeout_ns / NS_PER_S).text);

        const int64_t nap_ns = MIN(next_nap_ns(&watch, *waited_ns), timeout_ns - *waited_ns);
        TRY(interrupt_check(rtc->diag));
        if (for_outsider) {
            TRY(bank_restore(rtc));
            TRY(bus_yield(bus, SLOW_NAP_NS));
            yielded_ns += SLOW_NAP_NS;
        } else if (watch.nap_ns && *waited_ns < MARGIN_NS) {
            bus_sleep(bus, nap_ns);
        } else { /* the longer an event is overdue, the less often we poll */
            TRY(rtc_pause(rtc,
                          watch.nap_ns ? MIN(*waited_ns / 20, timeout_ns - *waited_ns) : nap_ns));
        }
    }
}

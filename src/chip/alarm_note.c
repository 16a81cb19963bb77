#include "chip/alarm_note.h"

#include "base/crc.h"
#include "chip/rtc_time.h"

enum { SINCE_S, SEAL }; /* the note's two words */

/* Ties the note to one alarm, and tells it from whatever else has been left in that memory. */
static uint32_t seal(uint32_t since_s, const struct alarm *alarm)
{
    const uint32_t crc = crc32_add(~since_s, (uint8_t)alarm->hour);
    return crc32_add(crc32_add(crc, (uint8_t)alarm->minute), (uint8_t)alarm->second);
}

enum status alarm_note_write(struct rtc *rtc, const struct civil *now)
{
    struct alarm_state state;
    if (!rtc->alarm_note)
        return STATUS_OK;
    TRY(alarm_read(rtc, &state));
    if (state.interrupt) { /* other programs may use that memory, so leave it if we can */
        rtc->alarm_note[SINCE_S] = (uint32_t)civil_to_seconds(now);
        rtc->alarm_note[SEAL] = seal(rtc->alarm_note[SINCE_S], &state.alarm);
    }
    return STATUS_OK;
}

enum status alarm_note_renew(struct rtc *rtc)
{
    struct rtc_time_reading now;
    if (!rtc->alarm_note)
        return STATUS_OK;
    const enum status status = rtc_time_read(rtc, &now);
    if (status != STATUS_NO_TIME)
        return status == STATUS_OK ? alarm_note_write(rtc, &now.time) : status;
    rtc->alarm_note[SEAL] = 0;
    return STATUS_OK;
}

bool alarm_note_shows_ring(const struct rtc *rtc, const struct alarm_state *state,
                           const struct civil *now)
{
    const uint32_t *note = rtc->alarm_note;
    struct civil first;
    if (!note || !state->interrupt || note[SEAL] != seal(note[SINCE_S], &state->alarm))
        return false;
    const struct civil since = civil_from_seconds(note[SINCE_S]);
    return alarm_next(&state->alarm, &since, &first) &&
           civil_to_seconds(&first) <= civil_to_seconds(now);
}

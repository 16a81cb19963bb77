/* Waiting for each of the six interrupt sources, by polling between sleeps. */
#pragma once

#include "chip/rtc.h"

enum wait_event {
    WAIT_ALARM,
    WAIT_UPDATE,
    WAIT_PERIODIC,
    WAIT_WAKE,
    WAIT_KICKSTART,
    WAIT_RAM_CLEAR
};

enum { WAIT_DEFAULT_TIMEOUT = -1 };

/*
 * Waits for an event. Updates and periodic edges count only if they come after the call. For the
 * other events a flag that is already set counts too, and is cleared. Returns STATUS_NO on a
 * timeout.
 */
enum status wait_for(struct rtc *rtc, enum wait_event event, int64_t timeout_ns,
                     int64_t *waited_ns);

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
 * An update or a periodic edge has to be a new one. For the others a flag that is already up
 * counts, and the wait clears it. STATUS_NO if the time runs out.
 */
enum status wait_for(struct rtc *rtc, enum wait_event event, int64_t timeout_ns,
                     int64_t *waited_ns);

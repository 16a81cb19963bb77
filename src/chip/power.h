/* The PWR pin, and the wake-up and kickstart that drive it. */
#pragma once

#include "chip/rtc.h"

struct power_state {
    uint8_t xa, xb; /* extended control registers 4A and 4B */
};

enum status power_read(struct rtc *rtc, struct power_state *state);

/* What switched the machine on: "wake", "kickstart", "wake+kickstart" or "other". */
const char *power_cause(const struct power_state *state);

/* Why an armed wake-up or kickstart would not switch the machine on. */
enum power_obstacle { POWER_READY, POWER_BAD_ALARM, POWER_AUX_FLAT, POWER_AUX_OFF, POWER_STOPPED };

enum status power_find_obstacle(struct rtc *rtc, const struct power_state *state,
                                enum power_obstacle *obstacle);
const char *power_obstacle_text(enum power_obstacle obstacle);

/* Warns if, once the power is off, nothing could switch it on again. */
enum status power_warn_if_final(struct rtc *rtc);

enum status power_on(struct rtc *rtc);

/* On real hardware the machine may be dead before this returns. */
enum status power_off(struct rtc *rtc);

enum status power_clear_flags(struct rtc *rtc);

/* Sets `*cause` from power_cause(), then clears WF and KF. Without bank 1, `*cause` is NULL. */
enum status power_acknowledge(struct rtc *rtc, const char **cause);

/* Lets the auxiliary battery feed wake-up and kickstart, and warns if it cannot. */
enum status power_enable_aux(struct rtc *rtc);

enum status power_set_kickstart(struct rtc *rtc, bool on);

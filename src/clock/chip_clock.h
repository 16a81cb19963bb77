/* The clock in a chip's registers. */
#pragma once

#include "clock/clock.h"

extern const struct clock_ops chip_clock_ops;

/* For the kinds of clock that differ from a chip in only a few operations. */
enum status chip_clock_attach(struct clock *clock);
enum status chip_clock_read(struct clock *clock, bool even_if_stopped,
                            struct rtc_time_reading *reading);
enum status chip_clock_plan_year(struct clock *clock, int year, struct plan *plan);
enum status chip_clock_write(struct clock *clock, const struct civil *time, int64_t start_ns);
enum status chip_clock_find_tick(struct clock *clock, int64_t expected_ns, struct tick *tick);
enum status chip_clock_read_alarm(struct clock *clock, struct clock_alarm *alarm);
enum status chip_clock_set_alarm(struct clock *clock, const struct alarm_request *request);
enum status chip_clock_cancel_alarm(struct clock *clock);

/* What the registers have to hold for a request. It refuses one that would fire early. */
enum status chip_clock_encode_alarm(struct clock *clock, const struct alarm_request *request,
                                    struct alarm *alarm);

/* Typed times, spans and numbers. The Unix times are GNU date's. */
#include "rig.h"

#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "time/span.h"
#include "time/when.h"

#define NOW 1940932800 /* 2031-07-04 14:00 in Berlin */
#define LOCAL_1530 1940938200
#define UTC_1530 1940945400

static struct diag diag;

static void times_are_understood(void **state)
{
    static const struct {
        const char *text;
        int64_t unix_s;
    } cases[] = {
        {"2031-07-04T15:30:00Z", UTC_1530},
        {"2031-07-04t15:30z", UTC_1530},
        {"Fri 15:30", LOCAL_1530},
        {"Fri 13:30", LOCAL_1530 - 7200},
        {"thursday 15:30", LOCAL_1530 + 6 * 86400},
        {"2031-07-04 17:30:00+02:00", UTC_1530},
        {"2031-07-04 10:00:00 -0530", UTC_1530},
        {"2031-07-04 17:30:00.999999+02:00", UTC_1530},
        {"2031-07-04T17:30:00,5+02", UTC_1530},
        {"20310704T153000Z", UTC_1530},
        {"2031-07-04 17:30 UTC+2", UTC_1530},
        {"@1940945400", UTC_1530},
        {"@1940945400.7", UTC_1530},
        {"Fri Jul  4 15:30:00 UTC 2031", UTC_1530},
        {"Fri, 04 Jul 2031 15:30:00 GMT", UTC_1530},
        {"Fri, 04 Jul 2031 17:30:00 +0200", UTC_1530},
        {"Fri Jul  4 18:30:00 +03 2031", UTC_1530},
        {"2031-07-04 15:30", LOCAL_1530},
        {"2031/07/04 15:30", LOCAL_1530},
        {"04.07.2031 15:30", LOCAL_1530},
        {"4.7.2031, 15:30", LOCAL_1530},
        {"4 July 2031 3:30pm", LOCAL_1530},
        {"July 4th, 2031 at 3:30 PM", LOCAL_1530},
        {"Fri Jul  4 03:30:00 PM CEST 2031", LOCAL_1530},
        {"Fri 04 Jul 2031 03:30:00 PM CEST  -0.5 seconds", LOCAL_1530},
        {"Fri Jul  4 15:30:00 2031  0.000000 seconds", LOCAL_1530},
        {"2031-07-04 14:30 CET", LOCAL_1530},
        {"\xef\xbb\xbf 2031-07-04\t3:30\xe2\x80\xafpm \r\n", LOCAL_1530},
        {"15:30", LOCAL_1530},
        {"today 15:30", LOCAL_1530},
        {"4 jul 2031 12am", NOW - 14 * 3600},
        {"4 jul 2031 12pm", NOW - 2 * 3600},
        {"2031-07-04", NOW - 14 * 3600},
        {"tomorrow 07:00", NOW + 17 * 3600},
        {"13:00", NOW - 3600},
        {"now", NOW},
        {"NOW", NOW},
        {"+90s", NOW + 90},
        {"+5min", NOW + 300},
        {"+5 min", NOW + 300},
        {"+2h30m", NOW + 9000},
        {"+1d", NOW + 86400},
        {"-1h", NOW - 3600},
        {"now +1w", NOW + 604800},
        {"2021-10-31 02:30 CEST", 1635640200},
        {"2021-10-31 02:30 CET", 1635643800},
        {"9/22/96 00:00Z", 843350400},
        {"22/9/1996 00:00Z", 843350400},
        {"09-22-96 00:00Z", 843350400},
        {"7/7/2031 00:00Z", 1941148800},
        {"12/21/26 00:00Z", 1797811200},
        {"2099-12-31T23:59:59Z", 4102444799},
        {"2000-02-29T00:00Z", 951782400},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct when when = {0};
        if (when_parse(&diag, cases[i].text, NOW, &when) != STATUS_OK ||
            when.unix_s != cases[i].unix_s)
            fail_msg("'%s' gave %lld (%s)", cases[i].text, (long long)when.unix_s, diag.message);
    }
}

static void a_time_of_day_can_mean_the_next_one(void **state)
{
    static const struct {
        const char *text;
        int64_t now_s, unix_s;
    } cases[] = {
        {"14:00", NOW, NOW + 86400},
        {"14:00:01", NOW, NOW + 1},
        {"Mon 07:00", NOW, 1941166800},                  /* 2031-07-07 07:00 */
        {"friday 14:00:01", NOW, 1940932801},            /* 2031-07-04 14:00:01 */
        {"Fri 14:00", NOW, 1941537600},                  /* 2031-07-11 14:00 */
        {"7am Thu", NOW, 1941426000},                    /* 2031-07-10 07:00 */
        {"Sat 07:00 UTC", NOW, 1941001200},              /* 2031-07-05 07:00 UTC */
        {"Mon 07:00", 1616842800, 1616994000},           /* 2021-03-29 07:00 */
        {"02:30", 1616842800, 1616893200},               /* 2021-03-28 03:00 */
        {"Sun 02:00", 1616842800, 1616893200},           /* 2021-03-28 03:00 */
        {"2021-03-28 02:59:59", 1614596400, 1616893200}, /* 2021-03-28 03:00 */
        {"02:30", 1616893200, 1616977800},               /* 2021-03-29 02:30 */
        {"02:30", 1635588000, 1635640200},               /* 2021-10-31 02:30 +0200 */
        {"02:30", 1635640800, 1635730200},               /* 2021-11-01 02:30 */
        {"02:30", 1635642600, 1635643800},               /* 2021-10-31 02:30 +0100 */
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct when when;
        assert_ok(when_parse_next(&diag, cases[i].text, cases[i].now_s, &when));
        if (when.unix_s != cases[i].unix_s)
            fail_msg("case %zu, '%s': %lld", i, cases[i].text, (long long)when.unix_s);
    }
}

static void bad_times_are_refused_with_the_cause(void **state)
{
    static const char *const cases[][2] = {
        {"04/07/2031", "ambiguous"},
        {"04-07-2031 15:30", "ambiguous"},
        {"04.07.31", "two-digit"},
        {"9/12/96", "ambiguous"},
        {"26-12-21", "ambiguous"},
        {"96/09/22", "ambiguous"},
        {"13/13/96", "no month 13"},
        {"2031-07-04 15:30 EST", "'EST'"},
        {"2021-03-28 02:30", "skipped"},
        {"2021-10-31 02:30", "repeated"},
        {"2031-02-30", "no day 30"},
        {"30 February 2032", "no day 30"},
        {"2100-02-29", "no day 29"},
        {"2031-13-01", "no month 13"},
        {"2031-07-04 24:00", "no hour 24"},
        {"2031-07-04 15:60", "no minute 60"},
        {"2031-07-04 15:30:60", "no second 60"},
        {"Mon 4 Jul 2031", "friday"},
        {"4 July 15:30", "year"},
        {"Mon 4 15:30", "year"},
        {"Mon tomorrow 15:30", "saturday"},
        {"Mon", "write it as"},
        {"13:00pm", "1 to 12"},
        {"2031-07-04 15:30+25:00", "offset"},
        {"2031-07-04 15:30 CEST +0100", "offset"},
        {"1940945400", "put @"},
        {"@", "seconds"},
        {"@99999999999999999999", "seconds"},
        {"+5 parsecs", "span"},
        {"+999y", "too long"},
        {"", "write it as"},
        {"soon", "write it as"},
        {"15:30 15:30", "write it as"},
        {"tomorrow", "write it as"},
        {"now or never", "write it as"},
        {"2031-07-04T", "write it as"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct when when;
        if (when_parse(&diag, cases[i][0], NOW, &when) != STATUS_USAGE ||
            !strstr(diag.message, cases[i][1]))
            fail_msg("'%s': %s", cases[i][0], diag.message);
    }
}

static void spans_are_exact(void **state)
{
    static const struct {
        const char *text;
        int64_t ns;
    } cases[] = {{"244us", 244000},
                 {"1.5ms", 1500000},
                 {"90", 90 * NS_PER_S},
                 {"1h 1s", 3601 * NS_PER_S},
                 {"0.25d", 21600 * NS_PER_S},
                 {"4y", 1461 * S_PER_DAY * NS_PER_S},
                 {"-2 Minutes", -120 * NS_PER_S}};
    static const char *const bad[] = {"",   "+",      "s",        "1h30", "1..5s",
                                      "5x", "200y1s", "199y199y", "1e3s"};
    int64_t ns;
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_ok(span_parse(&diag, cases[i].text, &ns));
        assert_int_equal(ns, cases[i].ns);
    }
    for (size_t i = 0; i < COUNT(bad); i++)
        assert_int_equal(span_parse(&diag, bad[i], &ns), STATUS_USAGE);
}

static void numbers_are_decimal_unless_marked(void **state)
{
    static const char *const forty_six[] = {"46", "046", "0x2e", "0X2E", "2Eh", "02eH", " 46\r"};
    static const char *const bad[] = {"",    "2e",  "0x",    "h",   "-1",         "+1",
                                      "4 6", "256", "0x100", "1.0", "99999999999"};
    uint8_t value;
    for (size_t i = 0; i < COUNT(forty_six); i++) {
        assert_ok(byte_parse(&diag, forty_six[i], &value));
        assert_int_equal(value, 46);
    }
    for (size_t i = 0; i < COUNT(bad); i++)
        assert_int_equal(byte_parse(&diag, bad[i], &value), STATUS_USAGE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(times_are_understood),
        cmocka_unit_test(a_time_of_day_can_mean_the_next_one),
        cmocka_unit_test(bad_times_are_refused_with_the_cause),
        cmocka_unit_test(spans_are_exact),
        cmocka_unit_test(numbers_are_decimal_unless_marked),
    };
    setenv("TZ", "Europe/Berlin", 1);
    return cmocka_run_group_tests(tests, NULL, NULL);
}

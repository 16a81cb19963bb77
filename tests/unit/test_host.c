/* What the operating system and the firmware tell us. Nothing here opens a port. */
#include "rig.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/escape.h"
#include "clock/adjtime.h"
#include "os/linux/ports.h"
#include "os/machine.h"
#include "parts/fadt.h"

static struct diag diag;

static void the_fadt_is_read_at_acpis_offsets(void **state)
{
    uint8_t table[116] = {'F', 'A', 'C', 'P', 116, [8] = 3, [106] = 0x0d, 0x7e, 0x32, 0x20};
    struct fadt fadt;
    assert_ok(fadt_parse(&diag, &(struct blob){table, sizeof table}, &fadt));
    assert_int_equal(fadt.day_alarm, 0x0d);
    assert_int_equal(fadt.month_alarm, 0x7e);
    assert_int_equal(fadt.century, 0x32);
    assert_true(fadt.no_cmos_rtc);

    table[8] = 1; /* ACPI 1.0 has no boot flags */
    assert_ok(fadt_parse(&diag, &(struct blob){table, sizeof table}, &fadt));
    assert_false(fadt.no_cmos_rtc);

    table[108] = 0x09; /* the year register */
    assert_ok(fadt_parse(&diag, &(struct blob){table, sizeof table}, &fadt));
    assert_int_equal(fadt.century, 0);
    assert_int_equal(fadt_parse(&diag, &(struct blob){table, 109}, &fadt), STATUS_USAGE);
    assert_int_equal(fadt_parse(&diag, &(struct blob){table, 115}, &fadt), STATUS_USAGE);
    table[4] = 108; /* the century lies past its end */
    assert_int_equal(fadt_parse(&diag, &(struct blob){table, sizeof table}, &fadt), STATUS_USAGE);
}

static void the_divider_is_trusted_by_vendor(void **state)
{
    assert_int_equal(divider_kind_for("GenuineIntel", false), DIVIDER_500MS);
    assert_int_equal(divider_kind_for("AuthenticAMD", false), DIVIDER_NONE);
    assert_int_equal(divider_kind_for("HygonGenuine", false), DIVIDER_NONE);
    assert_int_equal(divider_kind_for("AuthenticAMD", true), DIVIDER_UNSURE);
    assert_int_equal(divider_kind_for("  Shanghai  ", false), DIVIDER_UNSURE);
}

static void a_refusal_gives_advice_that_fits(void **state)
{
    ports_explain_refusal(&diag, "ioperm", EPERM, true);
    assert_true(strstr(diag.message, "lockdown") && strstr(diag.message, "--backend kernel"));
    assert_null(strstr(diag.message, "sudo"));
    ports_explain_refusal(&diag, "ioperm", EPERM, false);
    assert_true(strstr(diag.message, "sudo") && strstr(diag.message, "--fake"));
}

static void a_positive_factor_is_a_slow_clock(void **state)
{
    char text[] = "2.000000 1000000000 0.250000\n999999999\nLOCAL";
    struct adjtime adjtime;
    assert_ok(adjtime_parse(&diag, text, &adjtime));
    assert_true(adjtime.local);
    assert_int_equal(adjtime.calibrated_s, 999999999);
    assert_int_equal(adjtime_correction_ns(&adjtime, 1000000000 + 10 * 86400), 20250 * NS_PER_MS);
}

static void hostile_text_is_escaped(void **state)
{
    static const char hostile[] = "a\"\\\033[2J\xc2\x9b\xff\xe2\x80\xa8\xc3\xa9\xed\xa0\x80";
    struct sink sink = {0};
    escape_terminal(&sink, hostile);
    escape_json(&sink, hostile);
    sink_write(&sink, "", 1);
    char *text = sink.data;
    assert_string_equal(
        text, "a\"\\\\x1b[2J\\xc2\\x9b\\xff\\xe2\\x80\\xa8\xc3\xa9\\xed\\xa0\\x80"
              "\"a\\\"\\\\\\u001b[2J\\u009b\\u00ff\\u2028\xc3\xa9\\u00ed\\u00a0\\u0080\"");
    free(text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_fadt_is_read_at_acpis_offsets),
        cmocka_unit_test(the_divider_is_trusted_by_vendor),
        cmocka_unit_test(a_refusal_gives_advice_that_fits),
        cmocka_unit_test(a_positive_factor_is_a_slow_clock),
        cmocka_unit_test(hostile_text_is_escaped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

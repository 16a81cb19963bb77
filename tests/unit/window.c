/*
 * window CHIP [ff|other]: starts each command at every microsecond before and within a slow update,
 * in which 00h-09h read as junk and swallow writes. It has to do as it does in mid-second.
 */
#include "runner.h"

#include <string.h>

enum { WINDOW_US = 244 + 1984 };

static const struct job {
    const char *command;
    unsigned needs;
    enum { SAME_OUTPUT, NAMES_THE_TIME, SETS_THE_TIME } kind;
} jobs[] = {
    {"time get --format +%FT%R"},
    {"status", 0, NAMES_THE_TIME},
    {"dump", 0, NAMES_THE_TIME},
    {"backup -", 0, NAMES_THE_TIME},
    {"alarm get", 0, NAMES_THE_TIME},
    {"reg read hours-alarm"},
    {"nvram read"},
    {"nvram read --chip generic"},
    {"diff other.bin --registers"},
    {"cmos show"},
    {"config get"},
    {"wait update", 0, NAMES_THE_TIME},
    {"time hctosys", 0, NAMES_THE_TIME},
    {"time compare", 0, NAMES_THE_TIME},
    {"probe -y"},
    {"nvram write 0x20 1 2 --chip generic"},
    {"nvram fill 0x5a -y --chip generic"},
    {"nvram test 0x20 2 -y"},
    {"restore other.bin -y"},
    {"cmos set fpu=yes"},
    {"reg write minutes-alarm 0x44 -y"},
    {"config set data=binary hours=12"},
    {"alarm set 08:09:10", 0, NAMES_THE_TIME},
    {"alarm off"},
    {"init -y", 0, NAMES_THE_TIME},
    {"time set 2040-05-06T07:08:00Z"},
    {"init -y --time 2040-05-06T07:08:00Z"},
    {"time adjust --adjfile adjtime", 0, SETS_THE_TIME},
    {"time systohc", 0, SETS_THE_TIME},
    {"power wake 2031-07-09T08:09:10Z", PART_BANK1, NAMES_THE_TIME},
    {"power off -y", PART_BANK1},
};

static char **arguments;
static struct fake_state start;

/* `shared` sets a stray too far ahead ever to happen, which turns the shared bus on. */
static int run_at(const struct job *job, int before_us, bool shared, struct fake_state *after)
{
    *after = start;
    after->chip.phase_ns = NS_PER_S - before_us * NS_PER_US;
    after->chip.cell[REG_SECONDS] = before_us / stride() % 2; /* an MC146818's junk depends on it */
    after->chip.faults.trap = FAKE_TRAP_STRAY;
    after->chip.faults.trap_in = shared ? UINT32_MAX : 0;
    save(after);
    const int status = run(job->command);
    load(after);
    return status;
}

static void judge(const struct job *job, int before_us, bool shared)
{
    static struct fake_state calm, now;
    static char calm_output[sizeof output];
    static const struct job *calm_job;
    if (calm_job != job) {
        assert_int_equal(run_at(job, 700000, false, &calm), 0);
        memcpy(calm_output, output, sizeof output);
        calm_job = job;
    }
    const int status = run_at(job, before_us, shared, &now);
    const struct label where = label_of("%s, %d us before the update ends%s", job->command,
                                        before_us, shared ? ", shared" : "");
    const bool junk_alarm = strstr(calm_output, "07:30:15") && !strstr(output, "07:30:15");
    if (status != 0 || junk_alarm || strstr(output, "astray") ||
        (strstr(calm_output, " 30 30 15 07 ") && !strstr(output, " 15 30 30 15 07 06 04 07 31 ")) ||
        (job->kind == SAME_OUTPUT && strcmp(output, calm_output) != 0))
        fail_msg("%s: wait status %x:\n%s", where.text, status, output);

    for (size_t at = REG_SECONDS_ALARM; at < IMAGE_CMOS_SIZE; at++) {
        const bool counts =
            at == REG_MINUTES || at == REG_HOURS || (at >= REG_WEEKDAY && at <= REG_YEAR);
        if (at != REG_C && !(counts && job->kind == SETS_THE_TIME) &&
            now.chip.cell[at] != calm.chip.cell[at])
            fail_msg("%s: register %02zx is %02x, not %02x", where.text, at, now.chip.cell[at],
                     calm.chip.cell[at]);
    }
}

static void the_update_cycle_harms_nothing(void **state)
{
    long points = 0;
    assert_int_equal(
        run(label_of("fake create --chip %s --manual --time 2031-07-04T15:30:00Z", arguments[0])
                .text),
        0);
    if (arguments[1])
        assert_int_equal(run(label_of("fake fault update-window %s", arguments[1]).text), 0);
    assert_int_equal(run("alarm set 07:30:15"), 0);
    assert_int_equal(run("backup --format raw other.bin"), 0);
    load(&start);

    for (const struct job *job = jobs; job < jobs + COUNT(jobs); job++) {
        if (job->needs && !part_has(start.chip.part, job->needs))
            continue;
        /* Starting early brings a later access into the update. A shared bus makes many more. */
        for (long us = 1 + points % stride(); us < WINDOW_US + 600; us += stride(), points++)
            judge(job, us, false);
        for (long us = 1 + points % stride(); us < WINDOW_US + 6000; us += 7 * stride(), points++)
            judge(job, us, true);
    }
    print_message("update window, %s: %ld points tried\n", arguments[0], points);
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_update_cycle_harms_nothing)};
    if (argc < 2 || !runner_enter())
        return 2;
    arguments = argv + 1;
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    runner_leave();
    return failures;
}

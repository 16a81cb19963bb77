/*
 * sweep CHIP: runs the real binary on a fake, with a fault at the 1st, 2nd ... last access of
 * each writing command, and looks at what is left. SWEEP_STRIDE thins the points out.
 */
#include "runner.h"

#include <signal.h>
#include <string.h>
#include <sys/wait.h>

static const struct job {
    const char *command;
    unsigned needs;
    bool sets_time, strays_are_mended;
} jobs[] = {
    {"nvram write 0x10 0x12 0x34 0x56", 0, false, true},
    {"nvram add 0x17 0x3f41 --format u32le", 0, false, false},
    {"nvram fill 0x5a 0x3a 6 -y", 0, false, true},
    {"nvram test 0x20 3 -y", 0, false, false},
    {"nvram write --ext 0x70 --text 0123456789", PART_SMI_STACK, false, false},
    {"cmos set floppy_a=1.2M floppy_b=360K", 0, false, false},
    {"cmos checksum --fix ps2 --force", 0, false, false},
    {"restore other.bin -y", 0, false, false},
    {"undo", 0, false, false},
    {"reg write 0x21 0x77 -y", 0, false, false},
    {"reg write B.SQWE 1 -y", 0, false, false},
    {"time set 2069-12-31T12:00:00Z --century 0x2a", 0, true, false},
    {"time systohc", 0, true, false},
    {"time adjust --adjfile adjtime", 0, true, false},
    {"init --time 2040-01-01T00:00Z -y", 0, true, false},
    {"config set data=binary hours=12 rate=2 alarm-irq=on", 0, false, false},
    {"alarm set +1h", 0, false, false},
    {"alarm off", 0, false, false},
    {"probe -y", 0, false, false},
    {"power wake +7d", PART_BANK1, false, false},
    {"power kickstart on", PART_BANK1, false, false},
    {"power off -y", PART_BANK1, false, false},
    {"power on", PART_BANK1, false, false},
    {"power clear", PART_BANK1, false, false},
    {"counters set vcc-seconds=70000", PART_COUNTERS, false, false},
};

static const char *chip_name;
static struct fake_state start, finished, now;
static struct undo_record earlier_write;
static long points;

static void reset(const struct job *job, enum fake_trap trap, long access, uint8_t stray_index)
{
    now = start;
    now.chip.faults.trap = trap;
    now.chip.faults.trap_in = access;
    now.chip.faults.stray_index = stray_index;
    save(&now);
    if (strcmp(job->command, "undo") == 0) {
        struct journal_entry entry;
        assert_ok(undo_save(&diag, &journal, &earlier_write.before, &earlier_write.after,
                            &earlier_write.before.known, &entry));
        undo_finish(&diag, &journal, &entry);
    }
}

static bool has_ram_of(const struct fake_state *other)
{
    const uint8_t *cell = now.chip.cell;
    return memcmp(cell + IMAGE_RAM, other->chip.cell + IMAGE_RAM, IMAGE_CMOS_SIZE - IMAGE_RAM) ==
               0 &&
           memcmp(cell + IMAGE_EXT, other->chip.cell + IMAGE_EXT, IMAGE_EXT_SIZE) == 0;
}

/* Whether the chip has the same modes and time as `other`, to within ten seconds. */
static bool has_time_of(const struct fake_state *other)
{
    const uint8_t *cell = now.chip.cell;
    const uint8_t *theirs = other->chip.cell;
    return (cell[REG_B] & 6) == (theirs[REG_B] & 6) && cell[REG_SECONDS] < 0x10 &&
           cell[REG_MINUTES] == theirs[REG_MINUTES] && cell[REG_HOURS] == theirs[REG_HOURS] &&
           memcmp(cell + REG_WEEKDAY, theirs + REG_WEEKDAY, 4) == 0;
}

static bool is_sound(void)
{
    return (now.chip.cell[REG_A] & A_DV) == A_DV1 && !(now.chip.cell[REG_B] & B_SET) &&
           (has_ram_of(&start) || has_ram_of(&finished));
}

static void follow_remedies(const char *where)
{
    static const char mark[] = "remedy: 'rtctool ";
    static char report[sizeof output];
    if (run("check") != 1 << 8)
        fail_msg("%s: check saw no fault:\n%s", where, output);
    memcpy(report, output, sizeof report);
    for (char *at = report; (at = strstr(at, "fault: ")) && (at = strstr(at, mark));) {
        char *command = at + strlen(mark);
        at = command + strcspn(command, "'");
        *at++ = '\0';
        if (run(command) != 0)
            fail_msg("%s: the remedy '%s' failed:\n%s", where, command, output);
    }
    load(&now);
    if (!is_sound() || run("check") != 0)
        fail_msg("%s: the remedies did not mend it:\n%s", where, output);
}

static void judge(const struct job *job, enum fake_trap trap, int status, const char *where)
{
    const bool time_is_right = job->sets_time || has_time_of(&start) || has_time_of(&finished);
    const int signal = trap == FAKE_TRAP_SIGINT    ? SIGINT
                       : trap == FAKE_TRAP_SIGTERM ? SIGTERM
                       : trap == FAKE_TRAP_SIGKILL ? SIGKILL
                                                   : 0;
    if (signal ? !WIFSIGNALED(status) || WTERMSIG(status) != signal : !WIFEXITED(status))
        fail_msg("%s: wait status %x:\n%s", where, status, output);
    if (status == 0 && !(is_sound() && has_ram_of(&finished) && time_is_right))
        fail_msg("%s: it claimed success:\n%s", where, output);
    if (trap == FAKE_TRAP_STRAY &&
        (status != 0 || memcmp(now.chip.cell + REG_A, start.chip.cell + REG_A, 2) != 0))
        fail_msg("%s: the stray was not mended:\n%s", where, output);
    if (is_sound() && !time_is_right)
        fail_msg("%s: the clock runs, with a wrong time:\n%s", where, output);
    if (is_sound())
        return;
    if (signal == SIGINT || signal == SIGTERM)
        fail_msg("%s: a catchable signal left a mess:\n%s", where, output);
    if (!signal && !strstr(output, "left"))
        fail_msg("%s: it did not say what it left:\n%s", where, output);
    follow_remedies(where);
}

static void sweep(const struct job *job, enum fake_trap trap, uint8_t stray_index)
{
    /* Signals and lasting failures are tried at every access. The others matter most at a write. */
    const bool everywhere = trap != FAKE_TRAP_GLITCH && trap != FAKE_TRAP_STRAY;
    static char trace[sizeof output];
    reset(job, trap, 1000000, stray_index);
    assert_int_equal(run(label_of("%s --trace", job->command).text), 0);
    memcpy(trace, output, sizeof trace);

    for (long access = 1 + points % stride();; access += stride()) {
        const char *line = trace + MIN((size_t)(access - 1) * strlen("R 00 00\n"), strlen(trace));
        if (!everywhere && *line != 'W' && access % 29)
            continue;
        reset(job, trap, access, stray_index);
        const int status = run(job->command);
        load(&now);
        if (now.chip.faults.trap_in > 0)
            return;
        points++;
        judge(job, trap, status,
              label_of("%s, trap %d/%02x at access %ld", job->command, trap, stray_index, access)
                  .text);
    }
}

/* The tick is a millisecond away, so that commands which wait for one have few accesses. */
static void prepare(void)
{
    const struct label create =
        label_of("fake create --chip %s --manual --time 2031-07-04T15:30:00Z", chip_name);
    const char *const steps[] = {
        create.text,
        "nvram write 0x10 0x44 0 0x20 0 0x41 0x80 2",
        "cmos checksum --fix at",
        "backup --format raw other.bin",
        "nvram write 0x17 0xc0 0xde 0xaa",
        "alarm set 07:00",
    };
    for (size_t i = 0; i < COUNT(steps); i++)
        assert_int_equal(run(steps[i]), 0);
    assert_ok(undo_load(&diag, &journal, undo_census(&journal).latest, &earlier_write));
    load(&start);
    start.chip.phase_ns = 999 * NS_PER_MS;
    if (part_has(start.chip.part, PART_BANK1))
        start.chip.cell[REG_4A] = XA_KF;
}

static void nothing_is_lost(void **state)
{
    static const enum fake_trap traps[] = {FAKE_TRAP_FAIL, FAKE_TRAP_SIGINT, FAKE_TRAP_SIGTERM,
                                           FAKE_TRAP_SIGKILL, FAKE_TRAP_GLITCH};
    static const uint8_t kernels_registers[] = {REG_HOURS, REG_A, REG_B, REG_IBM_CENTURY};
    prepare();
    for (const struct job *job = jobs; job < jobs + COUNT(jobs); job++) {
        if (job->needs && !part_has(start.chip.part, job->needs))
            continue;
        reset(job, FAKE_TRAP_FAIL, 0, 0);
        if (run(job->command) != 0)
            fail_msg("%s fails even without a fault:\n%s", job->command, output);
        load(&finished);
        for (size_t i = 0; i < COUNT(traps); i++)
            sweep(job, traps[i], 0);
        for (size_t i = 0; i < COUNT(kernels_registers) && job->strays_are_mended; i++)
            sweep(job, FAKE_TRAP_STRAY, kernels_registers[i]);
    }
    print_message("%s: %ld points tried\n", chip_name, points);
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(nothing_is_lost)};
    if (argc != 2 || !runner_enter())
        return 2;
    chip_name = argv[1];
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    runner_leave();
    return failures;
}

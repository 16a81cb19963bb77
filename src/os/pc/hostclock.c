/* Time from the PC's timer and the BIOS's count of its ticks; the date from DOS, or the chip. */
#include "os/hostclock.h"

#include "os/pc/pc.h"
#include "os/process.h"
#include "time/calendar.h"

enum {
    TIMER_0 = 0x40,
    TIMER_CONTROL = 0x43,
    LATCH_0 = 0x00,
    READ_BACK_0 = 0xc2,
    READ_STATUS_0 = 0xe2,
    RATE_GENERATOR_0 = 0x34,
    TIMER_SETUP = 0x3f,
    TIMER_OUTPUT = 0x80,
    SQUARE_WAVE = 0x06,
    FIRST_PIC = 0x20,
    IRQ_0 = 0x01,
    TICKS_IN_A_DAY = 0x1800b0,
    NS_PER_TICK = 54925401,
};

const bool hostclock_has_zone = false;

static enum { TIMER_UNTRIED, TIMER_WITH_READ_BACK, TIMER_PLAIN } timer;
static uint32_t latest_ticks;
static int64_t latest_tick_ns, latest_ns, wall_at_0_ns;

/*
 * An 8254 gives the same setup each time. A timer that ignores the command, as a PS/2's does, gives
 * the two bytes of its moving count by turns. The number of reads is even, to keep those in step.
 */
static bool timer_answers_read_back(void)
{
    uint8_t setups[8];
    pc_hold_interrupts();
    for (size_t i = 0; i < COUNT(setups); i++) {
        pc_out(TIMER_CONTROL, READ_STATUS_0);
        setups[i] = pc_in(TIMER_0) & TIMER_SETUP;
    }
    pc_resume_interrupts();
    return memcmp(setups, setups + 1, sizeof setups - 1) == 0;
}

/*
 * Without read-back, the two halves of a tick look alike in mode 3. Mode 2 ticks at the same rate,
 * and counts down once. The change restarts the tick, so make it when one has just begun.
 */
static void count_once_a_tick(void)
{
    for (const uint32_t ticks = BIOS_TICKS; BIOS_TICKS == ticks;)
        pc_halt();
    pc_hold_interrupts();
    pc_out(TIMER_CONTROL, RATE_GENERATOR_0);
    pc_out(TIMER_0, 0);
    pc_out(TIMER_0, 0);
    pc_resume_interrupts();
}

static void prepare_timer(void)
{
    timer = timer_answers_read_back() ? TIMER_WITH_READ_BACK : TIMER_PLAIN;
    if (timer == TIMER_PLAIN)
        count_once_a_tick();
}

/* How far the timer is into its tick, in 65,536ths. In mode 3 it counts down twice, by twos. */
static uint32_t read_timer(void)
{
    pc_out(TIMER_CONTROL, timer == TIMER_PLAIN ? LATCH_0 : READ_BACK_0);
    const uint8_t status = timer == TIMER_PLAIN ? RATE_GENERATOR_0 : pc_in(TIMER_0);
    const uint8_t low = pc_in(TIMER_0);
    const uint16_t counted = (uint16_t)(0 - (pc_in(TIMER_0) << 8 | low));
    return (status & SQUARE_WAVE) != SQUARE_WAVE
               ? counted
               : counted / 2U + (status & TIMER_OUTPUT ? 0 : 0x8000);
}

int64_t hostclock_steady_ns(void)
{
    if (timer == TIMER_UNTRIED)
        prepare_timer();
    pc_hold_interrupts();
    uint32_t fraction = read_timer();
    const uint32_t ticks = BIOS_TICKS;
    if (pc_in(FIRST_PIC) & IRQ_0 && fraction < 0x8000) /* a tick that the BIOS has yet to count */
        fraction += 0x10000;
    pc_resume_interrupts();

    latest_tick_ns +=
        (int64_t)(ticks - latest_ticks + (ticks < latest_ticks ? TICKS_IN_A_DAY : 0)) * NS_PER_TICK;
    latest_ticks = ticks;
    latest_ns = MAX(latest_ns, latest_tick_ns + ((int64_t)fraction * NS_PER_TICK >> 16));
    return latest_ns;
}

/* DOS derives its time from the BIOS's tick count, so it gives the time of the latest tick. */
static void read_dos_clock(void)
{
    struct registers date, time;
    int tries = 0;
    do {
        hostclock_steady_ns();
        date = pc_call(DOS, (struct registers){.ax = 0x2a00});
        time = pc_call(DOS, (struct registers){.ax = 0x2c00});
    } while (BIOS_TICKS != latest_ticks && ++tries < 5);
    const struct civil now = {date.cx,      date.dx >> 8,   date.dx & 0xff,
                              time.cx >> 8, time.cx & 0xff, time.dx >> 8};
    wall_at_0_ns =
        civil_to_seconds(&now) * NS_PER_S + (time.dx & 0xff) * 10 * NS_PER_MS - latest_tick_ns;
}

static int read_number(uint8_t index)
{
    const uint8_t byte = pc_read_cmos(0x70, index);
    return pc_read_cmos(0x70, 0x0b) & 0x04 ? byte : (byte >> 4) * 10 + (byte & 15);
}

/* A rough read of the chip, good enough for file dates. An invalid time gives 1980-01-01. */
static void read_chip(void)
{
    struct label why;
    for (int polls = 0; polls < 3000 && pc_read_cmos(0x70, 0x0a) & 0x80; polls++)
        continue;
    struct civil now = {(read_number(9) + 20) % 100 + 1980,
                        read_number(8),
                        read_number(7),
                        read_number(4),
                        read_number(2),
                        read_number(0)};
    if (!civil_is_valid(&now, &why))
        now = (struct civil){1980, 1, 1, 0, 0, 0};
    wall_at_0_ns = civil_to_seconds(&now) * NS_PER_S - hostclock_steady_ns();
}

int64_t hostclock_wall_ns(void)
{
    if (!wall_at_0_ns)
        (pc_has_dos() ? read_dos_clock : read_chip)();
    return wall_at_0_ns + hostclock_steady_ns();
}

void hostclock_sleep(int64_t span_ns)
{
    const int64_t end_ns = hostclock_steady_ns() + span_ns;
    const bool was_interrupted = pc_break;
    for (; span_ns > 0; span_ns = end_ns - hostclock_steady_ns()) {
        if (span_ns <= NS_PER_TICK)
            continue;
        if (interrupt_signal() && !was_interrupted)
            return;
        pc_halt();
    }
}

static bool set_dos_clock(const struct civil *time, int hundredths)
{
    uint32_t *const vector = PC_MEMORY(uint32_t, BIOS_CLOCK * 4);
    pc_shielded = *vector;
    *vector = pc_base << 12 | (uintptr_t)pc_shield;
    const bool taken =
        !(uint8_t)pc_call(DOS, (struct registers){0x2b00, 0, (uint16_t)time->year,
                                                  .dx = (uint16_t)(time->month << 8 | time->day)})
             .ax &&
        !(uint8_t)pc_call(DOS,
                          (struct registers){0x2d00, 0, (uint16_t)(time->hour << 8 | time->minute),
                                             .dx = (uint16_t)(time->second << 8 | hundredths)})
             .ax;
    *vector = pc_shielded;
    latest_ticks = BIOS_TICKS;
    return taken;
}

enum status hostclock_set(struct diag *diag, int64_t unix_ns, int64_t steady_ns)
{
    wall_at_0_ns = unix_ns - steady_ns;
    const int64_t now_ns = hostclock_wall_ns();
    const struct civil time = civil_from_seconds(now_ns / NS_PER_S);
    if (!pc_has_dos() || set_dos_clock(&time, (int)(now_ns % NS_PER_S / (10 * NS_PER_MS))))
        return STATUS_OK;
    return UNREACHABLE(diag, "DOS does not take the year %d: it counts from 1980 to 2099",
                       time.year);
}

enum status hostclock_set_zone(struct diag *diag, int32_t offset_s, bool rtc_is_local)
{
    (void)diag, (void)offset_s, (void)rtc_is_local;
    return STATUS_OK;
}

bool hostclock_zone_is_set(void)
{
    return false;
}

const char *hostclock_unknown_zone(void)
{
    return NULL;
}

int64_t hostclock_floor_s(void)
{
    return 0;
}

bool hostclock_runs_from_floor(void)
{
    return false;
}

bool hostclock_is_kept_right(void)
{
    return false;
}

bool hostclock_is_synchronised(void)
{
    return false;
}

void hostclock_tighten_sleeps(void)
{
}

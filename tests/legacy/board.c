/*
 * A model of the parts of an old board whose faults QEMU and Bochs do not have. It takes the place
 * of the assembler below src/os/pc, runs one job of that code, and prints what came of it.
 */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "os/hostclock.h"
#include "os/pc/reboot.h"

/* pc.h declares these as constants, since only the assembler sets them. */
uintptr_t pc_base;
bool pc_has_a20;

static uint32_t memory[0x500 / 4];

static _Noreturn void end_with(const char *outcome)
{
    puts(outcome);
    exit(0);
}

/* An 8042 that is slow to take each byte, and whose reset line reaches only the processor. */
static struct {
    bool is_absent, gate_is_stuck, gate_is_open, awaits_output;
    int busy_polls;
} keyboard = {.busy_polls = 20};

static uint8_t keyboard_status(void)
{
    if (keyboard.is_absent)
        return 0xff;
    keyboard.busy_polls -= keyboard.busy_polls > 0;
    return keyboard.busy_polls ? 0x02 : 0;
}

static void keyboard_take(uint16_t port, uint8_t byte)
{
    if (keyboard.is_absent || keyboard.busy_polls)
        return;
    if (port == 0x60 && keyboard.awaits_output)
        keyboard.gate_is_open = byte & 0x02 && !keyboard.gate_is_stuck;
    if (port == 0x64 && byte == 0xfe)
        end_with(keyboard.gate_is_open ? "reset" : "hung");
    keyboard.awaits_output = port == 0x64 && byte == 0xd1;
    keyboard.busy_polls = 20;
}

/* Counter 0, in mode 3 as a BIOS leaves it, with the BIOS's count of its ticks. */
enum { TICK = 65536, CLOCKS_PER_S = 1193182, BIOS_TICKS = 0x46c / 4 };

static struct {
    bool has_read_back, is_in_mode_2, high_byte_is_next, status_is_latched, count_is_latched;
    bool tick_is_pending, interrupts_are_held;
    uint8_t status;
    uint16_t count;
    int64_t clocks, into_tick;
} timer;

static void pass_clocks(int64_t clocks)
{
    timer.clocks += clocks;
    for (timer.into_tick += clocks; timer.into_tick >= TICK; timer.into_tick -= TICK)
        timer.tick_is_pending = true;
    if (timer.tick_is_pending && !timer.interrupts_are_held) {
        memory[BIOS_TICKS]++;
        timer.tick_is_pending = false;
    }
}

static uint16_t timer_count(void)
{
    return (uint16_t)(-timer.into_tick * (timer.is_in_mode_2 ? 1 : 2));
}

static void timer_command(uint8_t command)
{
    const bool reads_back = command >= 0xc0 && timer.has_read_back;
    if (command == 0 || (reads_back && !(command & 0x20))) {
        timer.count = timer_count();
        timer.count_is_latched = true;
    }
    if (reads_back && !(command & 0x10)) {
        timer.status = timer.into_tick < TICK / 2 ? 0xb6 : 0x36;
        timer.status_is_latched = true;
    }
    if (command == 0x34) {
        if (timer.has_read_back)
            end_with("an 8254 was set up afresh");
        timer.is_in_mode_2 = true;
        timer.high_byte_is_next = false;
        timer.into_tick = 0;
    }
}

static uint8_t timer_read(void)
{
    if (timer.status_is_latched) {
        timer.status_is_latched = false;
        return timer.status;
    }
    const uint16_t count = timer.count_is_latched ? timer.count : timer_count();
    timer.high_byte_is_next = !timer.high_byte_is_next;
    if (timer.high_byte_is_next)
        return (uint8_t)count;
    timer.count_is_latched = false;
    return (uint8_t)(count >> 8);
}

uint8_t pc_in(uint16_t port)
{
    pass_clocks(1);
    return port == 0x64   ? keyboard_status()
           : port == 0x40 ? timer_read()
                          : port == 0x20 && timer.tick_is_pending;
}

void pc_out(uint16_t port, uint8_t value)
{
    if (port == 0x60 || port == 0x64)
        keyboard_take(port, value);
    if (port == 0x43)
        timer_command(value);
    pass_clocks(2);
}

void pc_hold_interrupts(void)
{
    timer.interrupts_are_held = true;
}

void pc_resume_interrupts(void)
{
    timer.interrupts_are_held = false;
    pass_clocks(0);
}

void pc_halt(void)
{
    pass_clocks(TICK - timer.into_tick);
}

uint16_t pc_registers[9];

void pc_interrupt(uint32_t vector)
{
    end_with((memory[vector] >> 16) * 16 + (memory[vector] & 0xffff) == 0xffff0 ? "POST" : "hung");
}

/* Starts at the given point of a tick, and compares the program's time with the true one. */
static void keep_time(int64_t start)
{
    pass_clocks(start);
    for (int i = 0; i < 1000; i++) {
        const int64_t read_ns = hostclock_steady_ns();
        if (llabs(read_ns - timer.clocks * 1000000000 / CLOCKS_PER_S) > 20000)
            end_with("more than 20 us out");
        pass_clocks(i * i % 40009);
    }
    end_with("on time");
}

int main(int argc, char **argv)
{
    if (argc != 3)
        return 2;
    pc_base = -(uintptr_t)memory;
    keyboard.is_absent = strcmp(argv[2], "no-controller") == 0;
    keyboard.gate_is_stuck = strcmp(argv[2], "stuck-gate") == 0;
    pc_has_a20 = !keyboard.gate_is_stuck;
    timer.has_read_back = strcmp(argv[2], "ps2") != 0;
    if (strcmp(argv[1], "reboot") == 0)
        reboot_machine();
    else
        keep_time(strtol(argv[1], NULL, 10));
    return 2;
}

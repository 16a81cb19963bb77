#include "os/pc/reboot.h"

#include "os/pc/pc.h"

enum { KEYBOARD_DATA = 0x60, KEYBOARD_CONTROL = 0x64, KEYBOARD_BUSY = 0x02, MOST_POLLS = 65536 };
enum { WRITE_OUTPUT_PORT = 0xd1, OUTPUT_WITH_A20 = 0xdf, PULSE_RESET = 0xfe };
enum { CMOS_INDEX = 0x70, CMOS_DATA = 0x71, SHUTDOWN_CODE = 0x0f };
enum { BIOS_BOOT = 0x19, TICKS_TO_RESET = 4 };

/* The keyboard controller loses a byte that comes before it has taken the last one. */
static void send(uint16_t port, uint8_t byte)
{
    for (int polls = 0; polls < MOST_POLLS && pc_in(KEYBOARD_CONTROL) & KEYBOARD_BUSY; polls++)
        continue;
    pc_out(port, byte);
}

/*
 * After a reset, any code but 0 here tells the BIOS to resume a program and skip POST. The BIOS
 * clears the byte as it reads it, so nothing is lost by clearing it first.
 */
static void clear_shutdown_code(void)
{
    if (!pc_read_cmos(CMOS_INDEX, SHUTDOWN_CODE))
        return;
    pc_hold_interrupts();
    pc_out(CMOS_INDEX, SHUTDOWN_CODE);
    pc_out(CMOS_DATA, 0);
    pc_resume_interrupts();
}

/*
 * On most boards this resets only the processor. That starts again at FFFFFFF0h, where there is no
 * ROM unless A20 is on. The reset may close a chipset's own gate, so open the controller's too.
 */
static void pulse_reset_line(void)
{
    pc_hold_interrupts();
    send(KEYBOARD_CONTROL, WRITE_OUTPUT_PORT);
    send(KEYBOARD_DATA, OUTPUT_WITH_A20);
    send(KEYBOARD_CONTROL, PULSE_RESET);
    pc_resume_interrupts();
    for (int i = 0; i < TICKS_TO_RESET; i++)
        pc_halt();
}

/* A call to an interrupt is our only way into real mode, so point one at the start of POST. */
static void jump_to_post(void)
{
    *PC_MEMORY(volatile uint32_t, BIOS_BOOT * 4) = 0xf000fff0;
    pc_call(BIOS_BOOT, (struct registers){0});
}

void reboot_machine(void)
{
    clear_shutdown_code();
    if (pc_has_a20)
        pulse_reset_line();
    jump_to_post();
}

/*
 * Takes the place of rtctool's C code, above the real start-up code and medium.c. It sends the top
 * 512 KiB of the address space to QEMU's debug console, and then switches QEMU off.
 */
#include "os/medium.h"
#include "os/pc/pc.h"

enum { DEBUG_CONSOLE = 0xe9, DEBUG_EXIT = 0xf4, BIOS_SYSTEM = 0x15, TURN_A20_OFF = 0x2400 };

static _Noreturn void switch_off(uint8_t code)
{
    for (;;)
        pc_out(DEBUG_EXIT, code);
}

void pc_main(void)
{
    static uint8_t piece[4096];
    struct medium memory;
    medium_open_memory(&memory);
    for (uint32_t address = 0xfff80000; address; address += sizeof piece) {
        pc_call(BIOS_SYSTEM, (struct registers){.ax = TURN_A20_OFF}); /* as a RAM disk might */
        if (!medium_read(&memory, address, piece, sizeof piece))
            switch_off(2);
        for (size_t i = 0; i < sizeof piece; i++)
            pc_out(DEBUG_CONSOLE, piece[i]);
    }
    switch_off(pc_code_is_high ? 10 : 20);
}

void pc_fault(uint32_t vector)
{
    (void)vector;
    switch_off(3);
}

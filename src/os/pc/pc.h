/* What start.asm gives the C code: calls to DOS and the BIOS, ports, and the first megabyte. */
#pragma once

#include "base/util.h"

struct registers {
    uint16_t ax, bx, cx, dx, si, di, ds, es, flags;
};

enum { FLAG_CARRY = 0x01 };
enum { BIOS_VIDEO = 0x10, BIOS_DISK = 0x13, BIOS_KEYBOARD = 0x16, BIOS_CLOCK = 0x1a, DOS = 0x21 };

extern struct registers pc_registers;
extern const uintptr_t pc_base;               /* the physical address of our address 0 */
extern const uint16_t pc_psp;                 /* DOS's segment for this process; 0 on the floppy */
extern const uint8_t pc_drive;                /* the one that the floppy was booted from */
extern volatile bool pc_break;                /* Ctrl-C has been pressed */
extern uint8_t bss_end[], *const pc_heap_end; /* the heap lies between them */

/* A handler for BIOS_CLOCK that drops writes to the chip, and passes the rest to `pc_shielded`. */
extern const uint8_t pc_shield[];
extern uint32_t pc_shielded;

void pc_interrupt(uint32_t vector);
uint8_t pc_in(uint16_t port);
void pc_out(uint16_t port, uint8_t value);
void pc_hold_interrupts(void);
void pc_resume_interrupts(void);
void pc_halt(void); /* until the next interrupt */

/* What start.asm calls: at the start, and on a fresh stack after a processor's exception. */
_Noreturn void pc_main(void);
_Noreturn void pc_fault(uint32_t vector);

static inline bool pc_has_dos(void)
{
    return pc_psp != 0;
}

/* Only AX to DX and the flags come back. */
static inline struct registers pc_call(uint8_t vector, struct registers registers)
{
    pc_registers = registers;
    pc_interrupt(vector);
    return pc_registers;
}

/* Memory by its physical address. Below our base the sum wraps round, as the processor's does. */
#define PC_MEMORY(type, address) ((type *)((uintptr_t)(address)-pc_base))

/* Our memory as real mode addresses it. */
#define PC_SEGMENT(pointer) ((uint16_t)(((uintptr_t)(pointer) + pc_base) >> 4))
#define PC_OFFSET(pointer) ((uint16_t)((uintptr_t)(pointer)&15))

/* The index and the data go out with interrupts off, as a BIOS's handler uses the same ports. */
static inline uint8_t pc_read_cmos(uint16_t port, uint8_t index)
{
    pc_hold_interrupts();
    pc_out(port, index);
    const uint8_t value = pc_in((uint16_t)(port + 1));
    pc_resume_interrupts();
    return value;
}

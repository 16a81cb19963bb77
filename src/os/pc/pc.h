/* What start.asm gives the C code: calls to DOS and the BIOS, ports, and physical memory. */
#pragma once

#include "base/util.h"

struct registers {
    uint16_t ax, bx, cx, dx, si, di, ds, es, flags;
};

enum { FLAG_CARRY = 0x01 };
enum { BIOS_VIDEO = 0x10, BIOS_DISK = 0x13, BIOS_KEYBOARD = 0x16, BIOS_CLOCK = 0x1a, DOS = 0x21 };

extern struct registers pc_registers;
extern const uintptr_t pc_base;       /* the linear address of our address 0 */
extern const uint16_t pc_psp;         /* DOS's segment for this process; 0 on the floppy */
extern const uint16_t pc_environment; /* its segment; a DPMI host changes the one in the PSP */
extern const bool pc_under_windows;
extern const uint8_t pc_drive;         /* the BIOS's number for the boot drive */
extern volatile bool pc_break;         /* Ctrl-C has been pressed */
extern const bool pc_has_a20;          /* we have turned the A20 gate on, and keep it on */
extern volatile uint8_t pc_disk_error; /* what DOS last told our handler of INT 24h */
extern const bool pc_code_is_high;     /* the code is above 1 MB, and the heap has its place */
extern uint8_t *const pc_heap_start, *const pc_heap_end;

/* A handler for BIOS_CLOCK that drops writes to the chip, and passes the rest to `pc_shielded`. */
extern const uint8_t pc_shield[];
extern uint32_t pc_shielded;

void pc_interrupt(uint32_t vector);
uint8_t pc_in(uint16_t port);
uint16_t pc_in_word(uint16_t port);
void pc_out(uint16_t port, uint8_t value);
void pc_hold_interrupts(void);
void pc_resume_interrupts(void);
void pc_halt(void); /* until the next interrupt; a DPMI host may return at once */

/*
 * The MiB of physical memory that starts at `address`, a multiple of 1 MiB; NULL if it is out of
 * reach. The first MiB is always there. Any other may be gone after the next call.
 */
const uint8_t *pc_map_mib(uint32_t address);

/* Returns to DOS. It is the only way to do so that frees the memory above 1 MB. */
_Noreturn void pc_exit(int status);

/* start.asm calls pc_main() at the start, and pc_fault() on a fresh stack after an exception. */
_Noreturn void pc_main(void);
_Noreturn void pc_fault(uint32_t vector);

static inline bool pc_has_dos(void)
{
    return pc_psp != 0;
}

/* Calls a real-mode interrupt. Of the result, only AX, BX, CX, DX and the flags are updated. */
static inline struct registers pc_call(uint8_t vector, struct registers registers)
{
    pc_registers = registers;
    pc_interrupt(vector);
    return pc_registers;
}

/*
 * A pointer to an address in the first MiB, as DOS sees it. For one below our base the subtraction
 * wraps round, and the processor wraps it back when it adds the segment's base.
 */
#define PC_MEMORY(type, address) ((type *)((uintptr_t)(address)-pc_base))

/* The BIOS counts the timer's ticks, 18.2 a second, from midnight. */
#define BIOS_TICKS (*PC_MEMORY(volatile uint32_t, 0x46c))

/* The real-mode segment and offset of one of our pointers. */
#define PC_SEGMENT(pointer) ((uint16_t)(((uintptr_t)(pointer) + pc_base) >> 4))
#define PC_OFFSET(pointer) ((uint16_t)((uintptr_t)(pointer)&15))

/* Interrupts are off between the index and the data, since BIOS handlers use the same ports. */
static inline uint8_t pc_read_cmos(uint16_t port, uint8_t index)
{
    pc_hold_interrupts();
    pc_out(port, index);
    const uint8_t value = pc_in((uint16_t)(port + 1));
    pc_resume_interrupts();
    return value;
}

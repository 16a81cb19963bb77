/*
 * A write that a second master diverts lands in the register that the other master was using.
 * This keeps a copy of those registers, and puts them right when one has been hit.
 * Each function takes a bus whose reads are sure, and whose writes may go astray.
 */
#pragma once

#include "bus/bus.h"
#include "chip/regs.h"

/* The registers and RAM that both banks share. */
struct saved_registers {
    uint8_t byte[IMAGE_WINDOW];
    bool known[IMAGE_WINDOW];
    int64_t steady_ns; /* when the time was read */
};

/* Due before each write. It reads only if the copy is missing or has grown old. */
enum status registers_refresh(struct bus *bus, struct saved_registers *saved);

/* Adds a byte of RAM that was read anyway. Other locations are ignored. */
void registers_note_ram(struct saved_registers *saved, uint16_t location, uint8_t value);

/* Due after a write that arrived, and reads back as `value`. */
enum status registers_note_write(struct bus *bus, struct saved_registers *saved, uint16_t location,
                                 uint8_t value, uint8_t steering);

/*
 * Due after a write of `stray` that did not arrive. Nothing is written unless a register shows
 * that it was hit; then `*harmed` is set, and `repaired` lists what was put right.
 */
enum status registers_repair(struct bus *bus, const struct saved_registers *saved, uint8_t stray,
                             bool *harmed, struct label *repaired);

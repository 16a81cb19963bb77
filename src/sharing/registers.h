/*
 * If a second master moves the index between our two port accesses, our write lands in the register
 * that it selected. This module keeps a copy of the registers, and repairs them after such a stray
 * write. Each function takes a bus whose reads are reliable, but whose writes may still go astray.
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

/* Call this before each write. It reads the chip only if the copy is missing or too old. */
enum status registers_refresh(struct bus *bus, struct saved_registers *saved);

/* Adds a byte of RAM that was read anyway. Other locations are ignored. */
void registers_note_ram(struct saved_registers *saved, uint16_t location, uint8_t value);

/* Call this after a write that arrived. `value` is what the register read back. */
enum status registers_note_write(struct bus *bus, struct saved_registers *saved, uint16_t location,
                                 uint8_t value, uint8_t steering);

/*
 * Call this after a write of the value `stray` failed to arrive. It writes nothing unless some
 * register shows that it was hit. In that case it sets `*harmed`, and lists what it put right in
 * `repaired`.
 */
enum status registers_repair(struct bus *bus, const struct saved_registers *saved, uint8_t stray,
                             bool *harmed, struct label *repaired);

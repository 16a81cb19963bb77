/* What is known of the firmware that uses the RAM: from a ROM file, or from this machine. */
#pragma once

#include "board/coreboot.h"
#include "rom/rom.h"

/* All zeros is one of which nothing is known. */
struct firmware {
    struct rom rom;
    bool has_file;                   /* the ROM came from a file */
    struct coreboot_layout coreboot; /* it may have a checksum, and no settings */
};

/* `name` is a file's, or "EVEN,ODD" for a pair of them. It has to outlive the firmware. */
enum status firmware_load_rom(struct diag *diag, const char *name, struct firmware *firmware);

/* The same for a file that is open. */
enum status firmware_read_rom(struct diag *diag, const struct medium *file, const char *name,
                              struct firmware *firmware);

/* Adds what a file has not told. If the system does not let us read its memory, it adds nothing. */
void firmware_read_machine(struct diag *diag, enum rom_depth depth, struct firmware *firmware);

void firmware_free(struct firmware *firmware);

/* "Award 4.5x, 10/31/96, ID" */
struct label firmware_rom_label(const struct rom *rom);

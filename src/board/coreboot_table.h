/* coreboot's binary records: cmos_layout.bin, and the table that a running machine has. */
#pragma once

#include "board/coreboot.h"
#include "os/medium.h"

enum { COREBOOT_LARGEST_TABLE = 0x10000 };

/* Whether a file starts as cmos_layout.bin does. */
bool coreboot_is_binary(const uint8_t *bytes, size_t size);

/* These parse `size` bytes at `parsed->text`, which has to come from malloc. */
enum status coreboot_parse_binary(struct diag *diag, const char *name, size_t size,
                                  struct coreboot_layout *parsed);

/* A bad entry makes it fail. It still reads the other records, so that the checksum is known. */
enum status coreboot_parse_records(struct diag *diag, const char *name, size_t size,
                                   struct coreboot_layout *parsed);

/*
 * Looks for a valid table header in the `length` bytes from `first`, and follows any forwarding
 * record. The caller frees the records.
 */
bool coreboot_table_find(const struct medium *memory, uint32_t first, uint32_t length,
                         struct blob *records);

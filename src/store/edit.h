/* Changes that people ask for by range or by name, as writes. `plan` says what each did. */
#pragma once

#include "store/write.h"

/* As typed: register addresses, or offsets into extended RAM. A length of 0 means "to the end". */
struct edit_range {
    bool ext;
    uint32_t address, length;
};

/*
 * Checks a range against the chip. If `writes` is set, it may write a trial byte to find an upper
 * bank.
 */
enum status edit_find_range(struct rtc *rtc, struct edit_range typed, bool writes,
                            struct nvram_range *range);

/* Leaves out the bytes that the clock owns. */
enum status edit_fill(struct store *store, struct nvram_range range, uint8_t byte,
                      struct plan *plan);

/* Stores the right value of each checksum that --fix names. */
enum status edit_fix_checksums(struct store *store, struct plan *plan);

/* Removes the passwords from `ram`, which has just been read, and keeps every other setting. */
enum status edit_remove_passwords(struct store *store, const struct image *ram, struct plan *plan);

/* Plans what the jumper does: FF in every setting, so that no sum holds. The clock is spared. */
enum status edit_plan_reset(struct store *store, struct plan *plan);

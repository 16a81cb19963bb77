/* Deciding which bytes of a backup or an image may go back into a chip. */
#pragma once

#include "store/write.h"

/*
 * Plans to write RAM only: never a register, nor a byte that the clock owns. Data that does not fit
 * the chip is an error without --force. The bytes that are left out are removed from `wanted`.
 */
enum status restore_plan(struct store *store, enum merge_kind kind, struct image *wanted,
                         struct plan *plan);

/*
 * Marks the bytes in which `now` differs from `saved` because a restore leaves them different on
 * purpose. A century or a date alarm that the chip, ACPI or the user has named is not marked.
 */
enum status restore_find_excused(struct store *store, const struct image *saved,
                                 const struct image *now, struct locations *excused);

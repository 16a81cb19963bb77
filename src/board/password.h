/* The passwords of the BIOS's setup: whether one is set, removing it, and never making one. */
#pragma once

#include "board/plan.h"

#define FOR_EACH_PASSWORD(one, board)                                                              \
    for (const struct password *(one) = (board)->passwords.each;                                   \
         (one) < (board)->passwords.each + (board)->passwords.count; (one)++)

/* How many are set, of those whose place the board knows. */
unsigned passwords_set(const struct board *board, const struct image *ram);

/* Removes those that are set, and changes no other bit. The checksums are left to the caller. */
void passwords_remove(const struct board *board, struct image *ram);

/*
 * Refuses a plan after which the BIOS would ask for a password that nobody chose. With `force`, or
 * where the danger is only a guess, it warns instead.
 */
enum status passwords_check_plan(struct diag *diag, const struct plan *plan, bool force);

/* Warns if this RAM has a password, and is about to be printed. */
void passwords_warn_of_printing(struct diag *diag, const struct board *board,
                                const struct image *ram);

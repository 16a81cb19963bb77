/* Giving a setting the value that somebody has typed. */
#pragma once

#include "board/layout.h"

/*
 * Changes only the setting's bits. The error for a wrong value lists the right ones. With `force`,
 * an option of a BIOS's setup also takes values that the setup does not offer.
 */
enum status layout_set(struct diag *diag, const struct layout *layout,
                       const struct setting *setting, const char *text, bool force,
                       struct image *image);

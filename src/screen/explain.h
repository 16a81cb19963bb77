/* The lines under the page, about the item that is selected. */
#pragma once

#include "screen/draft.h"

/* What it is, and what values it takes. */
struct label explain_meaning(const struct draft *draft, const struct item *item);

/* Its default, the value that it had, and where it is kept. */
struct label explain_origin(const struct draft *draft, const struct item *item);

/* The command that does the same. */
struct label explain_command(const struct draft *draft, const struct item *item);

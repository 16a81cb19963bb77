/* Step 4 of reading a text: a table's bytes in one base. Every number is accounted for. */
#pragma once

#include "dumps/dump.h"
#include "dumps/table.h"

/* `dump` starts out with no bytes. */
enum status reading_make(struct dump *dump, const struct table *table, uint32_t base);

/* Hex dumps whose rows start with an address. Private to the text-dump reader. */
#pragma once

#include "dumps/dump.h"
#include "dumps/style.h"

enum status rows_read(struct dump *dump, const struct paste *paste, const struct dump_style *style);

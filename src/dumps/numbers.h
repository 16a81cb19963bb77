/* The bytes of a table or of source code: any text but rows of padded hex with addresses. */
#pragma once

#include "dumps/dump.h"
#include "dumps/table.h"

enum status numbers_read(struct dump *dump, const struct table *table);

/* Intel HEX, as EPROM programmers save it. Private to the text-dump reader. */
#pragma once

#include "dumps/dump.h"
#include "dumps/paste.h"

bool intelhex_is_in(const struct paste *paste);
enum status intelhex_read(struct dump *dump, const struct paste *paste);

/* Intel HEX, as EPROM programmers save it. Private to the text-dump reader. */
#pragma once

#include "dumps/dump.h"
#include "dumps/lines.h"

bool intelhex_is_in(struct line line);
enum status intelhex_read(struct dump *dump, struct line line);

/* Lists of numbers that give each byte's address before or after it. Private to the reader. */
#pragma once

#include "dumps/dump.h"

/* If a dump with no addresses is such a list, it becomes one with addresses. */
enum status pairs_unfold(struct dump *dump);

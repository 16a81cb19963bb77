/* Dumps, tables and source code as people paste them; docs/formats.md lists the forms. */
#pragma once

#include "dumps/dump.h"

/* Cuts up `text`. */
enum status textdump_parse(struct dump *dump, char *text);

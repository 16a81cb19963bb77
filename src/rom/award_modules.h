/* The modules of an Award ROM. Each is a file of an LHA archive, with a type in place of its date.
 */
#pragma once

#include "rom/segment.h"

enum award_module { AWARD_LANGUAGE = 0x4029, AWARD_SYSTEM = 0x5000, AWARD_ASUS_STRINGS = 0x6000 };

/* False if there is no sound module of this type. Of the system, this gives the segment F000h. */
bool award_unpack(struct reading *reading, enum award_module type, struct segment *segment);

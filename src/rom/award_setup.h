/* The options of Award's Setup, from its records. */
#pragma once

#include "rom/segment.h"

/* For a BIOS that award_recognise() knows. False if they are not all there. */
bool award_setup_read_options(struct reading *reading, const struct segment *bios);

/* What the processor says about the RTC in its chipset. */
#pragma once

#include "parts/part.h"

enum divider_kind divider_kind_for(const char *cpu_vendor, bool virtual_machine);
enum divider_kind divider_kind_here(void);

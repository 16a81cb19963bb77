/* The modules of WinBIOS, which have to be searched for, and the chain of AMIBIOS 6 and 7. */
#pragma once

#include "rom/segment.h"

enum ami_module { AMI_SETUP = 1, AMI_RUNTIME = 2, AMI_LANGUAGE = 0x50 };

/* WinBIOS has the addresses of the serial and parallel ports at this place in segment F000h. */
enum { WINBIOS_PORTS = 0x8240 };
extern const char winbios_ports[];

/* False if there is no such module. The runtime is placed as it is in the segment F000h. */
bool ami_unpack(struct reading *reading, enum ami_module id, struct segment *segment);

/* IDENTIFY DEVICE through the ports. It is the only command that rtctool ever sends to a drive. */
#pragma once

#include "parts/drive.h"

/* Afterwards the same drive is selected as before, and its interrupt is enabled and not pending. */
enum drive_kind ata_identify(enum drive_place place, uint16_t words[IDENTITY_WORDS]);

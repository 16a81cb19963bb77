/* The 64-bit silicon serial number: a model byte, six unique bytes and a CRC. */
#pragma once

#include "chip/rtc.h"

enum { SERIAL_SIZE = 8 };

struct serial {
    uint8_t bytes[SERIAL_SIZE];
    uint8_t computed_crc;
    bool crc_ok;
};

enum status serial_read(struct rtc *rtc, struct serial *serial);

/* The chips that share a model byte: "ds17885/ds17887". */
struct label serial_model_names(uint8_t model);

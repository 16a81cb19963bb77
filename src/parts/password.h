/* Where a BIOS keeps the passwords of its setup. */
#pragma once

#include "base/util.h"

enum { MOST_PASSWORDS = 2 };

struct password {
    uint8_t at, size;   /* the scrambled password, or its hash */
    uint8_t flag_at;    /* it is set if any bit of `flag_mask` is set here */
    uint16_t flag_mask; /* its high byte applies to the next address */
};

/* All zeros says that no place is known. */
struct passwords {
    uint8_t count;
    bool are_all; /* the BIOS keeps no other */
    struct password each[MOST_PASSWORDS];
};

/* clang-format off */
/* Where nearly all of a vendor's BIOSes keep the first. AMI's ends at its first zero byte. */
#define AMI_PASSWORD {0x38, 6, 0x38, 0xff}
#define AWARD_PASSWORD {0x1c, 2, 0x11, 0x02}
/* clang-format on */

/* What a fact about the board rests on, and so what it may be used for. */
#pragma once

#include "base/util.h"

/* From the weakest to the strongest. */
enum basis {
    BASIS_NONE,
    BASIS_HINTED, /* the RAM suggests it, but that may be chance */
    BASIS_FITTED, /* the RAM shows it, beside a checksum that holds */
    BASIS_READ,   /* the firmware or the chip's datasheet says so */
    BASIS_GIVEN,  /* the user says so */
};

/* Whether rtctool may write a byte, unasked, because of such a fact. A hint only earns a warning.
 */
static inline bool basis_bears_writes(enum basis basis)
{
    return basis >= BASIS_FITTED;
}

/* Whether the fact stands whatever the RAM holds. */
static inline bool basis_is_stated(enum basis basis)
{
    return basis >= BASIS_READ;
}

static inline const char *basis_name(enum basis basis)
{
    static const char *const names[] = {"assumed", "hinted", "fitted", "read", "given"};
    return names[basis];
}

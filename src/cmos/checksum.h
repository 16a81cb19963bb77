/* The checksums that PC firmware keeps over its settings. */
#pragma once

#include "parts/image.h"

enum checksum_kind {
    CHECKSUM_SUM,     /* 16-bit sum of bytes, high byte first */
    CHECKSUM_CRC,     /* CRC-16, polynomial 1021h, from FFFFh, high byte first */
    CHECKSUM_AMSTRAD, /* one byte that brings the low byte of the sum to AAh */
};

struct checksum {
    const char *name;
    const char *family; /* the BIOS that it suggests */
    enum checksum_kind kind;
    uint8_t at;
    uint8_t first, last;
    uint8_t first2, last2; /* a second range, unless last2 is 0 */
    bool named;            /* the user, or a layout, has said that this one applies */
};

enum checksum_state {
    CHECKSUM_UNKNOWN, /* some of its bytes are missing */
    CHECKSUM_VALID,
    CHECKSUM_INVALID,
    CHECKSUM_BLANK, /* 0 = 0, which proves nothing */
};

struct checksum_result {
    enum checksum_state state;
    uint16_t stored, computed;
};

enum { CHECKSUM_MOST = 14 };

/* Where two schemes share a location, the earlier one has it. */
struct checksum_set {
    size_t count;
    struct checksum schemes[CHECKSUM_MOST];
};

void checksum_set_builtin(struct checksum_set *set);

/* IBM's two schemes. Nearly every BIOS keeps one of them. */
const struct checksum *checksum_at(void);
const struct checksum *checksum_ps2(void);

/* Puts a scheme first, as named, in place of any of the same name. */
void checksum_set_name(struct checksum_set *set, const struct checksum *scheme);

/* A scheme of the set by name, or a sum given by hand as FIRST-LAST[,FIRST-LAST]@AT. */
enum status checksum_parse(struct diag *diag, const struct checksum_set *set, const char *text,
                           struct checksum *scheme);

/* Whether a sum over first..last can be stored at `at`. */
bool checksum_fits(uint32_t first, uint32_t last, uint32_t at);

struct checksum_result checksum_check(const struct checksum *scheme, const struct image *image);
bool checksum_holds(const struct checksum *scheme, const struct image *image);
const char *checksum_state_name(enum checksum_state state);
bool checksum_covers(const struct checksum *scheme, size_t location);
size_t checksum_width(const struct checksum *scheme);
void checksum_store(const struct checksum *scheme, struct image *image);

/* "10-2d" or "34-3d,40-7f" */
struct label checksum_range_label(const struct checksum *scheme);

/*
 * Whether a write to `image` has to keep this scheme valid. Two equal bytes in blank RAM make a
 * sum hold by chance, so a vendor's counts only if it is named, or beside a valid AT sum.
 */
bool checksum_is_kept(const struct checksum *scheme, const struct image *image);

/* Whether there is reason to think that the BIOS uses this scheme, if less than a write needs. */
bool checksum_is_likely(const struct checksum *scheme, const struct image *image);

/* Whether this is the AT sum, and wrong beside a vendor's sum that never comes without it. */
bool checksum_is_missed(const struct checksum_set *set, const struct checksum *scheme,
                        const struct image *image);

/* Makes every scheme that is kept in `before` hold in `after`, unless its bytes are `pinned`. */
void checksum_keep(const struct checksum_set *set, const struct image *before, struct image *after,
                   const struct locations *pinned);

/* The names of the valid schemes, and the BIOS family that the most telling one suggests. */
struct label checksum_valid_names(const struct checksum_set *set, const struct image *image);
const char *checksum_family(const struct checksum_set *set, const struct image *image);

/* "blank" if the RAM is all 00, "cleared" if it is all FF, else NULL. A century may stand out. */
const char *checksum_emptiness(const struct image *image, size_t century);

/* Whether 7Bh holds a sum that starts at 31h, as most coreboot boards keep. */
bool checksum_looks_like_coreboot(const struct image *image);

/* The checksums that PC firmware keeps over its settings. */
#pragma once

#include "board/basis.h"
#include "board/ibm.h"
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
    enum ibm_model model;  /* for IBM's own two schemes */
    enum basis basis;      /* for thinking that this BIOS uses it */
    bool is_firmwares;     /* it comes from a ROM or a layout, which lists all that there are */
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

enum { CHECKSUM_MOST = 24 }; /* the built-in ones, the firmware's, and those that options give */

/* If two schemes are stored in the same bytes, a write keeps the one that comes first. */
struct checksum_set {
    size_t count;
    struct checksum schemes[CHECKSUM_MOST];
};

void checksum_set_builtin(struct checksum_set *set);

/* IBM's two schemes. Nearly every BIOS keeps one of them. */
const struct checksum *checksum_at(void);
const struct checksum *checksum_ps2(void);
const struct checksum *checksum_of_model(enum ibm_model model);

/* Puts a scheme first, and takes it out of any later place. */
void checksum_set_add(struct checksum_set *set, const struct checksum *scheme, enum basis basis);

/* Marks the schemes that hold in this RAM as fitted or hinted, unless they are already stated. */
void checksum_set_fit(struct checksum_set *set, const struct image *ram);

#define FOR_EACH_CHECKSUM(each, set)                                                               \
    for (const struct checksum *(each) = (set)->schemes; (each) < (set)->schemes + (set)->count;   \
         (each)++)

/* A scheme of the set by name, or a sum given by hand as FIRST-LAST[,FIRST-LAST]@AT. */
enum status checksum_parse(struct diag *diag, const struct checksum_set *set, const char *text,
                           struct checksum *scheme);

/* Whether a sum over first..last can be stored at `at`. */
bool checksum_fits(uint32_t first, uint32_t last, uint32_t at);

struct checksum_result checksum_check(const struct checksum *scheme, const struct image *image);
bool checksum_holds(const struct checksum *scheme, const struct image *image);
const char *checksum_state_name(enum checksum_state state);
bool checksum_covers(const struct checksum *scheme, size_t location);
bool checksum_is_stored_at(const struct checksum *scheme, size_t location);
bool checksum_shares_bytes(const struct checksum *one, const struct checksum *other);
bool checksum_is_same(const struct checksum *one, const struct checksum *other);
size_t checksum_width(const struct checksum *scheme);
void checksum_store(const struct checksum *scheme, struct image *image);

/* "10-2d" or "34-3d,40-7f" */
struct label checksum_range_label(const struct checksum *scheme);

/* Whether the BIOS would accept the sum. For a scheme that is stated, that includes 0 = 0. */
bool checksum_is_right(const struct checksum *scheme, const struct image *image);

/* Whether a write to `image` has to keep this scheme valid. */
bool checksum_is_kept(const struct checksum *scheme, const struct image *image);

/* Whether it is right, and there is at least a hint that the BIOS uses it. */
bool checksum_is_likely(const struct checksum *scheme, const struct image *image);

/* Whether this is the AT sum, and it is wrong although a vendor's sum holds. Vendors keep both. */
bool checksum_is_missed(const struct checksum_set *set, const struct checksum *scheme,
                        const struct image *image);

/* Makes every scheme that is kept in `before` hold in `after`, unless its bytes are `pinned`. */
void checksum_keep(const struct checksum_set *set, const struct image *before, struct image *after,
                   const struct locations *pinned);

/* The names of the valid schemes, and the BIOS family that they suggest (NULL if none is valid). */
struct label checksum_valid_names(const struct checksum_set *set, const struct image *image);
const char *checksum_family(const struct checksum_set *set, const struct image *image);

/* Whether 7Bh holds a sum that starts at 31h, as most coreboot boards keep. */
bool checksum_looks_like_coreboot(const struct image *image);

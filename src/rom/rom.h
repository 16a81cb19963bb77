/* What a BIOS or coreboot ROM tells: who made it, its checksums, its setup's options, its disks. */
#pragma once

#include "os/medium.h"
#include "parts/geometry.h"
#include "parts/password.h"

enum { ROM_MOST_TYPES = 127, ROM_MOST_SUMS = 4, ROM_MOST_PAGES = 16, ROM_RAM_SIZE = 128 };

/* The families whose tables can be read. */
enum rom_family {
    ROM_OTHER,
    ROM_AWARD_4,
    ROM_AWARD_6,
    ROM_AWARD_ASUS,
    ROM_AMI_COLOUR,
    ROM_AMI_WINBIOS,
    ROM_AMI_6,
    ROM_AMI_7,
};

/* A 16-bit sum of bytes, stored high byte first. */
struct rom_sum {
    uint8_t first, last;
    uint8_t first2, last2; /* a second range, unless last2 is 0 */
    uint8_t at;
};

struct rom_choice {
    const char *text;
    uint16_t value;
    bool is_offered; /* if not, Setup can show the value but does not let you choose it */
};

/* One line or field of Setup. Its value is the bits under the mask, packed down to bit 0. */
struct rom_option {
    const char *label; /* may be "" for a later field of a line */
    uint8_t page;
    uint8_t address; /* 10h-7Fh, and so is the next if the mask reaches it */
    uint16_t mask;   /* its high byte applies to the next address */
    bool is_hidden;  /* Setup does not show it */
    bool is_fixed;   /* Setup shows it, but does not let you change it */
    bool is_hex;     /* how Setup shows it, if it has no choices */
    bool has_defaults;
    uint16_t lowest, highest;
    uint16_t optimal, fail_safe;
    uint16_t first_choice, choice_count; /* in the ROM's choices; none for a plain number */
};

/* The RAM as Setup's two sets of defaults would leave it. Bits that are not known are 0. */
struct rom_defaults {
    bool are_known;
    uint8_t optimal[ROM_RAM_SIZE], fail_safe[ROM_RAM_SIZE];
    uint8_t known[ROM_RAM_SIZE];
    uint8_t standard[ROM_RAM_SIZE]; /* those of the drives' page, which Setup does not reload */
};

/* All zeros is one of which nothing is known. All its text is trimmed UTF-8 with no control codes.
 */
struct rom {
    const char *vendor;                  /* or NULL */
    char date[sizeof "12/31/99"];        /* or "" */
    uint32_t day;                        /* the same as 19991231, or 0 */
    char id[64];                         /* the string that POST shows at the foot; or "" */
    uint32_t layout_offset, layout_size; /* of cmos_layout.bin, if the size is not 0 */
    enum rom_family family;

    size_t sum_count; /* 0 unless all are known; the AT's is the first */
    struct rom_sum sums[ROM_MOST_SUMS];
    struct passwords passwords;

    size_t type_count;
    struct geometry types[ROM_MOST_TYPES]; /* the first is type 1 */
    uint8_t user_type, auto_type;          /* the disk types of those names; 0 if not known */

    struct rom_defaults defaults; /* they need no names, so a running BIOS has them all */

    bool names_are_packed; /* it has options, but their names are not in these bytes */
    bool lacks_memory;     /* more could have been read with more memory */
    const char *page_titles[ROM_MOST_PAGES]; /* NULL where the ROM gives none */
    size_t option_count, choice_count;
    struct rom_option *options; /* in Setup's order; never those that the maker switched off */
    struct rom_choice *choices;
    struct rom_text *text; /* private: holds the labels, the choices and the titles */
};

/* How much to read. Each includes the one before, and takes longer. */
enum rom_depth {
    ROM_SUMS,    /* the family, checksums and passwords: every write to RAM pays for this */
    ROM_NAME,    /* the vendor, the date, the ID and the disk types */
    ROM_OPTIONS, /* the defaults, and the options or names_are_packed */
};

/* Both readers start with rom_free(), so `rom` has to be all zeros or from an earlier reading. */

/* Reads a whole ROM, packed or not, from `first` up to `end`. False after a read error or a signal.
 */
bool rom_read(const struct medium *medium, uint32_t first, uint32_t end, enum rom_depth depth,
              struct rom *rom);

/* The same for the 64 KiB from `first` that a running BIOS has left at F0000h. */
bool rom_read_resident(const struct medium *medium, uint32_t first, enum rom_depth depth,
                       struct rom *rom);

void rom_free(struct rom *rom);

bool rom_is_from(const struct rom *rom, const char *vendor);

/* "Award 4.5x", "AMI WinBIOS"; NULL for ROM_OTHER. */
const char *rom_family_name(enum rom_family family);

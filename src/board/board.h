/*
 * The board: what this PC's firmware keeps in the chip, and where. It is worked out once, from the
 * facts and the RAM, and every write is planned from it.
 */
#pragma once

#include "board/evidence.h"

enum role {
    ROLE_UNKNOWN,
    ROLE_SETTING,
    ROLE_CHECKSUM,
    ROLE_POST, /* the power-on self-test's notes to itself */
    ROLE_PASSWORD,
    ROLE_CENTURY,
    ROLE_DATE_ALARM,
};

struct board_byte {
    uint16_t location;
    enum role role;
    enum basis basis;
    bool is_live; /* the clock reads or counts it, so that any write there has an effect at once */
};

/* Whether 32h and 37h can be one live century under two names, as they are in QEMU and Bochs. */
enum century_alias {
    ALIAS_NEVER,    /* the chip is an image, or a fake without such a fault */
    ALIAS_POSSIBLE, /* it is this machine's, or a fake with an alias */
    ALIAS_LIKELY,   /* the machine says that it is virtual */
};

enum { BOARD_STATED_BYTES = 4, BOARD_CLOCK_BYTES = BOARD_STATED_BYTES + 2 };

/* What the options and the firmware say. The pointers are borrowed. */
struct board_facts {
    const struct layout *layout; /* NULL leaves it to the evidence */
    enum basis layout_basis;
    const struct layout *second_layout; /* for the names that the first lacks; or NULL */
    const struct rom *rom;
    bool rom_is_file;                                  /* and so may be from another board */
    struct checksum_set checksums;                     /* all that are known, the stated first */
    struct board_byte clock_bytes[BOARD_STATED_BYTES]; /* the unused ones are at location 0 */
    bool no_century;                                   /* the user says that RAM holds none */
    enum century_alias century_alias;
};

struct board {
    const struct board_facts *facts;
    struct evidence evidence; /* for a built-in layout */
    const struct layout *layout;
    enum basis layout_basis;
    enum ibm_model model;
    enum basis model_basis;
    struct checksum_set checksums;
    const char *misfit;       /* a checksum or a setting that speaks against a ROM file; or NULL */
    bool knows_all_checksums; /* the firmware has listed them */
    uint16_t bios_century; /* where the BIOS keeps one in BCD, if a write may rest on that; or 0 */
    struct passwords passwords;
    enum basis password_basis;
    size_t clock_byte_count;
    struct board_byte clock_bytes[BOARD_CLOCK_BYTES];
};

/* Facts that say nothing: every built-in checksum is possible, and there is no ROM. */
void board_facts_init(struct board_facts *facts);

/* `facts` has to outlive the board. */
void board_make(struct board *board, const struct board_facts *facts, const struct image *ram);

/* What a byte is for. This is the one place that decides it. */
struct board_byte board_byte_at(const struct board *board, size_t location);

/* Whether the byte is a century or a date alarm, which a write to many bytes leaves out. */
bool board_is_clocks(const struct board *board, size_t location);

/* The first checksum that is kept over this byte or in it; or NULL. */
const struct checksum *board_checksum_over(const struct board *board, size_t location);

/* The first checksum that is wrong, of those stated or else of those hinted at; or NULL. */
const struct checksum *board_wrong_checksum(const struct board *board, const struct image *ram);

/* The checksum over the settings of a layout; NULL if it has none. */
const struct checksum *board_checksum_of(const struct board *board, const struct layout *layout);

/* Warns if this RAM has a shutdown code, which is about to be written. */
void board_warn_of_shutdown_code(struct diag *diag, const struct board *board,
                                 const struct image *ram);

/* "blank" if the RAM is all 00, "cleared" if it is all FF, else NULL. A century may stand out. */
const char *board_emptiness(const struct board *board, const struct image *ram);

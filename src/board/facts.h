/* Gathering what the options and the firmware say about the board. */
#pragma once

#include "board/board.h"
#include "board/firmware.h"
#include "board/rom_layout.h"

enum { MOST_GIVEN_CHECKSUMS = 8 };

/* The options, as they were typed; NULL where one is absent. */
struct facts_request {
    const char *rom, *layout, *fix;
    size_t checksum_count;
    const char *checksums[MOST_GIVEN_CHECKSUMS];
    bool shows_hidden;
    bool is_machine;      /* the target is the chip that this machine's firmware uses */
    enum rom_depth depth; /* how much of this machine's ROM the command needs */
};

/* It starts as zeros, but for the request. */
struct facts {
    struct facts_request request;
    struct board_facts board;
    size_t fixed_count; /* --fix names this many of the board's checksums, from the first */

    bool is_complete;
    struct firmware firmware;
    struct coreboot_layout loaded_layout; /* from a file that --layout names */
    struct rom_layout rom_layout;
    char sum_names[ROM_MOST_SUMS][sizeof "rom-7d"];
};

/* Loads --rom and --layout. A second call does nothing. */
enum status facts_load_files(struct diag *diag, struct facts *facts);

/* The same, and then adds what this machine's firmware says, and the checksums. */
enum status facts_complete(struct diag *diag, struct facts *facts);

/* Whether facts_complete() may be put off until the board is needed. Then it cannot fail. */
bool facts_can_wait(const struct facts *facts);

/* Whether the layout, which the user or coreboot has stated, keeps settings from 80h on. */
bool facts_expect_upper_bank(const struct facts *facts);

void facts_free(struct facts *facts);

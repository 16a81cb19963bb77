#include "board/board.h"

#include "base/text.h"
#include "board/builtin.h"
#include "board/model.h"

void board_facts_init(struct board_facts *facts)
{
    static const struct rom no_rom;
    *facts = (struct board_facts){.rom = &no_rom};
    checksum_set_builtin(&facts->checksums);
}

/*
 * The PS/2 comes first: the bytes of the AT's sum lie within its CRC, and can match by chance. They
 * can also have been made to match by mistake, so a hint at a PS/2 is noted even then.
 */
static void find_model(struct board *board, const struct image *ram)
{
    const struct layout *stated = board->facts->layout;
    const bool is_stated = stated && stated->model != IBM_NONE;
    const enum ibm_model summed = checksum_holds(checksum_ps2(), ram)  ? IBM_PS2
                                  : checksum_holds(checksum_at(), ram) ? IBM_AT
                                                                       : IBM_NONE;
    const enum ibm_model hinted =
        is_stated ? stated->model : model_hinted_at(&board->checksums, ram);
    board->model = summed != IBM_NONE ? summed : hinted;
    board->model_basis = summed != IBM_NONE   ? BASIS_FITTED
                         : is_stated          ? board->facts->layout_basis
                         : hinted != IBM_NONE ? BASIS_HINTED
                                              : BASIS_NONE;
    for (size_t i = 0; i < board->checksums.count && summed != IBM_PS2; i++) {
        struct checksum *scheme = &board->checksums.schemes[i];
        if (hinted != IBM_NONE && scheme->model == hinted)
            scheme->basis = MAX(scheme->basis, BASIS_HINTED);
    }
}

static void find_layout(struct board *board, const struct image *ram)
{
    board->evidence = evidence_weigh(ram, board->facts->rom);
    if (board->facts->layout) {
        board->layout = board->facts->layout;
        board->layout_basis = board->facts->layout_basis;
    } else if (board->evidence.is_firm && board->evidence.layout->vendor) {
        board->layout = board->evidence.layout;
        board->layout_basis = BASIS_FITTED;
    } else {
        board->layout = builtin_layout_of_model(board->model);
        board->layout_basis = board->model_basis;
    }
}

/* A byte keeps the first role that it is given. */
static void add_clock_byte(struct board *board, struct board_byte byte)
{
    for (size_t i = 0; i < board->clock_byte_count; i++)
        if (board->clock_bytes[i].location == byte.location)
            return;
    if (location_is_ram(byte.location))
        board->clock_bytes[board->clock_byte_count++] = byte;
}

static void add_century(struct board *board, uint16_t location, enum basis basis, bool is_live)
{
    if (basis_bears_writes(basis) || !board_checksum_over(board, location))
        add_clock_byte(board, (struct board_byte){location, ROLE_CENTURY, basis, is_live});
}

/*
 * An emulator's century cannot be tried out, since any write to it moves the year. On a real AMI
 * board 37h is a setting, and can equal the century by chance: there its checksum shows that.
 */
static bool has_aliased_century(const struct board *board, const struct image *ram)
{
    const uint8_t byte = ram->byte[CENTURY_AT];
    const enum century_alias alias = board->facts->century_alias;
    const bool is_binary_century = byte == 19 || byte == 20;
    const bool is_century =
        century_is_plausible(byte) || is_binary_century || board_byte_at(board, CENTURY_AT).is_live;
    return is_century && ram->byte[CENTURY_PS2] == byte &&
           (alias == ALIAS_LIKELY || (alias == ALIAS_POSSIBLE && !board->evidence.has_ami_sum));
}

static void find_clock_bytes(struct board *board, const struct image *ram)
{
    const uint16_t place = ibm_century_place(board->model);
    for (size_t i = 0; i < BOARD_STATED_BYTES; i++)
        add_clock_byte(board, board->facts->clock_bytes[i]);
    if (board->facts->no_century)
        return;
    if (has_aliased_century(board, ram)) {
        add_century(board, CENTURY_AT, BASIS_FITTED, true);
        add_century(board, CENTURY_PS2, BASIS_FITTED, true);
    }

    if (!image_has(ram, place) || !century_is_plausible(ram->byte[place]))
        return;
    if (basis_bears_writes(board->model_basis))
        board->bios_century = place;
    add_century(board, place, board->bios_century ? BASIS_FITTED : BASIS_HINTED, false);
    if (ram->byte[CENTURY_PS2] == ram->byte[CENTURY_AT]) /* as in an emulator's image */
        add_century(board, CENTURY_PS2, BASIS_HINTED, false);
}

/*
 * Finds a sum that is wrong, or an option whose value the ROM does not know. Another board's ROM
 * often has neither, so this can only speak against one.
 */
static const char *find_misfit(const struct board *board, const struct image *ram)
{
    const struct layout *layout = board->facts->layout;
    if (!board->facts->rom_is_file || !layout || !checksum_holds(checksum_at(), ram))
        return NULL;
    FOR_EACH_CHECKSUM (scheme, &board->checksums)
        if (scheme->is_firmwares && board->facts->rom->sum_count &&
            checksum_check(scheme, ram).state == CHECKSUM_INVALID)
            return scheme->name;
    FOR_EACH_SETTING (setting, layout)
        if (setting->label && !(setting->traits & SETTING_HIDDEN) &&
            setting->kind == SETTING_CHOICE && layout_get(layout, setting, ram).state == VALUE_BAD)
            return setting->name;
    return NULL;
}

/*
 * A ROM that fits lists all the sums, so any other that holds does so by chance. Of one that does
 * not fit, a sum that holds only over zeros proves nothing.
 */
static void weigh_rom(struct board *board, const struct image *ram)
{
    struct checksum_set *set = &board->checksums;
    board->misfit = find_misfit(board, ram);
    FOR_EACH_CHECKSUM (scheme, set)
        board->knows_all_checksums |= scheme->is_firmwares && !board->misfit;
    for (struct checksum *scheme = set->schemes;
         scheme < set->schemes + set->count && board->facts->rom->sum_count; scheme++) {
        if (!board->misfit && !basis_is_stated(scheme->basis))
            scheme->basis = BASIS_NONE;
        if (board->misfit && scheme->is_firmwares &&
            checksum_check(scheme, ram).state == CHECKSUM_BLANK)
            scheme->basis = BASIS_HINTED;
    }
}

/* The first source that knows a place counts. */
static void offer_passwords(struct board *board, const struct passwords *passwords,
                            enum basis basis)
{
    if (!board->passwords.count && passwords->count) {
        board->passwords = *passwords;
        board->password_basis = basis;
    }
}

/*
 * A ROM that is known but does not tell the place is an exception among its vendor's, so a layout
 * is then only a hint, unless the user names it.
 */
static void find_passwords(struct board *board)
{
    const struct rom *rom = board->facts->rom;
    const struct checksum *first = &board->checksums.schemes[0];
    const bool is_exception = rom->family != ROM_OTHER && board->layout_basis != BASIS_GIVEN;
    offer_passwords(board, &rom->passwords, board->misfit ? BASIS_HINTED : BASIS_READ);
    offer_passwords(board, &board->layout->passwords,
                    is_exception ? BASIS_HINTED : board->layout_basis);
    if (board->evidence.layout)
        offer_passwords(board, &board->evidence.layout->passwords, BASIS_HINTED);
    if (basis_is_stated(first->basis) && first->family && text_is(first->family, "AMI"))
        offer_passwords(board, &builtin_layout_named("ami")->passwords, BASIS_HINTED);
}

void board_make(struct board *board, const struct board_facts *facts, const struct image *ram)
{
    *board = (struct board){.facts = facts, .checksums = facts->checksums};
    checksum_set_fit(&board->checksums, ram);
    weigh_rom(board, ram);
    find_model(board, ram);
    find_layout(board, ram);
    find_clock_bytes(board, ram);
    find_passwords(board);
}

static bool is_passwords(const struct board *board, size_t at)
{
    const struct password *each = board->passwords.each;
    for (size_t i = 0; i < board->passwords.count; i++)
        if (at >= each[i].at && at < (size_t)each[i].at + each[i].size)
            return true;
    return false;
}

struct board_byte board_byte_at(const struct board *board, size_t location)
{
    const uint16_t at = (uint16_t)location;
    for (size_t i = 0; i < board->clock_byte_count; i++)
        if (board->clock_bytes[i].location == at)
            return board->clock_bytes[i];
    FOR_EACH_CHECKSUM (scheme, &board->checksums)
        if (basis_bears_writes(scheme->basis) && checksum_is_stored_at(scheme, at))
            return (struct board_byte){at, ROLE_CHECKSUM, scheme->basis, false};
    if ((at == POST_FLAGS || at == SHUTDOWN_CODE) && board->model != IBM_NONE)
        return (struct board_byte){
            at, ROLE_POST, board->model_basis == BASIS_FITTED ? BASIS_FITTED : BASIS_HINTED, false};
    if (is_passwords(board, at))
        return (struct board_byte){at, ROLE_PASSWORD, board->password_basis, false};
    if (layout_reaches(board->layout, at, 1))
        return (struct board_byte){at, ROLE_SETTING, board->layout_basis, false};
    return (struct board_byte){at, ROLE_UNKNOWN, BASIS_NONE, false};
}

bool board_is_clocks(const struct board *board, size_t location)
{
    const struct board_byte byte = board_byte_at(board, location);
    return (byte.role == ROLE_CENTURY || byte.role == ROLE_DATE_ALARM) &&
           basis_bears_writes(byte.basis);
}

const struct checksum *board_checksum_over(const struct board *board, size_t location)
{
    FOR_EACH_CHECKSUM (scheme, &board->checksums)
        if (basis_bears_writes(scheme->basis) &&
            (checksum_covers(scheme, location) || checksum_is_stored_at(scheme, location)))
            return scheme;
    return NULL;
}

const struct checksum *board_wrong_checksum(const struct board *board, const struct image *ram)
{
    const bool any_stated = basis_is_stated(board->checksums.schemes[0].basis);
    FOR_EACH_CHECKSUM (scheme, &board->checksums)
        if (scheme->basis >= (any_stated ? BASIS_READ : BASIS_HINTED) &&
            checksum_check(scheme, ram).state == CHECKSUM_INVALID)
            return scheme;
    return NULL;
}

const struct checksum *board_checksum_of(const struct board *board, const struct layout *layout)
{
    const char *name =
        layout->model == IBM_NONE ? layout->checksum.name : checksum_of_model(layout->model)->name;
    FOR_EACH_CHECKSUM (scheme, &board->checksums)
        if (name && strcmp(scheme->name, name) == 0)
            return scheme;
    return NULL;
}

void board_warn_of_shutdown_code(struct diag *diag, const struct board *board,
                                 const struct image *ram)
{
    if (ram->byte[SHUTDOWN_CODE] && board_byte_at(board, SHUTDOWN_CODE).role == ROLE_POST)
        diag_warn(diag,
                  "the shutdown code in byte 0f is %02x, not 00, so the next restart may hang",
                  ram->byte[SHUTDOWN_CODE]);
}

/* With no valid sum to tell the two models apart, a century may be in either one's place. */
static bool is_filled_with(const struct board *board, const struct image *ram, uint8_t byte)
{
    for (size_t at = IMAGE_RAM; at < IMAGE_UPPER; at++)
        if (image_has(ram, at) && ram->byte[at] != byte && !board_is_clocks(board, at) &&
            !((at == CENTURY_AT || at == CENTURY_PS2) && century_is_plausible(ram->byte[at])))
            return false;
    return image_count(ram, IMAGE_RAM, IMAGE_UPPER - IMAGE_RAM) > 0;
}

const char *board_emptiness(const struct board *board, const struct image *ram)
{
    return is_filled_with(board, ram, 0)      ? "blank"
           : is_filled_with(board, ram, 0xff) ? "cleared"
                                              : NULL;
}

#include "board/facts.h"

#include "base/text.h"
#include "board/builtin.h"
#include "board/layout_file.h"

enum status facts_load_files(struct diag *diag, struct facts *facts)
{
    const struct facts_request *request = &facts->request;
    if (facts->board.rom)
        return STATUS_OK;
    board_facts_init(&facts->board);
    facts->board.rom = &facts->firmware.rom;
    facts->board.rom_is_file = request->rom != NULL;
    if (request->rom)
        TRY(firmware_load_rom(diag, request->rom, &facts->firmware));
    if (facts->firmware.rom.family != ROM_OTHER)
        diag_note(diag, "using the ROM of %s", firmware_rom_label(&facts->firmware.rom).text);
    if (!request->layout)
        return STATUS_OK;
    facts->board.layout_basis = BASIS_GIVEN;
    return layout_load(diag, request->layout, &facts->loaded_layout, &facts->board.layout);
}

static void add_coreboots(struct facts *facts)
{
    struct board_facts *board = &facts->board;
    const struct layout *coreboots = &facts->firmware.coreboot.layout;
    if (!board->layout && coreboots->setting_count) {
        board->layout = coreboots;
        board->layout_basis = BASIS_READ;
        /* The user has not asked for coreboot's names, so a script may mean the AT's. */
        if (!board->rom_is_file)
            board->second_layout = builtin_layout_of_model(IBM_AT);
    }
    /* Naming a built-in layout does not make coreboot's checksum go away. */
    if (board->layout && board->layout->checksum.name)
        checksum_set_add(&board->checksums, &board->layout->checksum, board->layout_basis);
    else if (coreboots->checksum.name)
        checksum_set_add(&board->checksums, &coreboots->checksum, BASIS_READ);
}

/* A --layout of the ROM's own vendor only says where the disks are: the options are the ROM's. */
static void add_rom_layout(struct diag *diag, struct facts *facts)
{
    struct board_facts *board = &facts->board;
    struct rom *rom = &facts->firmware.rom;
    const struct layout *given = board->layout;
    if (rom->family == ROM_OTHER || (given && !(given->vendor && rom_is_from(rom, given->vendor))))
        return;
    rom->lacks_memory |=
        !rom_layout_make(rom, given ? given : rom_layout_base(rom), &facts->rom_layout);
    facts->rom_layout.layout.traits |= facts->request.shows_hidden ? LAYOUT_SHOWS_HIDDEN : 0;
    board->layout = &facts->rom_layout.layout;
    board->layout_basis = given ? BASIS_GIVEN : BASIS_READ;
    if (rom->names_are_packed && facts->request.depth == ROM_OPTIONS)
        diag_note(diag,
                  "this BIOS keeps the names of its options packed; --rom with a copy of its ROM "
                  "would give them. Those that are named here are only where most ROMs have them");
}

/* The AT's sum keeps its name. The others are named after their place. */
static struct checksum rom_checksum(struct facts *facts, size_t index)
{
    const struct rom *rom = &facts->firmware.rom;
    const struct rom_sum *sum = &rom->sums[index];
    char *name = facts->sum_names[index];
    snprintf(name, sizeof facts->sum_names[index], "rom-%02x", sum->at);
    struct checksum scheme = {name,      rom->vendor, CHECKSUM_SUM, sum->at,          sum->first,
                              sum->last, sum->first2, sum->last2,   .model = IBM_NONE};
    scheme = index == 0 ? *checksum_at() : scheme;
    scheme.is_firmwares = true;
    return scheme;
}

/*
 * One option can stand for several sums: "rom" for all of the ROM's, and the name of a guess at its
 * vendor's sum for those after the AT's.
 */
static enum status parse_checksums(struct diag *diag, struct facts *facts, const char *text,
                                   struct checksum schemes[ROM_MOST_SUMS], size_t *count)
{
    const struct rom *rom = &facts->firmware.rom;
    const bool means_all = text_is(text, "rom");
    if (means_all && !rom->sum_count)
        return BAD_INPUT(diag, "there is no ROM whose checksums can be read: see --rom");
    if (!means_all)
        TRY(checksum_parse(diag, &facts->board.checksums, text, schemes));
    const bool is_guess = !means_all && rom->sum_count > 1 && rom->vendor && schemes->family &&
                          !schemes->is_firmwares && text_starts_with(schemes->family, rom->vendor);
    *count = means_all ? rom->sum_count : is_guess ? rom->sum_count - 1 : 1;
    for (size_t i = 0; i < *count && (means_all || is_guess); i++)
        schemes[i] = rom_checksum(facts, i + is_guess);
    return STATUS_OK;
}

/* The sums that `text` names come first in the set afterwards. */
static enum status add_given(struct diag *diag, struct facts *facts, const char *text,
                             size_t *count)
{
    struct checksum schemes[ROM_MOST_SUMS];
    TRY(parse_checksums(diag, facts, text, schemes, count));
    for (size_t i = *count; i-- > 0;)
        checksum_set_add(&facts->board.checksums, &schemes[i],
                         schemes[i].is_firmwares ? MAX(schemes[i].basis, BASIS_READ) : BASIS_GIVEN);
    return STATUS_OK;
}

/* Two sums in the same bytes could not both be kept. */
static enum status add_checksum_options(struct diag *diag, struct facts *facts)
{
    const struct facts_request *request = &facts->request;
    struct checksum given[MOST_GIVEN_CHECKSUMS];
    size_t count;
    for (size_t i = request->checksum_count; i-- > 0;) {
        TRY(add_given(diag, facts, request->checksums[i], &count));
        given[i] = facts->board.checksums.schemes[0];
        for (size_t later = i + 1; later < request->checksum_count; later++)
            if (checksum_shares_bytes(&given[i], &given[later]) &&
                !checksum_is_same(&given[i], &given[later]))
                return BAD_INPUT(diag, "the checksums %.40s and %.40s are stored in the same byte",
                                 request->checksums[i], request->checksums[later]);
    }
    return request->fix ? add_given(diag, facts, request->fix, &facts->fixed_count) : STATUS_OK;
}

enum status facts_complete(struct diag *diag, struct facts *facts)
{
    if (facts->is_complete)
        return STATUS_OK;
    facts->is_complete = true;
    TRY(facts_load_files(diag, facts));
    if (facts->request.is_machine)
        firmware_read_machine(diag, facts->request.depth, &facts->firmware);
    add_coreboots(facts);
    add_rom_layout(diag, facts);
    if (facts->firmware.rom.lacks_memory)
        diag_warn(diag, "there is not enough free memory to read all of the ROM's tables");
    for (size_t i = facts->firmware.rom.sum_count; i-- > 0;) {
        const struct checksum scheme = rom_checksum(facts, i);
        checksum_set_add(&facts->board.checksums, &scheme, BASIS_READ);
    }
    return add_checksum_options(diag, facts);
}

bool facts_can_wait(const struct facts *facts)
{
    const struct facts_request *request = &facts->request;
    return request->depth == ROM_SUMS && !request->rom && !request->layout && !request->fix &&
           !request->checksum_count;
}

bool facts_expect_upper_bank(const struct facts *facts)
{
    return facts->board.layout && layout_reaches(facts->board.layout, IMAGE_UPPER, IMAGE_UPPER);
}

void facts_free(struct facts *facts)
{
    coreboot_layout_free(&facts->loaded_layout);
    rom_layout_free(&facts->rom_layout);
    firmware_free(&facts->firmware);
}

#include "commands/show_board.h"

#include "board/firmware.h"

static const struct board_byte *find_century(const struct board *board)
{
    for (size_t i = 0; i < board->clock_byte_count; i++)
        if (board->clock_bytes[i].role == ROLE_CENTURY)
            return &board->clock_bytes[i];
    return NULL;
}

static struct label facts_with(const struct board *board, enum basis basis)
{
    const struct board_byte *century = find_century(board);
    struct label facts = label_of("%s", board->layout_basis == basis ? "layout" : "");
    struct label sums = {""};
    if (century && century->basis == basis)
        label_list(&facts, "century");
    FOR_EACH_CHECKSUM (scheme, &board->checksums)
        if (scheme->basis == basis && basis != BASIS_NONE)
            label_append(&sums, " %s", scheme->name);
    if (sums.text[0])
        label_list(&facts, TEXT("checksum%s", sums.text));
    return facts;
}

void show_board(struct out *out, const struct board *board)
{
    static const enum basis bases[] = {BASIS_GIVEN, BASIS_READ, BASIS_FITTED, BASIS_HINTED,
                                       BASIS_NONE};
    const struct board_byte *century = find_century(board);
    struct label sources = {""};
    for (size_t i = 0; i < COUNT(bases); i++)
        if (facts_with(board, bases[i]).text[0])
            label_append(&sources, "%s%s: %s", sources.text[0] ? "; " : "", basis_name(bases[i]),
                         facts_with(board, bases[i]).text);
    out_words(out, "sources", sources.text);

    out_object(out, "board");
    out_string(out, "layout", board->layout->name);
    out_string(out, "layout_source", basis_name(board->layout_basis));
    out_optional(out, "century_at", century ? location_label(century->location).text : NULL, "");
    out_optional(out, "century_source", century ? basis_name(century->basis) : NULL, "");
    out_list(out, "checksums");
    FOR_EACH_CHECKSUM (scheme, &board->checksums) {
        if (scheme->basis == BASIS_NONE)
            continue;
        out_object(out, NULL);
        out_string(out, "scheme", scheme->name);
        out_string(out, "covers", checksum_range_label(scheme).text);
        out_string(out, "source", basis_name(scheme->basis));
        out_end(out);
    }
    out_end(out);
    out_end(out);
}

void show_rom(struct out *out, const struct board *board, const char *pattern)
{
    const struct rom *rom = board->facts->rom;
    if (rom->family == ROM_OTHER) {
        out_null(out, "rom", "");
        return;
    }
    out_object(out, "rom");
    out_string(out, "family", rom_family_name(rom->family));
    out_optional(out, "vendor", rom->vendor, "");
    out_optional(out, "date", rom->day ? rom->date : NULL, "");
    out_optional(out, "id", rom->id[0] ? rom->id : NULL, "");
    out_string(out, "source", board->facts->rom_is_file ? "file" : "machine");
    out_flag(out, "fits", !board->misfit, "", "");
    out_words(out, "rom", firmware_rom_label(rom).text);
    if (pattern)
        out_line(out, pattern);
    out_end(out);
}

/* cmos show */
#include "commands/cmos_show.h"

#include "board/builtin.h"
#include "board/listing.h"
#include "board/password.h"
#include "board/repair.h"
#include "board/settings.h"
#include "commands/cmos_disks.h"
#include "commands/show.h"
#include "commands/show_board.h"

enum status cmos_open_ram(struct call *call, enum rom_depth depth, struct image *ram)
{
    call_want_rom(call, depth);
    TRY(call_open(call));
    TRY(store_read_settings(call->store, facts_expect_upper_bank(&call->facts), ram));
    if (!image_count(ram, 0, IMAGE_CMOS_SIZE))
        return UNSUPPORTED(&call->diag, "%s offers no RAM", call->target->name.text);
    const struct board *board = &call->store->board;
    if (board->layout_basis != BASIS_READ && !layout_has(board->layout, LAYOUT_FROM_ROM))
        evidence_warn_against(&call->diag, board->layout, ram, board->facts->rom);
    if (board->misfit && depth == ROM_OPTIONS)
        diag_warn(&call->diag, "the ROM may be another board's, as %s does not suit this RAM",
                  board->misfit);
    return STATUS_OK;
}

const struct checksum *cmos_checksum_in_doubt(const struct board *board,
                                              const struct layout *layout, const struct image *ram)
{
    const struct checksum *own = board_checksum_of(board, layout);
    const struct checksum *wrong = board_wrong_checksum(board, ram);
    return own && !checksum_is_right(own, ram) ? own : wrong && wrong->is_firmwares ? wrong : NULL;
}

void cmos_warn_unless_it_holds(struct call *call, const struct checksum *scheme,
                               const struct image *ram)
{
    const struct board *board = &call->store->board;
    if (!scheme || checksum_is_right(scheme, ram) ||
        checksum_check(scheme, ram).state == CHECKSUM_UNKNOWN)
        return;
    const struct checksum_result result = checksum_check(scheme, ram);
    diag_warn(&call->diag,
              "the %s checksum is %s (stored %04x, computed %04x), so the BIOS may ignore these "
              "settings; %s",
              scheme->name, checksum_state_name(result.state), result.stored, result.computed,
              repair_advice(&board->checksums, scheme, ram).text);
}

void cmos_show_option(struct out *out, const struct layout *layout, const struct setting *setting)
{
    const size_t address = setting->kind == SETTING_DISK ? setting->link : setting->first_bit / 8U;
    if (!setting->label || !out->json)
        return;
    out_string(out, "label", setting->label);
    out_int(out, "address", (int64_t)address);
    out_int(out, "mask",
            setting_mask_at(setting, address + 1) << 8 | setting_mask_at(setting, address));
    out_list(out, "choices");
    for (size_t i = 0; i < layout->choice_count && setting->kind == SETTING_CHOICE; i++)
        if (layout->choices[i].list == setting->link && !layout->choices[i].is_withheld)
            out_string(out, NULL, layout->choices[i].text);
    out_end(out);
    out_optional(out, "default",
                 setting->traits & SETTING_HAS_PRESET
                     ? layout_describe(layout, setting, setting->preset).text
                     : NULL,
                 "");
    out_flag(out, "hidden", setting->traits & SETTING_HIDDEN, "", "");
}

/* Prints a line in nvramtool's form, which `cmos set --file` reads back. */
static void show_setting(struct out *out, const struct layout *layout,
                         const struct setting *setting, const char *page,
                         struct setting_value *value, const struct disk *disk)
{
    out_object(out, NULL);
    out_string(out, "name", setting->name);
    out_optional(out, "value", value->state == VALUE_MISSING ? NULL : value->text, "");
    out_flag(out, "valid", value->state == VALUE_OK, "", "");
    cmos_show_option(out, layout, setting);
    if (setting->label)
        out_string(out, "page", page);
    settings_escape(setting, value);
    out_words(out, "escaped", value->text);
    out_line(out, value->state == VALUE_OK
                      ? (setting->traits & SETTING_HIDDEN ? "{name} = {escaped}  # hidden"
                                                          : "{name} = {escaped}")
                  : value->state == VALUE_BAD ? "# Bad value -> {name} = {value}"
                                              : "# {name} is unknown: its bytes are missing");
    if (disk->type)
        cmos_show_disk(out, disk);
    out_end(out);
}

/* A heading is printed before the first of its settings that is shown. */
static void show_settings(struct out *out, const struct board *board, const struct image *ram)
{
    const struct layout *layout = board->layout;
    const char *page = NULL, *printed = NULL;
    out_list(out, "settings");
    FOR_EACH_SETTING (setting, layout) {
        page = setting->heading ? setting->heading : page;
        if (!layout_shows(layout, setting))
            continue;
        if (page != printed) {
            out_text(out, "%s", "");
            out_text(out, "# %s", page);
        }
        printed = page;
        struct setting_value value = layout_get(layout, setting, ram);
        const struct disk disk = disk_of(layout, setting, ram, board->facts->rom);
        show_setting(out, layout, setting, page, &value, &disk);
    }
    out_end(out);
}

static void explain(struct out *out, const struct board *board, const struct image *ram)
{
    const struct checksum_set *set = &board->checksums;
    const char *family = checksum_family(set, ram);
    const char *emptiness = board_emptiness(board, ram);
    const struct rom *rom = board->facts->rom;
    const struct evidence evidence = board->evidence;
    const bool is_stated = basis_is_stated(board->layout_basis);
    const struct checksum *doubted = cmos_checksum_in_doubt(board, board->layout, ram);
    const struct checksum *own = doubted ? doubted : board_checksum_of(board, board->layout);
    const struct checksum_result result = checksum_check(own, ram);

    out_line(out, LISTING_LAYOUT "{title}, from {source}");
    out_line(out, LISTING_SOURCES "{sources}");
    if (rom->vendor || rom->day)
        out_text(out, "# BIOS: %s", firmware_rom_label(rom).text);
    if (emptiness)
        out_text(out, "# The RAM is %s: every byte is %s", emptiness,
                 *emptiness == 'b' ? "00" : "FF");
    out_text(out, LISTING_SUMS "%s", family ? checksum_valid_names(set, ram).text : "none");
    if (result.state == CHECKSUM_INVALID && !emptiness)
        out_text(out,
                 "# The %s checksum does not (stored %04x, computed %04x): these may not be the "
                 "BIOS's settings",
                 own->name, result.stored, result.computed);
    if (!family && !emptiness && !is_stated && !evidence.is_firm && board->model != IBM_PS2)
        out_text(
            out,
            "# So the layout is a guess: a PS/2 needs --layout ps2, and coreboot its cmos.layout");
    if (family)
        out_text(out, "# BIOS family that they suggest: %s", family);
    if (!is_stated && evidence.layout && !evidence.is_firm)
        out_text(out, "# More may be named by --layout %s, if the BIOS's version matches the map",
                 evidence.layout->name);
    else if (!is_stated && evidence.layout && evidence.layout != builtin_layout_for(ram))
        out_text(out, "# The %s chose the layout; options can differ by version", evidence.witness);
}

static void show_bytes(struct out *out, const struct layout *layout, const struct image *ram)
{
    out_text(out, "%s", "");
    out_text(out, "# The %s RAM, from which 'cmos set --file' fills a new module. Do not edit.",
             layout_has(layout, LAYOUT_HIDES_RAM) ? "RTC's" : "whole");
    for (size_t at = IMAGE_RAM; at < IMAGE_UPPER; at = (at | 15) + 1) {
        const struct label row = listing_row(ram, at);
        if (row.text[0])
            out_text(out, "%s", row.text);
    }
}

enum status cmos_run_show(struct call *call)
{
    struct out *out = &call->out;
    struct image ram;
    TRY(cmos_open_ram(call, ROM_OPTIONS, &ram));
    TRY(call_close(call));
    const struct board *board = &call->store->board;
    const struct layout *layout = board->layout;
    const struct rom *rom = board->facts->rom;
    const char *family = checksum_family(&board->checksums, &ram);

    out_string(out, "layout", layout->name);
    out_string(out, "title", layout->title);
    out_string(out, "source", layout->source);
    out_optional(out, "family", family, "");
    out_optional(out, "bios_vendor", rom->vendor, "");
    out_optional(out, "bios_date", rom->day ? rom->date : NULL, "");
    show_checksums(out, &board->checksums, &ram, NULL);
    show_board(out, board);
    show_rom(out, board, NULL);
    if (!layout_has(layout, LAYOUT_AS_NVRAMTOOL))
        explain(out, board, &ram);
    else
        cmos_warn_unless_it_holds(call, cmos_checksum_in_doubt(board, layout, &ram), &ram);

    disks_warn_if_absurd(&call->diag, layout, &ram);

    show_settings(out, board, &ram);
    if (!layout_has(layout, LAYOUT_AS_NVRAMTOOL))
        show_bytes(out, layout, &ram);
    if (!layout_has(layout, LAYOUT_AS_NVRAMTOOL) && !out->json)
        passwords_warn_of_printing(&call->diag, board, &ram);
    return STATUS_OK;
}

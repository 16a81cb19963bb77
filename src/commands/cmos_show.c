/* cmos show */
#include "commands/cmos_show.h"

#include "cmos/builtin.h"
#include "cmos/evidence.h"
#include "cmos/listing.h"
#include "cmos/repair.h"
#include "cmos/settings.h"
#include "commands/cmos_disks.h"
#include "commands/show.h"

enum status cmos_open_ram(struct call *call, struct image *ram)
{
    call->reads_rom = true;
    TRY(call_open(call));
    TRY(store_read_settings(call->store, call->layout && layout_reaches_upper_bank(call->layout),
                            ram));
    if (!image_count(ram, 0, IMAGE_CMOS_SIZE))
        return UNSUPPORTED(&call->diag, "%s offers no RAM", call->target->name.text);
    evidence_warn_against(&call->diag, call_layout_for(call, ram), ram, &call->firmware.rom);
    return STATUS_OK;
}

const struct checksum *cmos_own_checksum(const struct call *call, const struct layout *layout)
{
    const struct checksum_set *set = &call->store->checksums;
    const char *name = !layout->title                     ? layout->checksum.name
                       : strcmp(layout->name, "ps2") == 0 ? "ps2"
                                                          : "at";
    for (size_t i = 0; name && i < set->count; i++)
        if (strcmp(set->schemes[i].name, name) == 0)
            return &set->schemes[i];
    return NULL;
}

void cmos_warn_unless_it_holds(struct call *call, const struct layout *layout,
                               const struct image *ram)
{
    const struct checksum *scheme = cmos_own_checksum(call, layout);
    if (!scheme || checksum_is_kept(scheme, ram) ||
        checksum_check(scheme, ram).state == CHECKSUM_UNKNOWN)
        return;
    const struct checksum_result result = checksum_check(scheme, ram);
    diag_warn(&call->diag,
              "the %s checksum is %s (stored %04x, computed %04x), so the BIOS may ignore these "
              "settings; %s",
              scheme->name, checksum_state_name(result.state), result.stored, result.computed,
              repair_advice(&call->store->checksums, scheme, ram).text);
}

/* The lines are nvramtool's, and `cmos set --file` reads them back. */
static void show_setting(struct out *out, const struct setting *setting,
                         struct setting_value *value, const struct disk *disk)
{
    out_object(out, NULL);
    out_string(out, "name", setting->name);
    out_optional(out, "value", value->state == VALUE_MISSING ? NULL : value->text, "");
    out_flag(out, "valid", value->state == VALUE_OK, "", "");
    settings_escape(setting, value);
    out_words(out, "escaped", value->text);
    out_line(out, value->state == VALUE_OK    ? "{name} = {escaped}"
                  : value->state == VALUE_BAD ? "# Bad value -> {name} = {value}"
                                              : "# {name} is unknown: its bytes are missing");
    if (disk->type)
        cmos_show_disk(out, disk);
    out_end(out);
}

static void explain(struct call *call, const struct layout *layout, const struct image *ram)
{
    struct out *out = &call->out;
    const struct checksum_set *set = &call->store->checksums;
    const char *family = checksum_family(set, ram);
    const char *emptiness = checksum_emptiness(ram, call->rtc->century);
    const struct rom *rom = &call->firmware.rom;
    const struct evidence evidence = evidence_weigh(ram, rom);
    const struct checksum *own = cmos_own_checksum(call, layout);
    const struct checksum_result result = checksum_check(own, ram);

    out_line(out, LISTING_LAYOUT "{title}, from {source}");
    if (rom->vendor || rom->day)
        out_text(out, "# BIOS: %s%s%s", rom->vendor ? rom->vendor : "unknown", rom->day ? ", " : "",
                 rom->date);
    if (emptiness)
        out_text(out, "# The RAM is %s: every byte is %s", emptiness,
                 *emptiness == 'b' ? "00" : "FF");
    out_text(out, LISTING_SUMS "%s", family ? checksum_valid_names(set, ram).text : "none");
    if (result.state == CHECKSUM_INVALID && !emptiness)
        out_text(out,
                 "# The %s checksum does not (stored %04x, computed %04x): these may not be the "
                 "BIOS's settings",
                 own->name, result.stored, result.computed);
    if (!family && !emptiness && !call->layout && !evidence.is_firm)
        out_text(
            out,
            "# So the layout is a guess: a PS/2 needs --layout ps2, and coreboot its cmos.layout");
    if (family)
        out_text(out, "# BIOS family that they suggest: %s", family);
    if (!call->layout && evidence.layout && !evidence.is_firm)
        out_text(out, "# More may be named by --layout %s, if the BIOS's version matches the map",
                 evidence.layout->name);
    else if (!call->layout && evidence.layout && evidence.layout != builtin_layout_for(ram))
        out_text(out, "# The %s chose the layout; options can differ by version", evidence.witness);
}

static void show_bytes(struct out *out, const struct image *ram)
{
    out_text(out, "%s", "");
    out_text(out, "# The whole RAM, from which 'cmos set --file' fills a new module. Do not edit.");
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
    TRY(cmos_open_ram(call, &ram));
    TRY(call_close(call));
    const struct layout *layout = call_layout_for(call, &ram);
    const char *family = checksum_family(&call->store->checksums, &ram);

    out_string(out, "layout", layout->name);
    out_string(out, "title", layout->title ? layout->title : "coreboot");
    out_string(out, "source", layout->source ? layout->source : layout->name);
    out_optional(out, "family", family, "");
    out_optional(out, "bios_vendor", call->firmware.rom.vendor, "");
    out_optional(out, "bios_date", call->firmware.rom.day ? call->firmware.rom.date : NULL, "");
    show_checksums(call, &ram, NULL);
    if (layout->title)
        explain(call, layout, &ram);
    else
        cmos_warn_unless_it_holds(call, layout, &ram);

    disks_warn_if_absurd(&call->diag, layout, &ram);

    out_list(out, "settings");
    for (const struct setting *setting = layout->settings;
         setting < layout->settings + layout->setting_count; setting++) {
        struct setting_value value = layout_get(layout, setting, &ram);
        if (setting->heading) {
            out_text(out, "%s", "");
            out_text(out, "# %s", setting->heading);
        }
        const struct disk disk = disk_of(layout, setting, &ram, &call->firmware.rom);
        show_setting(out, setting, &value, &disk);
    }
    out_end(out);
    if (layout->title)
        show_bytes(out, &ram);
    return STATUS_OK;
}

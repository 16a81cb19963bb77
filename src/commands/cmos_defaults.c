#include "commands/cmos_defaults.h"

#include "base/text.h"
#include "board/disks.h"
#include "board/password.h"
#include "commands/cmos_show.h"
#include "commands/show.h"
#include "store/defaults.h"
#include "store/edit.h"

/* A disk's geometry and its drive's model; "" for any other setting. */
static struct label detail_of(const struct plan *plan, const struct defaults_report *report,
                              enum item item, const struct setting *setting)
{
    const struct board *board = plan->board;
    const struct disk disk = disk_of(board->layout, setting, &plan->after, board->facts->rom);
    const struct geometry *is = &disk.geometry;
    struct label detail = {""};
    if (is->cylinders)
        detail = label_of("%u/%u/%u", is->cylinders, is->heads, is->sectors);
    if (disk.source == DISK_AUTO)
        detail = label_of("detected by the BIOS at each boot");
    if ((item == ITEM_DISK_C || item == ITEM_DISK_D) && *report->drives[item - ITEM_DISK_C].text)
        label_list(&detail, report->drives[item - ITEM_DISK_C].text);
    return detail;
}

/* Returns the names of the settings that could not be known. */
static struct label show_items(struct out *out, const struct plan *plan,
                               const struct defaults_report *report)
{
    static const char *const keys[] = {"unknown", "kept", "found"};
    const struct layout *layout = plan->board->layout;
    struct label unknown = {""};
    out_list(out, "settings");
    for (enum item item = 0; item < ITEM_COUNT; item++) {
        const struct setting *setting = layout_setting_named(layout, item_name(item));
        const struct label detail = detail_of(plan, report, item, setting);
        out_object(out, NULL);
        out_string(out, "name", setting->name);
        out_string(out, "value", layout_get(layout, setting, &plan->after).text);
        out_string(out, "origin", keys[report->origins[item]]);
        out_optional(out, "detail", *detail.text ? detail.text : NULL, "");
        out_row(out, *detail.text ? "{name:20} {value:8} {origin}: {detail}"
                                  : "{name:20} {value:8} {origin}");
        if (report->origins[item] == ORIGIN_UNKNOWN)
            label_list(&unknown, setting->name);
    }
    out_end(out);
    return unknown;
}

static enum status show_defaults(struct call *call, const struct plan *plan,
                                 const struct defaults_report *report)
{
    struct out *out = &call->out;
    const struct board *board = plan->board;
    const bool has_defaults = board->facts->rom->defaults.are_known;
    const bool is_open = basis_is_stated(board->password_basis) && board->passwords.are_all;
    const struct label unknown = show_items(out, plan, report);
    const struct label sums = checksum_valid_names(&board->checksums, &plan->after);
    out_optional(out, "defaults",
                 !has_defaults                   ? NULL
                 : call_has(call, OPT_FAIL_SAFE) ? "fail-safe"
                                                 : "optimal",
                 "");
    out_string(out, "password", is_open ? "none" : "unknown");
    out_line(out, has_defaults ? "options: the BIOS's {defaults} defaults"
                               : "options: only those of the IBM AT");
    out_line(out, "password: {password}");
    out_text(out, "checksums: %s", *sums.text ? sums.text : "none");
    TRY(out_flush(out, &call->diag));

    if (!has_defaults)
        diag_warn(&call->diag,
                  "there is no ROM whose defaults can be read, so a vendor's BIOS may want more. "
                  "If it still complains, enter its setup, load its defaults there, and save");
    FOR_EACH_CHECKSUM (scheme, &board->checksums)
        if (basis_is_stated(scheme->basis) &&
            checksum_check(scheme, &plan->after).state == CHECKSUM_UNKNOWN)
            diag_warn(&call->diag, "the %s checksum takes bytes that this chip or image lacks",
                      scheme->name);
    if (*unknown.text)
        diag_warn(&call->diag, "could not know %s; afterwards, 'rtctool setup' can correct that",
                  unknown.text);
    return STATUS_OK;
}

enum status cmos_run_defaults(struct call *call)
{
    SCOPED(plan) plan = {0};
    struct defaults_report report = {0};
    struct image ram;
    TRY(cmos_open_ram(call, ROM_OPTIONS, &ram));
    TRY(defaults_plan(call->store, &ram, call_has(call, OPT_FAIL_SAFE), &report, &plan));
    out_hold(&call->out, call_has(call, OPT_YES) || call->out.json);
    TRY(show_defaults(call, &plan, &report));
    if (plan.count)
        TRY(call_confirm(call, "replaces the BIOS's settings"));
    TRY(store_apply(call->store, &plan));
    TRY(call_close(call));
    if (call->out.json || call_is_dry(call) || !plan.count)
        show_plan(call, &plan, true);
    else
        out_text(&call->out, "written; set the clock if need be, and restart");
    return STATUS_OK;
}

/* What each vendor's BIOS does when it finds that no checksum holds. */
static const char *next_boot(const struct board *board)
{
    const char *vendor = board->facts->rom->vendor;
    if (!vendor)
        vendor = board->layout->vendor ? board->layout->vendor : "";
    if (board->layout->model == IBM_PS2)
        return "a PS/2 will stop with errors 161 and 163, until it is started from its Reference "
               "Diskette";
    if (board->layout->model == IBM_NONE || text_is(vendor, "coreboot"))
        return "coreboot will load its cmos.default at the next boot, if it was built with one";
    if (text_is(vendor, "Award"))
        return "at the next boot Award's BIOS will report a checksum error, load its defaults, and "
               "wait for F1";
    if (text_is(vendor, "AMI") || text_is(vendor, "Phoenix"))
        return "this BIOS will not load its defaults by itself: it will stop for F1 at every boot, "
               "until its setup has saved the settings";
    return "at the next boot the BIOS will report a checksum error. Some then load their defaults; "
           "others stop for F1 at every boot, until their setup has saved the settings";
}

enum status cmos_run_reset(struct call *call)
{
    SCOPED(plan) plan = {0};
    call_want_rom(call, ROM_NAME);
    TRY(call_open(call));
    TRY(edit_plan_reset(call->store, &plan));
    out_string(&call->out, "next_boot", next_boot(plan.board));
    diag_note(&call->diag, "%s", next_boot(plan.board));
    TRY(call_confirm(call, "erases the BIOS's settings, with the disk types and any password"));
    TRY(store_apply(call->store, &plan));
    if (plan.count && !call_is_dry(call) && !plan.is_final)
        diag_note(&call->diag, "until the next boot, 'rtctool undo' takes this back%s",
                  plan.board->layout->model == IBM_AT
                      ? "; 'rtctool cmos defaults' writes settings that the BIOS accepts"
                      : "");
    return show_written(call, &plan);
}

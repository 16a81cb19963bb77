/* cmos get and set, and the table of all the cmos commands */

#include "board/settings.h"
#include "cli/complete.h"
#include "commands/cmos_checksum.h"
#include "commands/cmos_defaults.h"
#include "commands/cmos_disks.h"
#include "commands/cmos_password.h"
#include "commands/cmos_show.h"
#include "commands/show.h"
#include "files/textfile.h"
#include "store/assign.h"

static enum status run_get(struct call *call)
{
    struct image ram;
    const struct setting *setting;
    TRY(cmos_open_ram(call, ROM_OPTIONS, &ram));
    const struct layout *layout = call->store->board.layout;
    TRY(settings_find(&call->diag, &layout, call->facts.board.second_layout, call->operands[0],
                      &setting));
    if (setting->traits & SETTING_HIDDEN && !call_has(call, OPT_ALL))
        return BAD_INPUT(&call->diag, "the BIOS's setup hides %s; add --all to see it",
                         setting->name);
    const struct setting_value value = layout_get(layout, setting, &ram);
    if (value.state == VALUE_MISSING)
        return UNSUPPORTED(&call->diag, "%s is unknown: this chip or image lacks its bytes",
                           setting->name);
    if (value.state == VALUE_BAD)
        diag_warn(&call->diag, "the layout has no name for this value of %s", setting->name);
    out_string(&call->out, "name", setting->name);
    out_string(&call->out, "value", value.text);
    out_flag(&call->out, "valid", value.state == VALUE_OK, "", "");
    cmos_show_option(&call->out, layout, setting);
    out_line(&call->out, call_has(call, OPT_VALUE) ? "{value}" : "{name} = {value}");
    return STATUS_OK;
}

static enum status run_set(struct call *call)
{
    const char *path = call->option[OPT_FILE];
    SCOPED_TEXT text = NULL;
    SCOPED(plan) plan = {0};
    struct image ram;
    if (!call->count && !path)
        return BAD_INPUT(
            &call->diag,
            "'cmos set' needs NAME=VALUE or --file; 'rtctool cmos show' lists the names");
    if (path)
        TRY(textfile_load(&call->diag, path, &text));
    TRY(cmos_open_ram(call, ROM_OPTIONS, &ram));
    const struct assignments given = {path ? file_display_name(path) : "", text, call->operands,
                                      call->count, call_merge_kind(call)};
    const struct layout *layout;
    TRY(assign_settings(call->store, &given, &ram, &plan, &layout));
    TRY(show_written(call, &plan));

    /* If the sum was right before, the write has already warned of breaking it. */
    const struct checksum *own = cmos_checksum_in_doubt(plan.board, layout, &ram);
    if (own)
        cmos_warn_unless_it_holds(call, own, &plan.after);
    return STATUS_OK;
}

static void complete_choices(const struct completer *completer, const struct layout *layout,
                             const struct setting *setting)
{
    if (setting->kind == SETTING_DISK)
        complete_offer(completer, TEXT("%s=detect", setting->name));
    for (size_t i = 0; setting->kind == SETTING_CHOICE && i < layout->choice_count; i++)
        if (layout->choices[i].list == setting->link)
            complete_offer(completer, TEXT("%s=%s", setting->name, layout->choices[i].text));
}

static void complete_setting(const struct completer *completer)
{
    const char *suffix = completer->command->writes ? "=" : "";
    struct call call = {
        .facts.request.layout =
            completer->layout && strcmp(completer->layout, "-") != 0 ? completer->layout : "at"};
    const struct layout *layout =
        call_load_facts(&call) == STATUS_OK ? call.facts.board.layout : NULL;
    for (size_t i = 0; layout && i < layout->setting_count; i++) {
        if (*suffix && strchr(completer->typed, '='))
            complete_choices(completer, layout, &layout->settings[i]);
        else
            complete_offer(completer, TEXT("%s%s", layout->settings[i].name, suffix));
    }
    call_finish(&call, STATUS_OK);
}

static const struct command commands[] = {
    {"cmos", "show", .options = WITH(OPT_ROM, OPT_LAYOUT, OPT_ALL), .run = cmos_run_show,
     .summary = "explain the BIOS settings in RAM",
     .details = "The names come from this machine's BIOS or coreboot, or from --rom. Where no ROM\n"
                "can be read, they are those of a built-in layout that the checksums point to.\n"
                "--layout takes at, ps2, ami, ami-winbios, award, or a cmos.layout or\n"
                "cmos_layout.bin. For coreboot the lines are nvramtool's.",
     .examples = "cmos show\ncmos show --layout award"},
    {"cmos", "get", "NAME", 1, 1, WITH(OPT_ROM, OPT_LAYOUT, OPT_VALUE, OPT_ALL), .run = run_get,
     .complete = complete_setting, .summary = "print one BIOS setting",
     .details = "NAME is as 'cmos show' lists it, or the label that the BIOS's setup shows.",
     .examples = "cmos get floppy_a\ncmos get --value base_memory_kib"},
    {"cmos", "set", "[NAME=VALUE...]", 0, ANY_NUMBER,
     WITH(OPT_ROM, OPT_LAYOUT, OPT_FILE, OPT_FORCE, OPT_EXACT, OPT_ALL), .writes = true,
     .run = run_set, .complete = complete_setting,
     .summary = "change BIOS settings: all of them, or none",
     .details = "FILE is a cmos.default, or the output of 'cmos show' or 'nvramtool -a'. Valid\n"
                "checksums stay valid, and the equipment byte follows the floppy types.\n"
                "Where no checksum holds, as on a new module, or with --force, a listing from\n"
                "'cmos show' brings all its bytes and checksums back, but not the clock's.\n"
                "A listing's POST flags and shutdown code become 00, as with restore.",
     .examples = "cmos set floppy_a=1.44M disk_c=47\ncmos show >settings.txt\ncmos set --file "
                 "settings.txt"},
    {"cmos", "disks", .options = WITH(OPT_ROM, OPT_FIT, OPT_IDENTIFY), .run = cmos_run_disks,
     .summary = "list the hard disk types, or find a disk's",
     .details = "Types to 23 are standard; the rest come from --rom, or from this machine's BIOS.\n"
                "DISK is a disk or its image, whose partition table is read: /dev/sda, or under\n"
                "DOS C: or 80h. The best fit comes first. Exits 1 if none fits.\n"
                "--identify asks the IDE drives, even those that the BIOS has lost.\n"
                "'cmos set disk_c=detect' enters the answer.",
     .examples = "cmos disks\ncmos disks --fit 615/4/17"},
    {"cmos", "defaults", .options = WITH(OPT_FAIL_SAFE, OPT_ROM, OPT_LAYOUT, OPT_FORCE),
     .writes = true, .run = cmos_run_defaults,
     .summary = "write settings that will boot, after a dead battery",
     .details = "It writes the defaults from the BIOS's ROM, the memory, video, floppy and disks\n"
                "that it can find, no password, and every checksum. A floppy or disk type that\n"
                "makes sense is kept. It shows the result and asks first.",
     .examples = "cmos defaults --dry-run\ncmos defaults --yes\ntime set 2031-07-04 15:30"},
    {"cmos", "password", .options = WITH(OPT_CLEAR, OPT_ROM, OPT_LAYOUT), .run = cmos_run_password,
     .summary = "say whether the BIOS has a password, or remove it",
     .details = "For your own machine with an Award or AMI BIOS. The password is never shown.\n"
                "On that machine no option is needed; a fake or an image takes --rom or --layout.\n"
                "Where its place is not known, 'cmos reset' removes it with all the settings.",
     .examples = "cmos password --layout ami\ncmos password --clear --layout ami"},
    {"cmos", "reset", .options = WITH(OPT_ROM), .writes = true, .run = cmos_run_reset,
     .summary = "erase the BIOS's settings, as the jumper does",
     .details = "The last resort, where 'cmos defaults' and 'cmos password' cannot help. The disk\n"
                "types go too, so save them first. The time stays. It says what this BIOS will do\n"
                "at the next boot.",
     .examples = "cmos show >settings.txt\ncmos reset --yes\nundo"},
    {"cmos", "checksum",
     .options = WITH(OPT_FIX, OPT_FIND, OPT_ROM, OPT_CHECKSUM, OPT_LAYOUT, OPT_FORCE),
     .run = cmos_run_checksum, .summary = "test the checksums, or repair one",
     .details = "Exits 1 if none is valid, or if one that is known to apply is wrong. Without a\n"
                "ROM, a scheme that does not hold is usually just not this BIOS's.\n"
                "SCHEME is a name from the list, or FIRST-LAST@AT for a 16-bit sum.\n"
                "--fix rom repairs all the sums that the BIOS's ROM lists.\n"
                "--find lists the ranges that hold, for a BIOS whose ROM cannot be read.\n"
                "Without --force, --fix does not overwrite bytes that a valid scheme uses.",
     .examples = "cmos set floppy_a=1.44M\ncmos checksum --fix at\ncmos checksum\ncmos checksum "
                 "--checksum 0x10-0x2d@0x2e"},
};

const struct command_group cmos_commands = {commands, COUNT(commands)};

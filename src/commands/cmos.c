/* cmos get, set, reset, checksum, and the table of all the cmos commands */

#include "cli/complete.h"
#include "cmos/builtin.h"
#include "cmos/repair.h"
#include "commands/cmos_disks.h"
#include "commands/cmos_show.h"
#include "commands/show.h"
#include "files/textfile.h"
#include "store/assign.h"
#include "store/edit.h"

/* Where coreboot's layout was not asked for, a script may mean the AT's names. */
static const struct layout *second_layout(const struct call *call)
{
    return call->layout && !call_has(call, OPT_LAYOUT) && !call_has(call, OPT_ROM)
               ? builtin_layout_named("at")
               : NULL;
}

static enum status run_get(struct call *call)
{
    struct image ram;
    const struct setting *setting;
    TRY(cmos_open_ram(call, &ram));
    const struct layout *layout = call_layout_for(call, &ram);
    TRY(layout_find_either(&call->diag, &layout, second_layout(call), call->operands[0], &setting));
    const struct setting_value value = layout_get(layout, setting, &ram);
    if (value.state == VALUE_MISSING)
        return UNSUPPORTED(&call->diag, "%s is unknown: this chip or image lacks its bytes",
                           setting->name);
    if (value.state == VALUE_BAD)
        diag_warn(&call->diag, "the layout has no name for this value of %s", setting->name);
    out_string(&call->out, "name", setting->name);
    out_string(&call->out, "value", value.text);
    out_flag(&call->out, "valid", value.state == VALUE_OK, "", "");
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
    TRY(cmos_open_ram(call, &ram));
    struct assignments given = {
        call->layout, second_layout(call), &call->firmware.rom, path ? file_display_name(path) : "",
        text,         call->operands,      call->count,         call_has(call, OPT_FORCE)};
    TRY(assign_settings(call->store, &given, &ram, &plan));
    TRY(show_written(call, &plan));

    const struct checksum *own = cmos_own_checksum(call, given.layout);
    if (own && !checksum_is_kept(own, &ram))
        cmos_warn_unless_it_holds(call, given.layout, &plan.after);
    return STATUS_OK;
}

static enum status run_reset(struct call *call)
{
    SCOPED(plan) plan = {0};
    TRY(call_open(call));
    TRY(edit_plan_reset(call->store, &plan));
    TRY(call_confirm(call, "erases the BIOS's settings, with the disk types and any password"));
    TRY(store_apply(call->store, &plan));
    if (plan.count && !call_is_dry(call))
        diag_note(&call->diag, "the BIOS will load its defaults at the next boot; until then, "
                               "'rtctool undo' takes this back");
    return show_written(call, &plan);
}

static enum status fix(struct call *call, struct image *ram)
{
    struct checksum scheme;
    SCOPED(plan) plan = {0};
    TRY(checksum_parse(&call->diag, &call->store->checksums, call->option[OPT_FIX], &scheme));
    TRY(edit_fix_checksum(call->store, &scheme, call_has(call, OPT_FORCE), &plan));
    *ram = image_without_ext(&plan.after);
    return show_written(call, &plan);
}

static enum status run_checksum(struct call *call)
{
    struct out *out = &call->out;
    struct image ram;
    call->writes = call_has(call, OPT_FIX);
    TRY(cmos_open_ram(call, &ram));
    if (call->writes)
        TRY(fix(call, &ram));

    /* Once a scheme is named, the others are beside the point. */
    struct checksum_set *set = &call->store->checksums;
    while (set->schemes[0].named && !set->schemes[set->count - 1].named)
        set->count--;
    const char *emptiness = checksum_emptiness(&ram, call->rtc->century);
    out_string(out, "ram", emptiness ? emptiness : "used");
    out_text(out, "scheme      covers       at  stored  computed  state");
    show_checksums(call, &ram, "{scheme:11} {covers:12} {at}  {stored:7} {computed:9} {verdict!}");
    if (call->writes || checksum_valid_names(set, &ram).text[0])
        return STATUS_OK;
    if (emptiness)
        return FAIL(&call->diag, STATUS_NO, "no checksum holds: the RAM is %s (all %s)", emptiness,
                    *emptiness == 'b' ? "00" : "FF");
    const struct label doubt = repair_doubt(&set->schemes[0], &ram);
    if (doubt.text[0])
        return FAIL(&call->diag, STATUS_NO,
                    "no checksum holds, and %s: restore a backup, or run the BIOS setup",
                    doubt.text);
    return FAIL(&call->diag, STATUS_NO,
                "no checksum holds. If you know which is this BIOS's, and trust the settings, "
                "--fix SCHEME repairs it");
}

static void complete_choices(const struct completer *completer, const struct layout *layout,
                             const struct setting *setting)
{
    for (size_t i = 0; setting->kind == SETTING_CHOICE && i < layout->choice_count; i++)
        if (layout->choices[i].list == setting->link)
            complete_offer(completer, TEXT("%s=%s", setting->name, layout->choices[i].text));
}

static void complete_setting(const struct completer *completer)
{
    const char *suffix = completer->command->writes ? "=" : "";
    struct call call = {
        .option[OPT_LAYOUT] =
            completer->layout && strcmp(completer->layout, "-") != 0 ? completer->layout : "at"};
    const struct layout *layout = call_load_layout(&call) == STATUS_OK ? call.layout : NULL;
    for (size_t i = 0; layout && i < layout->setting_count; i++) {
        if (*suffix && strchr(completer->typed, '='))
            complete_choices(completer, layout, &layout->settings[i]);
        else
            complete_offer(completer, TEXT("%s%s", layout->settings[i].name, suffix));
    }
    call_finish(&call, STATUS_OK);
}

static const struct command commands[] = {
    {"cmos", "show", .options = WITH(OPT_LAYOUT), .run = cmos_run_show,
     .summary = "explain the BIOS settings in RAM",
     .details = "The layout is coreboot's own, or the one that the checksums and the ROM point\n"
                "to, or else the IBM AT's. --layout takes at, ps2, ami, ami-winbios, award, or a\n"
                "cmos.layout or cmos_layout.bin. For coreboot the lines are nvramtool's.",
     .examples = "cmos show\ncmos show --layout award"},
    {"cmos", "get", "NAME", 1, 1, WITH(OPT_LAYOUT) | WITH(OPT_VALUE), .run = run_get,
     .complete = complete_setting, .summary = "print one BIOS setting",
     .examples = "cmos get floppy_a\ncmos get --value base_memory_kib"},
    {"cmos", "set", "[NAME=VALUE...]", 0, ANY_NUMBER,
     WITH(OPT_LAYOUT) | WITH(OPT_FILE) | WITH(OPT_FORCE), .writes = true, .run = run_set,
     .complete = complete_setting, .summary = "change BIOS settings: all of them, or none",
     .details = "FILE is a cmos.default, or the output of 'cmos show' or 'nvramtool -a'. Valid\n"
                "checksums stay valid, and the equipment byte follows the floppy types.\n"
                "Where no checksum holds, as on a new module, or with --force, a listing from\n"
                "'cmos show' brings all its bytes and checksums back, but not the clock's.",
     .examples = "cmos set floppy_a=1.44M disk_c=47\ncmos show >settings.txt\ncmos set --file "
                 "settings.txt"},
    {"cmos", "disks", .options = WITH(OPT_ROM) | WITH(OPT_FIT), .run = cmos_run_disks,
     .summary = "list the hard disk types, or find a disk's",
     .details = "Types to 23 are standard; the rest come from --rom, or from this machine's BIOS.\n"
                "DISK is a disk or its image, whose partition table is read: /dev/sda, or under\n"
                "DOS C: or 80h. The best fit comes first. Exits 1 if none fits.",
     .examples = "cmos disks\ncmos disks --fit 615/4/17"},
    {"cmos", "reset", .writes = true, .run = run_reset,
     .summary = "make the BIOS load its defaults, as the jumper does",
     .details = "For a forgotten setup password, or settings that stop the boot. The disk types\n"
                "go too, so save them first. The time stays.",
     .examples = "cmos show >settings.txt\ncmos reset --yes\nundo"},
    {"cmos", "checksum",
     .options = WITH(OPT_FIX) | WITH(OPT_CHECKSUM) | WITH(OPT_LAYOUT) | WITH(OPT_FORCE),
     .run = run_checksum, .summary = "test the checksums, or repair one",
     .details = "Exits 1 if none is valid. A scheme that does not hold is usually just not this\n"
                "BIOS's. SCHEME is a name from the list, or FIRST-LAST@AT for a 16-bit sum.\n"
                "--fix refuses to overwrite what a valid scheme's BIOS uses, short of --force.",
     .examples = "cmos set floppy_a=1.44M\ncmos checksum --fix at\ncmos checksum\ncmos checksum "
                 "--checksum 0x10-0x2d@0x2e"},
};

const struct command_group cmos_commands = {commands, COUNT(commands)};

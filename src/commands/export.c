/* export */
#include "store/export.h"
#include "commands/commands.h"
#include "commands/show.h"
#include "os/console.h"

static enum status parse_format(struct call *call, enum export_format *format)
{
    size_t index;
    if (!call_has(call, OPT_FORMAT))
        return export_format_of(&call->diag, call->operands[0], format);
    TRY(call_format(call, &index));
    *format = (enum export_format)index;
    return STATUS_OK;
}

static enum status run_export(struct call *call)
{
    struct out *out = &call->out;
    const char *path = call->operands[0];
    struct image ram = {0};
    struct locations spared = {0};
    enum export_format format;
    TRY(parse_format(call, &format));
    if (file_is_standard(path) && (export_is_binary(format) || out->json))
        TRY(show_check_raw(call));
    TRY(call_open(call));
    if (call->target->journal.beside && file_is_same(path, call->target->journal.beside))
        return BAD_INPUT(&call->diag, "%s is the target itself: choose another name", path);
    if (call_has(call, OPT_IMAGE))
        source_explain(&call->diag, &call->target->image->source, call->target->image->path);
    TRY(export_choose(call->store, call_merge_kind(call), &ram, &spared));
    TRY(call_close(call));
    if (file_is_standard(path)) {
        console_set_binary(); /* the text forms bring their own line ends */
        export_put(&out->sink, format, &ram);
        return STATUS_OK;
    }
    TRY(export_save(&call->diag, path, format, &ram,
                    call_has(call, OPT_FORCE) || call_has(call, OPT_YES), call_is_dry(call)));
    call->acts = true;

    const struct label left_out = locations_label(&spared);
    out_string(out, "file", path);
    out_string(out, "format", export_format_name(format));
    out_int(out, "ram_bytes", (int64_t)image_count(&ram, 0, IMAGE_UPPER));
    out_optional(out, "left_to_clock", left_out.text[0] ? left_out.text : NULL, "");
    out_flag(out, "saved", !call_is_dry(call), "exported", "would export");
    out_line(out, "{saved} {ram_bytes} bytes of RAM to {file} ({format})");
    if (left_out.text[0])
        out_line(out, "left to the clock: {left_to_clock}");
    return STATUS_OK;
}

static const struct command commands[] = {
    {"export", NULL, "FILE", 1, 1, WITH(OPT_FORMAT, OPT_FORCE, OPT_EXACT), EXPORT_FORMAT_NAMES,
     .run = run_export, .choices = "FILE",
     .summary = "make a program that puts the RAM back on any AT",
     .details = "com is for DOS, floppy boots by itself, and basic and debug are lines for\n"
                "BASIC and DEBUG. Without --format, FILE has to end in .com, .img, .bas or .dbg.\n"
                "None writes the clock or the century. POST's flags and shutdown code become 00.\n"
                "FILE is treated as by backup.",
     .examples = "export cmos.com\nexport --format basic -"},
};

const struct command_group export_commands = {commands, COUNT(commands)};

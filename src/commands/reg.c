/* reg read, write, script */

#include "base/number.h"
#include "bus/script.h"
#include "chip/fields.h"
#include "cli/complete.h"
#include "commands/show.h"
#include "files/textfile.h"
#include "os/process.h"

static enum status parse_field(struct call *call, struct field *field)
{
    size_t bank = 0;
    TRY(call_choice(call, OPT_BANK, &bank));
    return field_parse(&call->diag, call->operands[0], bank == 1, field);
}

static enum status open_field(struct call *call, const struct field *field)
{
    TRY(call_open(call));
    if (!location_is_ram(field->location))
        TRY(rtc_require_registers(call->rtc, "'reg'"));
    if (field->location >= IMAGE_BANK1 ||
        (call->option[OPT_BANK] && text_is(call->option[OPT_BANK], "1")))
        TRY(rtc_require(call->rtc, field->needs ? field->needs : PART_BANK1,
                        field->name ? field->name : "bank 1"));
    return bank_restore(call->rtc);
}

static void show_place(struct out *out, const struct field *field)
{
    out_string(out, "register", field->name ? field->name : location_label(field->location).text);
    out_int(out, "bank", field->location >= IMAGE_BANK1);
    out_int(out, "address", field->location % IMAGE_CMOS_SIZE);
}

static void show_value(struct out *out, const char *key, const struct field *field, uint8_t byte)
{
    if (field_is_register(field))
        out_hex(out, key, byte, 2);
    else
        out_int(out, key, field_extract(field, byte));
}

static enum status run_read(struct call *call)
{
    struct field field;
    uint8_t byte;
    TRY(parse_field(call, &field));
    TRY(open_field(call, &field));
    TRY(rtc_read(call->rtc, field.location, &byte));
    show_place(&call->out, &field);
    show_value(&call->out, "value", &field, byte);
    out_line(&call->out, field_is_register(&field) ? "0x{value}" : "{value}");
    return STATUS_OK;
}

static enum status run_write(struct call *call)
{
    struct field field;
    uint32_t value;
    uint8_t old = 0;
    TRY(parse_field(call, &field));
    TRY(number_parse(&call->diag, "value", call->operands[1], field_extract(&field, 0xff), &value));
    if (field.access == FIELD_READ_ONLY)
        return BAD_INPUT(&call->diag, "%s is read-only", field.name);
    const uint8_t bits = field_place(&field, (uint8_t)value);
    TRY(open_field(call, &field));
    struct rtc *rtc = call->rtc;
    TRY(field_check_write(rtc, &field, bits));
    TRY(rtc_read(rtc, field.location, &old));
    TRY(call_confirm(call, "changes %s from 0x%02x to 0x%02x%s",
                     field.name ? field.name : location_label(field.location).text,
                     field_extract(&field, old), (unsigned)value,
                     field.location == REG_4A && bits & XA_PAB ? ", which cuts the power" : ""));

    if (location_is_ram(field.location)) {
        struct image wanted = {0};
        image_set(&wanted, field.location, bits);
        return show_write(call, &wanted);
    }
    TRY(field_write(rtc, &field, bits));
    show_place(&call->out, &field);
    show_value(&call->out, "old", &field, old);
    show_value(&call->out, "new", &field, bits);
    out_line(&call->out, field_is_register(&field) ? "{register}: 0x{old} -> 0x{new}"
                                                   : "{register}: {old} -> {new}");
    return STATUS_OK;
}

/* A signal only skips the remaining sleeps: stopping a script half way could do harm. */
static enum status run_steps(struct call *call, const struct script *script)
{
    struct out *out = &call->out;
    TRY(call_reach(call, true));
    if (clock_ticks(call->clock))
        TRY(rtc_require_registers(call->rtc, "a script"));
    TRY(call_confirm(call, "makes %zu raw accesses, with no checks, no checksum upkeep and no undo",
                     script->count));
    out_list(out, "reads");
    for (struct script_step *step = script->steps; step < script->steps + script->count; step++) {
        if (step->kind != STEP_SLEEP || !interrupt_signal())
            TRY(script_run_step(call->rtc->bus, step));
        if (step->kind != STEP_READ)
            continue;
        out_object(out, NULL);
        out_hex(out, "address", step->index, 2);
        out_hex(out, "value", step->value, 2);
        out_row(out, "R {address} {value}");
    }
    out_end(out);
    return STATUS_OK;
}

static enum status run_script(struct call *call)
{
    const char *path = call->count ? call->operands[0] : "-";
    SCOPED(script) script = {0};
    SCOPED_TEXT text = NULL;
    TRY(textfile_load(&call->diag, path, &text));
    TRY(diag_within(&call->diag, script_parse(&call->diag, text, &script),
                    "%s: ", file_display_name(path)));
    return run_steps(call, &script);
}

static void complete_register(const struct completer *completer)
{
    for (size_t i = 0; completer->operand == 0 && field_at(i); i++)
        complete_offer(completer, field_at(i)->name);
}

static const struct command commands[] = {
    {"reg", "read", "REG", 1, 1, WITH(OPT_BANK), .run = run_read, .complete = complete_register,
     .summary = "read one register or field",
     .details = "REG is an address, or a name that 'rtctool dump' shows.",
     .examples = "reg read B\nreg read 4A.PAB\nreg read 0x48 --bank 1"},
    {"reg", "write", "REG VALUE", 2, 2, WITH(OPT_BANK), .writes = true, .run = run_write,
     .complete = complete_register, .summary = "write one register or field",
     .details = "Nothing is converted: for the modes, 'config set' is safer. It asks "
                "first,\nunless given --yes.",
     .examples = "reg write B.SQWE 1 --yes\nreg write 0x0a 0x2f --yes"},
    {"reg", "script", "[FILE]", 0, 1, .writes = true, .run = run_script, .choices = "FILE",
     .summary = "run raw accesses from a file or standard input",
     .details = "Lines are 'R 0a' and 'W 0a 26' in hex, and 'S 244' to sleep for decimal\n"
                "microseconds; # starts a comment. The output of --trace is a script. Nothing is\n"
                "checked, and there is no undo. It asks first, unless given --yes. DOS DEBUG's\n"
                "'o 70 2f', 'o 71 55', 'i 71' and 'q' are taken too, for ports 70h to 73h.",
     .examples = "time get --trace 2>trace.txt\nreg script trace.txt --yes"},
};

const struct command_group reg_commands = {commands, COUNT(commands)};

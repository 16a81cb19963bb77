/* chips */
#include "commands/commands.h"
#include "parts/marking.h"

static const struct {
    enum part_feature feature;
    const char *name;
} features[] = {
    {PART_BANK1, "bank1"},
    {PART_CENTURY_32H, "century-32h"},
    {PART_BURST, "burst"},
    {PART_COUNTERS, "counters"},
    {PART_WRITE_COUNTER, "write-counter"},
    {PART_SMI_STACK, "smi"},
    {PART_RCLR_PIN, "rclr"},
    {PART_RESET_PIN, "reset"},
    {PART_MODULE, "module"},
};

static void show_part(struct out *out, const struct part *part)
{
    struct label words = {""};
    out_object(out, NULL);
    out_string(out, "name", part->name);
    out_int(out, "ram", part->size - IMAGE_RAM - part_has(part, PART_CENTURY_32H));
    out_int(out, "extended_ram", part->ext_size);
    if (part->model)
        out_hex(out, "model", part->model, 2);
    else
        out_null(out, "model", "-");
    out_list(out, "features");
    for (size_t i = 0; i < COUNT(features); i++) {
        if (part_has(part, features[i].feature)) {
            out_string(out, NULL, features[i].name);
            label_append(&words, "%s%s", words.text[0] ? " " : "", features[i].name);
        }
    }
    out_end(out);
    if (part_has(part, PART_UNIDENTIFIED))
        words = label_of(part == part_generic() ? "any PC's clock; the default"
                                                : "any bank1 chip, told by its model byte");
    out_words(out, "has", words.text);
    out_row(out, "{name:10} {ram:4} {extended_ram:5} {model:6} {has}");
}

static enum status run_chips(struct call *call)
{
    struct out *out = &call->out;
    const struct part *named = NULL;
    if (call->count)
        TRY(marking_parse(&call->diag, call_joined(call).text, &named));
    out_text(out, "chip       RAM  ext   model  has");
    out_list(out, "chips");
    for (size_t i = 0; part_at(i); i++)
        if (!named || named == part_at(i))
            show_part(out, part_at(i));
    out_end(out);
    out_text(out, "%s", "");
    out_text(out, "bank1: serial number, century, date alarm and power control");
    return STATUS_OK;
}

static const struct command commands[] = {
    {"chips", NULL, "[NAME]", 0, ANY_NUMBER, .run = run_chips,
     .summary = "list the chips, and what each has",
     .details = "NAME, like --chip, can be what is printed on the part. The DS1287, MC146818A,\n"
                "bq3287, M48T86, VT82887 and OEC12C887 are known too.",
     .examples = "chips\nchips DS12887A+"},
};

const struct command_group chips_commands = {commands, COUNT(commands)};

/* dump */

#include "board/password.h"
#include "chip/capture.h"
#include "chip/codec.h"
#include "chip/fields.h"
#include "commands/commands.h"
#include "commands/show.h"
#include "store/backup.h"

enum format { FORMAT_TEXT, FORMAT_HEX, FORMAT_RAW };

/* What a time or alarm byte stands for, in the chip's modes. */
static struct label reading_of(const struct image *image, uint16_t location)
{
    const uint8_t byte = image->byte[location];
    const uint8_t b = image->byte[REG_B];
    const bool is_alarm = location == REG_SECONDS_ALARM || location == REG_MINUTES_ALARM ||
                          location == REG_HOURS_ALARM;
    if (location > REG_YEAR && location != REG_CENTURY && location != REG_DATE_ALARM)
        return label_of("%s", "");
    if (is_alarm && byte >= ALARM_DONT_CARE)
        return label_of(": any");
    const int value = location == REG_HOURS || location == REG_HOURS_ALARM
                          ? codec_decode_hour(b, byte)
                          : codec_decode(b, byte, 0, 99);
    return value == CODEC_INVALID ? label_of(": invalid") : label_of(": %d", value);
}

static void show_fields(struct out *out, const struct image *image, uint16_t location)
{
    const struct field *field;
    out_list(out, "fields");
    for (size_t i = 0; (field = field_at(i)); i++) {
        if (field->location != location || field_is_register(field) ||
            !field_exists_on(field, image->part))
            continue;
        out_object(out, NULL);
        out_string(out, "name", field->name);
        out_int(out, "value", field_extract(field, image->byte[location]));
        out_string(out, "meaning", field->meaning);
        out_row(out, "  {name:22} = {value:3} {meaning}");
    }
    out_end(out);
}

static void show_registers(struct out *out, const struct image *image)
{
    const struct field *field;
    out_list(out, "registers");
    for (size_t i = 0; (field = field_at(i)); i++) {
        const uint16_t at = field->location;
        if (at == REG_C && field_is_register(field) && !image_has(image, at) &&
            image_has(image, REG_B))
            out_text(out,
                     "C             [0c]       = --  not read, as that clears it; see --flags");
        if (!field_is_register(field) || !field_exists_on(field, image->part) ||
            !image_has(image, at))
            continue;
        out_object(out, NULL);
        out_string(out, "name", field->name);
        out_int(out, "bank", at >= IMAGE_BANK1);
        out_int(out, "address", at % IMAGE_CMOS_SIZE);
        out_hex(out, "value", image->byte[at], 2);
        out_words(out, "where", TEXT("[%s]", location_label(at).text));
        out_words(out, "meaning", TEXT("%s%s", field->meaning, reading_of(image, at).text));
        out_line(out, "{name:13} {where:10} = {value}  {meaning}");
        show_fields(out, image, at);
        out_end(out);
    }
    out_end(out);
}

static void show_known_bytes(struct out *out, const struct board *board, const struct image *image,
                             size_t size)
{
    out_text(out, "%s", "");
    out_text(out, "Known bytes, by the %s layout:", board->layout->name);
    out_list(out, "labels");
    for (size_t at = IMAGE_RAM; at < size; at++) {
        const struct label purpose = show_purpose(board, at, 0xff);
        if (!image_has(image, at) || !purpose.text[0])
            continue;
        out_object(out, NULL);
        out_hex(out, "address", (uint32_t)at, 2);
        out_hex(out, "value", image->byte[at], 2);
        out_string(out, "purpose", purpose.text);
        out_row(out, "  [{address}] = {value}  {purpose}");
    }
    out_end(out);
}

static enum status run_dump(struct call *call)
{
    struct out *out = &call->out;
    struct image image = {0};
    size_t format;
    TRY(call_format(call, &format));
    if (format == FORMAT_RAW)
        TRY(show_check_raw(call));
    if (format == FORMAT_TEXT)
        call_want_rom(call, ROM_OPTIONS);
    TRY(call_open(call));
    /* An image is shown whole, whatever it holds. */
    if (clock_ticks(call->clock))
        TRY(rtc_require_registers(call->rtc, "dump"));
    TRY(capture_for_dump(
        call->rtc,
        (call_has(call, OPT_FLAGS) ? CAPTURE_FLAGS : 0U) |
            (call_has(call, OPT_UPPER) || !clock_ticks(call->clock) ? NVRAM_UPPER : 0U),
        &image));
    TRY(call_close(call));
    if (call_has(call, OPT_UPPER) && call->rtc->upper != UPPER_PRESENT)
        diag_note(&call->diag, "there is no upper bank here, or its bytes are all equal");
    if (format == FORMAT_RAW)
        return backup_put_raw(&call->diag, &out->sink, &image);

    const size_t size = image_cmos_size(&image);
    out_string(out, "chip", call->rtc->part->name);
    if (format == FORMAT_TEXT && image_has(&image, REG_B)) {
        show_registers(out, &image);
        out_text(out, "%s", "");
    }
    struct board board; /* not the store's, so that a hex dump need not wait for the firmware */
    board_make(&board, &call->facts.board, &image);
    passwords_warn_of_printing(&call->diag, &board, &image);
    show_hex_rows(out, &image, 0, size);
    show_byte_list(out, "bytes", &image, 0, size);
    if (format == FORMAT_TEXT)
        show_known_bytes(out, &board, &image, size);
    return STATUS_OK;
}

static const struct command commands[] = {
    {"dump", .options = WITH(OPT_FORMAT, OPT_FLAGS, OPT_UPPER), .formats = "text|hex|raw",
     .run = run_dump, .summary = "decode every register, then print the RAM",
     .details = "--image reads all three formats back. In a raw dump, register C is 00 unless\n"
                "it was read.",
     .examples = "dump\ndump --format hex\ndump --format raw >dump.bin"},
};

const struct command_group dump_commands = {commands, COUNT(commands)};

/* nvram read, write, add, fill, test */

#include "base/number.h"
#include "commands/commands.h"
#include "commands/show.h"
#include "dumps/ownhex.h"
#include "store/edit.h"
#include "store/numbers.h"
#include "store/ramtest.h"

/* Each is twice as wide as the one before. */
#define NUMBER_FORMATS "u8|u16le|u32le"

/* For read and write, the numbers come after the two formats for bytes. */
enum { BYTE_FORMATS = 2 };

/* The bytes in one number of this format of read or write; 0 if it is no format for numbers. */
static size_t width_of(size_t format)
{
    return format < BYTE_FORMATS ? 0 : (size_t)1 << (format - BYTE_FORMATS);
}

static enum status parse_request(struct call *call, char *const *words, size_t count,
                                 struct edit_range *request)
{
    struct diag *diag = &call->diag;
    const bool ext = call_has(call, OPT_EXT);
    *request = (struct edit_range){ext, ext ? 0 : IMAGE_RAM, 0};
    if (count > 0)
        TRY(number_parse(diag, "address", words[0], ext ? IMAGE_EXT_SIZE - 1 : IMAGE_CMOS_SIZE - 1,
                         &request->address));
    if (!ext && request->address < IMAGE_RAM)
        return BAD_INPUT(diag,
                         "address 0x%02x is a clock register: RAM starts at 0x0e (14). For "
                         "registers, see 'rtctool reg --help'",
                         (unsigned)request->address);
    if (count > 1)
        TRY(number_parse(diag, "length", words[1], IMAGE_EXT_SIZE, &request->length));
    if (count > 1 && request->length == 0)
        return BAD_INPUT(diag, "a length of 0 covers nothing");
    return STATUS_OK;
}

static enum status open_range(struct call *call, const struct edit_range *request,
                              struct nvram_range *range)
{
    TRY(call_open(call));
    return edit_find_range(call->rtc, *request, call->writes, range);
}

static void show_place(struct out *out, const struct edit_range *request, struct nvram_range range)
{
    out_string(out, "space", request->ext ? "ext" : "cmos");
    out_int(out, "address", request->address);
    out_int(out, "length", (int64_t)range.count);
}

static void show_numbers(struct out *out, const struct image *image, struct nvram_range range,
                         size_t width)
{
    out_list(out, "values");
    for (size_t at = range.first; at < range.first + range.count; at += width) {
        const uint32_t value = numbers_get(image, at, width);
        out_int(out, NULL, value);
        out_text(out, "%u", (unsigned)value);
    }
    out_end(out);
}

/* Without a length, the range is one number. */
static enum status fit_to_numbers(struct call *call, size_t width, struct edit_range *request)
{
    if (!request->length)
        request->length = (uint32_t)width;
    if (request->length % width)
        return BAD_INPUT(
            &call->diag,
            "a length of %u ends inside a number: it counts bytes, and each number has %zu",
            (unsigned)request->length, width);
    return STATUS_OK;
}

static enum status run_read(struct call *call)
{
    enum { FORMAT_HEX, FORMAT_RAW };
    struct out *out = &call->out;
    struct edit_range request;
    struct nvram_range range;
    SCOPED(image) image = {0};
    size_t format;
    TRY(call_format(call, &format));
    TRY(parse_request(call, call->operands, call->count, &request));
    if (format == FORMAT_RAW)
        TRY(show_check_raw(call));
    const size_t width = width_of(format);
    if (width)
        TRY(fit_to_numbers(call, width, &request));
    TRY(open_range(call, &request, &range));
    TRY(width ? numbers_read(call->rtc, range, &image) : nvram_read(call->rtc, range, &image));
    TRY(call_close(call));

    if (format == FORMAT_RAW) {
        if (image_count(&image, range.first, range.count) != range.count)
            return UNSUPPORTED(
                &call->diag,
                "the image lacks some of those bytes, and raw output has no way to say so");
        out_raw(out, request.ext ? image.ext + request.address : image.byte + range.first,
                range.count);
        return STATUS_OK;
    }
    show_place(out, &request, range);
    show_byte_list(out, "bytes", &image, range.first, range.count);
    if (width)
        show_numbers(out, &image, range, width);
    else
        show_hex_rows(out, &image, range.first, range.count);
    return STATUS_OK;
}

static enum status take_raw(struct diag *diag, const uint8_t *bytes, size_t size,
                            struct hex_run *run)
{
    if (size < 1 || size > IMAGE_EXT_SIZE)
        return BAD_INPUT(diag, "there are %zu bytes to write: expected 1 to %d", size,
                         IMAGE_EXT_SIZE);
    memset(run, 0, sizeof *run);
    run->count = size;
    if (bytes)
        memcpy(run->bytes, bytes, size);
    return STATUS_OK;
}

static enum status take_file(struct call *call, const struct blob *blob, size_t format,
                             struct hex_run *run)
{
    enum { FORMAT_RAW, FORMAT_HEX };
    if (format == FORMAT_HEX)
        return ownhex_parse(&call->diag, blob, false, run);
    if (!call->option[OPT_FORMAT] && ownhex_parse(SILENT, blob, true, run) == STATUS_OK)
        return BAD_INPUT(&call->diag, "this is a hex dump of rtctool's: add --format hex to write "
                                      "the bytes that it shows, or --format raw to write its text");
    return take_raw(&call->diag, blob->data, blob->size, run);
}

/* The operands after the address, as numbers of `width` bytes. */
static enum status take_operands(struct call *call, size_t width, struct hex_run *run)
{
    TRY(take_raw(&call->diag, NULL, (call->count - 1) * width, run));
    uint8_t *next = run->bytes;
    for (size_t i = 1; i < call->count; i++) {
        uint32_t value;
        TRY(number_parse(&call->diag, width == 1 ? "byte" : "number", call->operands[i],
                         numbers_largest(width), &value));
        for (size_t byte = 0; byte < width; byte++)
            *next++ = (uint8_t)(value >> 8 * byte);
    }
    return STATUS_OK;
}

static enum status gather_bytes(struct call *call, struct hex_run *run)
{
    const char *text = call->option[OPT_TEXT];
    const char *path = call->option[OPT_FILE];
    if ((call->count > 1) == (text || path))
        return BAD_INPUT(&call->diag,
                         "give the data in one way: as bytes, with --file or with --text");
    size_t format;
    TRY(call_format(call, &format));
    const size_t width = width_of(format);
    if (width && (text || path))
        return BAD_INPUT(&call->diag, "--format %s goes with numbers after the address",
                         call->option[OPT_FORMAT]);
    if (!width && call->option[OPT_FORMAT] && !path)
        return BAD_INPUT(&call->diag, "--format goes with --file, unless it is " NUMBER_FORMATS);
    if (path) {
        SCOPED(blob) blob = {0};
        TRY(file_read(&call->diag, path, &blob));
        return diag_within(&call->diag, take_file(call, &blob, format, run),
                           "%s: ", file_display_name(path));
    }
    return text ? take_raw(&call->diag, (const uint8_t *)text, strlen(text), run)
                : take_operands(call, MAX(width, 1), run);
}

static enum status run_write(struct call *call)
{
    struct hex_run run = {0};
    struct edit_range request;
    struct nvram_range range;
    SCOPED(image) wanted = {0};
    TRY(parse_request(call, call->operands, 1, &request));
    TRY(gather_bytes(call, &run));
    if (run.addressed && run.address != request.address)
        diag_warn(&call->diag, "the dump starts at 0x%02x, and goes to 0x%02x",
                  (unsigned)run.address, (unsigned)request.address);
    request.length = (uint32_t)run.count;
    TRY(open_range(call, &request, &range));
    TRY(image_add_ext(&call->diag, &wanted, request.ext ? request.address + run.count : 0));
    for (size_t i = 0; i < run.count; i++)
        if (!locations_has(&run.missing, i))
            image_set(&wanted, range.first + i, run.bytes[i]);
    return show_write(call, &wanted);
}

static enum status run_add(struct call *call)
{
    struct out *out = &call->out;
    const char *typed = call->operands[1];
    const bool subtracts = *typed == '-';
    struct edit_range request;
    struct nvram_range range;
    SCOPED(plan) plan = {0};
    size_t format;
    uint32_t amount;
    TRY(call_format(call, &format));
    const size_t width = width_of(BYTE_FORMATS + format);
    TRY(parse_request(call, call->operands, 1, &request));
    TRY(number_parse(&call->diag, "amount", typed + (subtracts || *typed == '+'),
                     numbers_largest(width), &amount));
    request.length = (uint32_t)width;
    TRY(open_range(call, &request, &range));
    TRY(numbers_add(call->store, range, subtracts ? -(int64_t)amount : amount, &plan));
    TRY(call_close(call));

    show_place(out, &request, range);
    out_int(out, "old", numbers_get(&plan.before, range.first, width));
    out_int(out, "value", numbers_get(&plan.after, range.first, width));
    out_line(out, "{value}");
    if (out->json)
        show_plan(call, &plan, true);
    return STATUS_OK;
}

static struct label range_label(struct nvram_range range)
{
    return label_of("%s-%s", location_label(range.first).text,
                    location_label(range.first + range.count - 1).text);
}

static enum status run_fill(struct call *call)
{
    uint8_t byte;
    struct edit_range request;
    struct nvram_range range;
    SCOPED(plan) plan = {0};
    TRY(byte_parse(&call->diag, call->operands[0], &byte));
    TRY(parse_request(call, call->operands + 1, call->count - 1, &request));
    TRY(open_range(call, &request, &range));
    TRY(call_confirm(call, "overwrites %zu bytes of RAM (%s) with %02x%s", range.count,
                     range_label(range).text, byte, request.ext ? "" : ", BIOS settings and all"));
    TRY(edit_fill(call->store, range, byte, &plan));
    return show_written(call, &plan);
}

static void show_faults(struct out *out, const struct image *faults)
{
    out_list(out, "faults");
    FOR_EACH_LOCATION (at, &faults->known) {
        out_object(out, NULL);
        out_int(out, "address", (int64_t)(at >= IMAGE_EXT ? at - IMAGE_EXT : at));
        out_string(out, "kind", image_get(faults, at) ? "stuck" : "address");
        out_hex(out, "bits", image_get(faults, at), 2);
        out_words(out, "where", location_label(at).text);
        out_row(out, image_get(faults, at)
                         ? "{where}: stuck or locked bits {bits}"
                         : "{where}: address fault: it shares its cell with another");
    }
    out_end(out);
}

static enum status run_test(struct call *call)
{
    struct edit_range request;
    struct nvram_range range;
    SCOPED(image) faults = {0};
    size_t tested;
    TRY(parse_request(call, call->operands, call->count, &request));
    TRY(open_range(call, &request, &range));
    TRY(clock_require_ticks(call->clock, "a RAM test"));
    TRY(call_confirm(
        call, "writes test patterns over %zu bytes of RAM (%s), and then puts the contents back",
        range.count, range_label(range).text));
    TRY(ramtest_run(call->store, range, &tested, &faults));
    TRY(call_close(call));

    out_int(&call->out, "tested", (int64_t)tested);
    show_faults(&call->out, &faults);
    if (image_count(&faults, 0, IMAGE_SIZE))
        return MISBEHAVED(&call->diag, "the RAM is faulty at %s; the contents were put back",
                          locations_label(&faults.known).text);
    out_line(&call->out, call_is_dry(call)
                             ? "would test {tested} bytes"
                             : "{tested} bytes tested, no faults; the contents are back");
    return STATUS_OK;
}

static const struct command commands[] = {
    {"nvram", "read", "[ADDR [LEN]]", 0, 2, WITH(OPT_EXT, OPT_FORMAT), "hex|raw|" NUMBER_FORMATS,
     .run = run_read, .summary = "print bytes of RAM",
     .details = "ADDR is the register address, from 0x0e as in every CMOS map; 0x80-0xff are\n"
                "the upper bank. Without LEN it goes on to the end of the bank.\n"
                "Numbers print in decimal, one to a line: LEN bytes of them, or else just one.",
     .examples = "nvram read\nnvram read 0x10 2\nnvram read --ext --format raw >ext.bin\n"
                 "nvram read --ext 0 --format u32le"},
    {"nvram", "write", "ADDR [BYTE...]", 1, ANY_NUMBER,
     WITH(OPT_EXT, OPT_FILE, OPT_TEXT, OPT_FORMAT), "raw|hex|" NUMBER_FORMATS, .writes = true,
     .run = run_write, .summary = "write bytes of RAM, keeping checksums valid",
     .details = "It writes only what differs, reads it back, and saves the old bytes for\n"
                "'rtctool undo'. With --no-checksum, checksums are left as they are. A file is\n"
                "raw bytes; for one that 'nvram read' printed, say which is meant with --format.\n"
                "With u16le or u32le, each BYTE is a number of that width.",
     .examples = "nvram write 0x40 0xde 0xad\nnvram write --ext 0 --text 'rack 7'\nnvram write "
                 "--dry-run 15h 128\nnvram write --ext 8 --format u16le 1000"},
    {"nvram", "add", "ADDR N", 2, 2, WITH(OPT_EXT, OPT_FORMAT), NUMBER_FORMATS, .writes = true,
     .run = run_add, .summary = "add to a number in RAM, and print the result",
     .details = "It reads, adds and writes under one lock. N can be negative. The number never\n"
                "wraps round: if the result does not fit, nothing changes, and it exits 1.",
     .examples = "nvram add --ext 16 1 --format u32le --no-undo\nnvram add --ext 16 -1"},
    {"nvram", "fill", "BYTE [ADDR [LEN]]", 1, 3, WITH(OPT_EXT), .writes = true, .run = run_fill,
     .summary = "fill RAM with one byte",
     .details = "It leaves out the century byte. It asks first, unless given --yes.",
     .examples = "nvram fill --ext 0 --yes\nnvram fill 0xff 0x40 16 --yes"},
    {"nvram", "test", "[ADDR [LEN]]", 0, 2, WITH(OPT_EXT), .writes = true, .run = run_test,
     .summary = "look for stuck bits and address faults",
     .details =
         "It puts the contents back, and exits 6 on a fault. It asks first, unless given\n--yes.",
     .examples = "nvram test --yes\nnvram test --ext --yes"},
};

const struct command_group nvram_commands = {commands, COUNT(commands)};

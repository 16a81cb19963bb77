/* libFuzzer harnesses, one for each parser. FUZZ_PARSER picks one. */
#include <stdlib.h>
#include <string.h>

#include "base/bytes.h"
#include "base/crc.h"
#include "base/text.h"
#include "board/builtin.h"
#include "board/coreboot_table.h"
#include "board/disks.h"
#include "board/evidence.h"
#include "board/firmware.h"
#include "board/layout_set.h"
#include "board/listing.h"
#include "board/rom_layout.h"
#include "board/settings.h"
#include "bus/script.h"
#include "chip/alarm.h"
#include "clock/adjtime.h"
#include "dumps/ownhex.h"
#include "dumps/source.h"
#include "fake/fakebus.h"
#include "files/record.h"
#include "parts/fadt.h"
#include "rom/lh5.h"
#include "store/undo.h"
#include "time/span.h"
#include "time/when.h"
#include "time/zone.h"

#define REQUIRE(condition) ((condition) ? (void)0 : abort())

static struct diag diag;

static struct image noisy_image(void)
{
    struct image image = {0};
    for (size_t at = 0; at < IMAGE_CMOS_SIZE; at++)
        image_set(&image, at, (uint8_t)(at * 151 + 7));
    return image;
}

/* What we print for a time has to read back as that time. */
static void fuzz_time(char *text)
{
    struct when when;
    struct when again;
    struct alarm alarm;
    struct civil next;
    if (alarm_parse_pattern(&diag, text, &alarm) == STATUS_OK)
        REQUIRE(alarm_next(&alarm, &(struct civil){2031, 7, 4, 15, 30, 0}, &next));
    if (when_parse_next(&diag, text, 1940945400, &when) != STATUS_OK || when.unix_s < 0 ||
        when.unix_s > 200000000000)
        return;
    REQUIRE(when_parse(&diag, zone_label(when.unix_s).text, 0, &again) == STATUS_OK);
    REQUIRE(again.unix_s == when.unix_s);
}

static void fuzz_span(char *text)
{
    int64_t span_ns;
    int64_t again_ns;
    if (span_parse(&diag, text, &span_ns) != STATUS_OK)
        return;
    REQUIRE(span_parse(&diag, span_label(span_ns / NS_PER_S).text, &again_ns) == STATUS_OK);
    REQUIRE(again_ns / NS_PER_S == llabs(span_ns / NS_PER_S));
}

static void fuzz_image(const struct blob *blob)
{
    SCOPED(source) source = {0};
    struct checksum_set set;
    struct hex_run run = {0};
    ownhex_parse(&diag, blob, false, &run);
    struct blob copy = {memcpy(malloc(blob->size + 1), blob->data, blob->size), blob->size};
    const enum status status = source_parse(&diag, &copy, "input", &source);
    free(copy.data);
    if (status != STATUS_OK)
        return;
    checksum_set_builtin(&set);
    checksum_family(&set, &source.image);
    const struct layout *layout = builtin_layout_for(&source.image);
    for (size_t i = 0; i < layout->setting_count; i++)
        layout_get(layout, &layout->settings[i], &source.image);
}

static void exercise_layout(const struct layout *layout)
{
    const struct image noise = noisy_image();
    struct image blank = {0};
    image_set_bytes(&blank, 0, (const uint8_t[IMAGE_CMOS_SIZE]){0}, IMAGE_CMOS_SIZE);
    for (size_t i = 0; i < layout->setting_count; i++) {
        const struct setting *setting = &layout->settings[i];
        struct setting_value value = layout_get(layout, setting, &noise);
        settings_escape(setting, &value);
        if (layout_set(&diag, layout, setting, value.text, false, &blank) == STATUS_OK &&
            setting->kind == SETTING_HEX)
            REQUIRE(strcmp(layout_get(layout, setting, &blank).text, value.text) == 0);
    }
    if (layout->checksum.name)
        checksum_store(&layout->checksum, &blank);
}

static void fuzz_layout(char *text)
{
    SCOPED(coreboot_layout) parsed = {.text = strdup(text)};
    if (coreboot_parse(&diag, "input", &parsed) == STATUS_OK)
        exercise_layout(&parsed.layout);
}

static char *copy_of(const struct blob *blob)
{
    return memcpy(malloc(blob->size), blob->data, blob->size);
}

static void fuzz_binary_layout(const struct blob *blob)
{
    SCOPED(coreboot_layout) parsed = {.text = copy_of(blob)};
    if (coreboot_parse_binary(&diag, "input", blob->size, &parsed) == STATUS_OK)
        exercise_layout(&parsed.layout);
}

struct blob_medium {
    struct medium medium;
    const uint8_t *data;
};

static bool read_blob(const struct medium *medium, uint32_t offset, uint8_t *bytes, size_t count)
{
    memcpy(bytes, ((const struct blob_medium *)medium)->data + offset, count);
    return true;
}

static struct blob_medium medium_of(const struct blob *blob)
{
    return (struct blob_medium){{.read = read_blob, .size = (uint32_t)blob->size}, blob->data};
}

static void fuzz_rom(const struct blob *blob)
{
    struct firmware firmware = {0};
    const struct blob_medium file = medium_of(blob);
    const struct image noise = noisy_image();
    uint8_t found[ROM_MOST_TYPES];
    if (firmware_read_rom(&diag, &file.medium, "input", &firmware) == STATUS_OK) {
        exercise_layout(&firmware.coreboot.layout);
        evidence_weigh(&noise, &firmware.rom);
        REQUIRE(disk_types_that_fit(&firmware.rom, &standard_types[1], false, found) > 0);
    }
    firmware_free(&firmware);
}

static void check_text(const char *text)
{
    for (const char *at = text; *at; at++)
        REQUIRE((uint8_t)*at >= ' ' && *at != 0x7f);
    REQUIRE(*text != ' ' && (!*text || text[strlen(text) - 1] != ' '));
}

static void check_range(uint8_t first, uint8_t last, uint8_t at)
{
    REQUIRE(first >= 0x0e && first <= last && last <= 0x7f && at >= 0x0e && at <= 0x7e);
    REQUIRE(at + 1 < first || at > last);
}

/* What rom.h promises. */
static void check_tables(const struct rom *rom)
{
    check_text(rom->id);
    for (const struct rom_sum *sum = rom->sums; sum < rom->sums + rom->sum_count; sum++) {
        check_range(sum->first, sum->last, sum->at);
        if (sum->last2)
            check_range(sum->first2, sum->last2, sum->at);
    }
    for (size_t page = 0; page < ROM_MOST_PAGES; page++)
        check_text(rom->page_titles[page] ? rom->page_titles[page] : "");
    for (size_t i = 0; i < rom->option_count; i++) {
        const struct rom_option *option = &rom->options[i];
        check_text(option->label);
        REQUIRE(option->page < ROM_MOST_PAGES && option->mask && option->address >= 0x10);
        REQUIRE(option->address + (option->mask > 0xff) <= 0x7f);
        REQUIRE(option->lowest <= option->highest);
        REQUIRE(option->highest >> __builtin_popcount(option->mask) == 0);
        REQUIRE((size_t)option->first_choice + option->choice_count <= rom->choice_count);
    }
    for (size_t i = 0; i < rom->choice_count; i++)
        check_text(rom->choices[i].text);
}

/* A ROM is mostly filler, so here F5h, a byte and a 16-bit count stand for a run of that byte. */
static void fuzz_rom_tables(const struct blob *blob)
{
    static uint8_t bytes[0x20000];
    SCOPED(rom) rom = {0};
    size_t size = 0;
    for (size_t at = 0; at < blob->size; at++) {
        const bool is_run = blob->data[at] == 0xf5 && at + 3 < blob->size;
        const size_t count = MIN(is_run ? little16(blob->data + at + 2) : 1U, sizeof bytes - size);
        memset(bytes + size, blob->data[at + is_run], count);
        size += count;
        at += is_run ? 3 : 0;
    }
    const struct blob_medium file = medium_of(&(struct blob){bytes, size});
    REQUIRE(rom_read(&file.medium, 0, file.medium.size, ROM_OPTIONS, &rom));
    check_tables(&rom);
    struct rom_layout made = {0};
    REQUIRE(rom_layout_make(&rom, rom_layout_base(&rom), &made));
    exercise_layout(&made.layout);
    rom_layout_free(&made);
}

/* The input is the unpacked size, in 16 bits, and a stream. */
static void fuzz_lh5(const struct blob *blob)
{
    if (blob->size < 2)
        return;
    const struct blob_medium file = medium_of(blob);
    struct reading reading = {.medium = &file.medium, .size = file.medium.size};
    struct module module = {2, reading.size - 2, little16(blob->data)};
    SCOPED(blob) out = {malloc(module.size)};
    if (lh5_unpack(&reading, &module, out.data, 0))
        REQUIRE(module.unused <= module.packed_size);
}

static void store_ip_checksum(uint8_t *at, const uint8_t *bytes, size_t count)
{
    uint64_t sum = 0;
    memset(at, 0, 4);
    for (size_t i = 0; i < count; i++)
        sum += i % 2 ? bytes[i] * 256U : bytes[i];
    const uint16_t value = (uint16_t) ~(sum ? (sum - 1) % UINT16_MAX + 1 : 0);
    at[0] = (uint8_t)value;
    at[1] = (uint8_t)(value >> 8);
}

/* A mutated table would never get past its checksums, so each header is given right ones. */
static void fuzz_table(const struct blob *blob)
{
    SCOPED(blob) sealed = {(uint8_t *)copy_of(blob), blob->size};
    const struct blob_medium memory = medium_of(&sealed);
    struct blob records;
    for (size_t at = 0; at + 24 <= sealed.size; at += 16) {
        uint8_t *header = sealed.data + at;
        if (memcmp(header, "LBIO", 4) != 0)
            continue;
        store_ip_checksum(header + 16, header + 24,
                          MIN(little32(header + 12), sealed.size - at - 24));
        store_ip_checksum(header + 8, header, 24);
    }
    if (!coreboot_table_find(&memory.medium, 0, memory.medium.size, &records))
        return;
    SCOPED(coreboot_layout) parsed = {.text = (char *)records.data};
    coreboot_parse_records(&diag, "input", records.size, &parsed);
    exercise_layout(&parsed.layout);
}

/* The input is the end of the sector. */
static void fuzz_partitions(const struct blob *blob)
{
    uint8_t sector[BOOT_SECTOR_SIZE] = {0};
    struct geometry geometry;
    const size_t size = MIN(blob->size, sizeof sector);
    memcpy(sector + sizeof sector - size, blob->data, size);
    if (geometry_from_partitions(&diag, sector, &geometry) == STATUS_OK)
        REQUIRE(geometry.cylinders && geometry.heads && geometry.sectors);
}

static void fuzz_typed(char *text)
{
    struct geometry geometry;
    struct checksum_set set;
    struct checksum scheme;
    checksum_set_builtin(&set);
    if (geometry_is_typed(text) && geometry_parse(&diag, text, &geometry) == STATUS_OK)
        REQUIRE(!geometry_absurdity(&geometry));
    if (checksum_parse(&diag, &set, text, &scheme) == STATUS_OK)
        REQUIRE(!checksum_covers(&scheme, scheme.at));
}

static void fuzz_settings(char *text)
{
    const struct image before = noisy_image();
    struct listing listing = {0};
    struct settings_edit edit = {.layout = builtin_layout_named("award"),
                                 .listing = &listing,
                                 .before = &before,
                                 .after = before};
    listing_read(text, &listing);
    listing_check(&diag, &listing, &(struct checksum_set){0});
    REQUIRE(image_count(&listing.bytes, IMAGE_RAM, IMAGE_UPPER - IMAGE_RAM) ==
            image_count(&listing.bytes, 0, IMAGE_SIZE));
    if (settings_apply_lines(&diag, &edit, text) == STATUS_OK)
        settings_finish(&diag, &edit);
    REQUIRE(memcmp(edit.after.byte, before.byte, IMAGE_RAM) == 0);
}

static void fuzz_adjtime(char *text)
{
    struct adjtime adjtime;
    if (adjtime_parse(&diag, text, &adjtime) == STATUS_OK)
        adjtime_correction_ns(&adjtime, 4102444799);
}

/* A mutated record would never get past its CRC, so give it a right one as well. */
static struct blob resealed(const char *text, const char *kind)
{
    struct sink sink = {0};
    char *copy = strdup(text);
    struct lines lines = {copy, 0};
    struct record_writer writer = record_begin(&sink, kind, 1);
    lines_next(&lines);
    for (const char *line; (line = lines_next(&lines)) && !text_starts_with(line, "crc32");)
        record_put(&writer, "%s", line);
    record_end(&writer);
    sink_write(&sink, "", 1);
    free(copy);
    return (struct blob){(uint8_t *)sink.data, sink.used - 1};
}

static void fuzz_backup(char *text)
{
    const struct blob blob = resealed(text, "backup");
    fuzz_image(&blob);
    fuzz_image(&(struct blob){(uint8_t *)text, strlen(text)});
    free(blob.data);
}

static void fuzz_undo(char *text)
{
    SCOPED(undo_record) record = {0};
    const struct blob blob = resealed(text, "undo");
    undo_parse(&diag, (char *)blob.data, &record);
    undo_parse(&diag, text, &record);
    free(blob.data);
}

static void fuzz_fake(char *text)
{
    static struct fake_state state;
    const struct blob blob = resealed(text, "fake");
    if (fake_state_parse(&diag, (char *)blob.data, &state) == STATUS_OK) {
        fake_run(&state.chip, 3 * S_PER_DAY * NS_PER_S);
        for (int index = 0; index < 256; index++)
            fake_write(&state.chip, (uint8_t)index, fake_read(&state.chip, (uint8_t)index));
        for (enum fake_event event = 0; event <= FAKE_AUX_GOOD; event++)
            fake_event(&state.chip, event, &diag);
        fake_pins(&state.chip);
    }
    fake_state_parse(&diag, text, &state);
    free(blob.data);
}

static void fuzz_script(char *text)
{
    static struct fake chip;
    static struct fake_bus fake;
    struct script script;
    fake_init(&chip, part_by_model(0x72), (const uint8_t *)"serial");
    fake_bus_in_memory(&fake, &diag, &chip);
    if (script_parse(&diag, text, &script) == STATUS_OK)
        for (size_t i = 0; i < script.count; i++)
            REQUIRE(script_run_step(&fake.bus, &script.steps[i]) == STATUS_OK);
    free(script.steps);
}

static void fuzz_fadt(const struct blob *blob)
{
    struct fadt fadt;
    if (fadt_parse(&diag, blob, &fadt) == STATUS_OK)
        REQUIRE(!fadt.century || location_is_ram(fadt.century));
}

static const struct parser {
    const char *name;
    void (*on_text)(char *text);
    void (*on_bytes)(const struct blob *blob);
} parsers[] = {
    {"time", fuzz_time, NULL},
    {"span", fuzz_span, NULL},
    {"dump", NULL, fuzz_image},
    {"layout", fuzz_layout, NULL},
    {"settings", fuzz_settings, NULL},
    {"adjtime", fuzz_adjtime, NULL},
    {"backup", fuzz_backup, NULL},
    {"undo", fuzz_undo, NULL},
    {"fake", fuzz_fake, NULL},
    {"script", fuzz_script, NULL},
    {"fadt", NULL, fuzz_fadt},
    {"binary-layout", NULL, fuzz_binary_layout},
    {"rom", NULL, fuzz_rom},
    {"rom-tables", NULL, fuzz_rom_tables},
    {"lh5", NULL, fuzz_lh5},
    {"coreboot-table", NULL, fuzz_table},
    {"partitions", NULL, fuzz_partitions},
    {"ranges", fuzz_typed, NULL},
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *name = getenv("FUZZ_PARSER");
    const struct blob blob = {(uint8_t *)data, size};
    const struct parser *parser = parsers;
    while (parser < parsers + COUNT(parsers) && (!name || strcmp(parser->name, name) != 0))
        parser++;
    REQUIRE(parser < parsers + COUNT(parsers));

    SCOPED_TEXT text = NULL;
    if (parser->on_bytes)
        parser->on_bytes(&blob);
    else if (text_decode_copy(&diag, &blob, &text) == STATUS_OK)
        parser->on_text(text);
    return 0;
}

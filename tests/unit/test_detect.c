/* From a drive's answer to the bytes of the settings. This file stands in for the platform's
 * drives. */
#include "rig.h"

#include "board/builtin.h"
#include "os/ide.h"
#include "store/detect.h"

static struct {
    enum drive_kind kind;
    uint16_t words[256];
} drives[DRIVE_PLACES];
static int questions;
static uint8_t partition[16]; /* the only one, on any disk */

enum status ide_identify(struct diag *diag, enum drive_place place, enum drive_kind *kind,
                         uint16_t words[IDENTITY_WORDS])
{
    (void)diag;
    questions++;
    *kind = drives[place].kind;
    memcpy(words, drives[place].words, sizeof drives[place].words);
    return STATUS_OK;
}

bool ide_read_boot_sector(enum drive_place place, uint8_t sector[BOOT_SECTOR_SIZE])
{
    (void)place;
    memset(sector, 0, BOOT_SECTOR_SIZE);
    memcpy(sector + 446, partition, sizeof partition);
    sector[510] = 0x55;
    sector[511] = 0xaa;
    return true;
}

/* From the first sector to the end of the last of these cylinders. */
static void make_partition(struct geometry used)
{
    const unsigned last = used.cylinders - 1U, size = used.cylinders * used.heads * used.sectors;
    const uint8_t entry[16] = {[4] = used.cylinders ? 6 : 0,
                               used.heads - 1,
                               used.sectors | last >> 8 << 6,
                               last,
                               [12] = size,
                               size >> 8,
                               size >> 16};
    memcpy(partition, entry, sizeof entry);
}

static void attach(enum drive_place place, uint16_t cylinders, uint16_t heads, uint16_t sectors)
{
    const uint16_t words[256] = {
        0x0040,   cylinders,     0, heads, 0, 0, sectors, [27] = ' ' << 8 | 'S',
        'T' << 8, 'X' << 8 | ' '};
    drives[place].kind = DRIVE_DISK;
    memcpy(drives[place].words, words, sizeof words);
}

static struct rig rig;
static struct rom rom;
static struct image ram;
static struct detected found;

/* A machine with no drives, and FF in all its RAM. */
static void start(const struct layout *layout, enum basis basis)
{
    memset(drives, 0, sizeof drives);
    memset(partition, 0, sizeof partition);
    rom = (struct rom){0};
    ram = (struct image){0};
    for (size_t at = 0x0e; at < 0x80; at++)
        image_set(&ram, at, 0xff);
    rig_init(&rig, "ds12887");
    rig.facts.request.is_machine = true;
    rig.facts.board.rom = &rom;
    rig.store.board = (struct board){&rig.facts.board, .layout = layout, .layout_basis = basis};
}

static enum status detect(enum drive_place place)
{
    const struct image before = ram;
    const enum status status = detect_disk(&rig.store, place, FIT_OR_WARN, &ram, &found);
    if (status != STATUS_OK)
        assert_memory_equal(ram.byte, before.byte, sizeof ram.byte);
    return status;
}

/* Each BIOS's own setup wrote these bytes for 1010/12/55, but AMI's have a landing zone of 1010. */
static void the_user_type_is_where_each_setup_puts_it(void **state)
{
    static const struct {
        const char *layout;
        uint8_t type, at, size, bytes[9];
    } cases[] = {
        {"ami", 47, 0x1b, 9, {0xf2, 0x03, 0x0c, 0xff, 0xff, 0x08, 0xf1, 0x03, 0x37}},
        {"ami-winbios", 47, 0x1b, 8, {0xf2, 0x03, 0x0c, 0xff, 0xff, 0xf1, 0x03, 0x37}},
        {"award", 46, 0x26, 8, {0xf2, 0x03, 0x0c, 0xff, 0xff, 0xf1, 0x03, 0x37}},
    };
    (void)state;
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct layout layout = *builtin_layout_named(cases[i].layout);
        layout.user_type = cases[i].type;
        start(&layout, BASIS_READ);
        attach(PRIMARY_MASTER, 1010, 12, 55);
        struct image wanted = ram;
        wanted.byte[0x19] = cases[i].type;
        memcpy(wanted.byte + cases[i].at, cases[i].bytes, cases[i].size);
        assert_ok(detect(PRIMARY_MASTER));
        assert_memory_equal(ram.byte, wanted.byte, sizeof ram.byte);
        assert_string_equal(found.drive.model, "ST X");
    }
}

static void assert_fixed_type(unsigned type)
{
    assert_ok(detect(PRIMARY_MASTER));
    assert_int_equal(found.disk.type, type);
    assert_int_equal(type < 15 ? ram.byte[0x12] >> 4 : ram.byte[0x19], type);
    assert_true(image_is_all(&ram, 0x1a, 0x80 - 0x1a, 0xff));
}

static void a_guessed_place_is_never_written(void **state)
{
    (void)state;
    const struct layout *ami = builtin_layout_named("ami");
    start(ami, BASIS_HINTED);
    attach(PRIMARY_MASTER, 977, 5, 17);
    assert_fixed_type(17);

    /* Another board's ROM, whose table is not used either. */
    rig.store.board.layout_basis = BASIS_READ;
    rig.store.board.misfit = "rom-3e";
    rom = (struct rom){.type_count = 1, .types = {{977, 5, 17}}};
    assert_fixed_type(17);

    /* The place is known, but not the type's number. Then any of Award's may be the user's. */
    start(builtin_layout_named("award"), BASIS_GIVEN);
    attach(PRIMARY_MASTER, 1000, 16, 63);
    rom = (struct rom){.type_count = 47, .types = {[39] = {820, 6, 26}, [45] = {1000, 16, 63}}};
    assert_fixed_type(40);

    /* Intel's builds of AMI have options in disk D's geometry. */
    struct setting settings[64] = {{"option", 0x2c * 8, 1, SETTING_DECIMAL, .label = "Option"}};
    struct layout intel = *ami;
    memcpy(settings + 1, ami->settings, intel.setting_count++ * sizeof *settings);
    intel.settings = settings;
    start(&intel, BASIS_READ);
    attach(PRIMARY_MASTER, 977, 5, 17);
    assert_fixed_type(17);
}

/* The last number is the type, of the IBM AT's table. */
static void a_fixed_type_is_never_larger_than_the_drive(void **state)
{
    static const uint16_t cases[][4] = {
        {615, 4, 17, 2}, {614, 4, 17, 16},   {980, 5, 17, 17}, {976, 5, 17, 11},
        {306, 4, 17, 1}, {16383, 16, 63, 9}, {901, 15, 17, 9}, {899, 15, 17, 4},
    };
    (void)state;
    start(builtin_layout_named("at"), BASIS_FITTED);
    for (size_t i = 0; i < COUNT(cases); i++) {
        attach(PRIMARY_MASTER, cases[i][0], cases[i][1], cases[i][2]);
        assert_fixed_type(cases[i][3]);
    }
    attach(PRIMARY_MASTER, 615, 4, 17); /* its own LBA size says that it is smaller */
    drives[0].words[49] = 0x0200;
    drives[0].words[60] = 615 * 4 * 17 - 1;
    assert_fixed_type(16);
    attach(PRIMARY_MASTER, 305, 4, 17);
    assert_int_equal(detect(PRIMARY_MASTER), STATUS_UNSUPPORTED);
}

static void a_fixed_type_follows_the_partitions(void **state)
{
    (void)state;
    start(builtin_layout_named("at"), BASIS_FITTED);
    attach(PRIMARY_MASTER, 1010, 12, 55);
    make_partition((struct geometry){976, 7, 17});
    assert_fixed_type(19); /* 18 suits them too, but 19 is larger */
}

/* The options are as real ROMs have them. The modes are the values of bits 4 and 5 of byte 79h. */
static void the_mode_suits_the_disk_and_its_partitions(void **state)
{
    static struct rom_choice choices[] = {{"NORMAL", 0, true},   {"LBA", 1, true},
                                          {"LARGE", 2, true},    {"AUTO", 3, true},
                                          {"Disabled", 0, true}, {"Enabled", 1, true}};
    static struct rom_option options[][2] = {
        {{"Primary Slave", 0, 0x1a, 0xff}, {"", 0, 0x79, 0x30, .choice_count = 4}},
        {{"Drive D", 0, 0x1a, 0xff}, {"", 0, 0x79, 0x30, .choice_count = 3}},
        {{"Primary Master LBA Mode", 0, 0x79, 0x03, .first_choice = 4, 2},
         {"Primary Slave LBA Mode", 0, 0x79, 0x30, .first_choice = 4, 2}},
    };
    static const struct {
        struct geometry own, used;
        bool has_lba;
        uint8_t modes[3];
    } cases[] = {
        {{1024, 16, 63}, {0}, true, {0, 0, 0}},
        {{1500, 15, 50}, {0}, true, {3, 1, 1}},
        {{1500, 15, 50}, {0}, false, {3, 2, 0}},
        {{1500, 15, 50}, {1024, 15, 50}, true, {0, 0, 0}},
        {{1500, 15, 50}, {558, 32, 63}, true, {1, 1, 1}},
        {{1500, 15, 50}, {750, 30, 50}, true, {2, 2, 1}},
        {{2100, 16, 63}, {525, 64, 63}, false, {2, 2, 0}},
    };
    (void)state;
    for (size_t bios = 0; bios < COUNT(options); bios++) {
        const struct rom its = {.family = bios < 2 ? ROM_AWARD_4 : ROM_AMI_WINBIOS,
                                .user_type = 46,
                                .option_count = 2,
                                COUNT(choices),
                                options[bios],
                                choices};
        SCOPED(rom_layout) made = {0};
        assert_true(rom_layout_make(&its, rom_layout_base(&its), &made));
        for (size_t i = 0; i < COUNT(cases); i++) {
            start(&made.layout, BASIS_READ);
            attach(PRIMARY_SLAVE, cases[i].own.cylinders, cases[i].own.heads, cases[i].own.sectors);
            drives[1].words[49] = cases[i].has_lba << 9;
            drives[1].words[61] = 0x100;
            make_partition(cases[i].used);
            assert_ok(detect(PRIMARY_SLAVE));
            assert_int_equal(ram.byte[0x79], 0xcf | cases[i].modes[bios] << 4);
        }
    }
}

static void what_is_no_usable_disk_changes_nothing(void **state)
{
    static const uint16_t absurd[][3] = {{0, 16, 63},     {900, 0, 17},         {900, 4, 0},
                                         {900, 17, 17},   {900, 4, 64},         {900, 0x104, 17},
                                         {900, 4, 0x111}, {65535, 65535, 65535}};
    (void)state;
    start(builtin_layout_named("ami"), BASIS_READ);
    assert_int_equal(detect(PRIMARY_MASTER), STATUS_NO);
    for (size_t i = 0; i < COUNT(absurd); i++) {
        attach(PRIMARY_MASTER, absurd[i][0], absurd[i][1], absurd[i][2]);
        assert_int_equal(detect(PRIMARY_MASTER), STATUS_UNSUPPORTED);
    }
    attach(PRIMARY_MASTER, 978, 8, 32);
    drives[0].words[0] = 0x85c0; /* a CD-ROM */
    assert_int_equal(detect(PRIMARY_MASTER), STATUS_NO);
    drives[0].words[0] = 0x848a; /* CompactFlash */
    assert_ok(detect(PRIMARY_MASTER));
    for (drives[0].kind = DRIVE_REFUSING; drives[0].kind <= DRIVE_UNSEEN; drives[0].kind++)
        assert_int_equal(detect(PRIMARY_MASTER), STATUS_UNSUPPORTED);

    questions = 0;
    rig.facts.request.is_machine = false;
    assert_int_equal(detect(PRIMARY_SLAVE), STATUS_UNSUPPORTED);
    assert_int_equal(questions, 0);
}

static void a_master_that_answers_twice_is_one_drive(void **state)
{
    (void)state;
    start(builtin_layout_named("ami"), BASIS_READ);
    attach(PRIMARY_MASTER, 978, 8, 32);
    attach(PRIMARY_SLAVE, 978, 8, 32);
    assert_ok(detect(PRIMARY_SLAVE)); /* twins with no serial number */
    drives[0].words[19] = drives[1].words[19] = '4' << 8 | '2';
    assert_int_equal(detect(PRIMARY_SLAVE), STATUS_NO);
    drives[1].words[19]++;
    assert_ok(detect(PRIMARY_SLAVE));
}

/* tests/legacy/ide-award.sh has a real BIOS boot the disks of 2100 and 1500 cylinders. */
static void a_translated_geometry_is_no_contradiction(void **state)
{
    enum { N = 1 << MODE_NORMAL, L = 1 << MODE_LBA, G = 1 << MODE_LARGE, U = 1 << MODE_UNKNOWN };
    static const struct {
        struct geometry disk, used;
        int modes;
    } cases[] = {
        {{820, 6, 26}, {819, 6, 26}, N | L | G | U},
        {{820, 6, 26}, {821, 6, 26}, 0},
        {{820, 6, 26}, {615, 4, 17}, 0},
        {{1001, 15, 17}, {253, 16, 63}, L},
        {{1024, 16, 63}, {512, 32, 63}, 0},
        {{1025, 16, 63}, {512, 32, 63}, L | G | U},
        {{2100, 16, 63}, {1024, 16, 63}, N | U},
        {{2100, 16, 63}, {525, 64, 63}, L | G | U},
        {{2100, 16, 63}, {526, 64, 63}, 0},
        {{2100, 16, 63}, {500, 32, 63}, 0},
        {{1500, 15, 50}, {750, 30, 50}, G | U},
        {{1500, 15, 50}, {558, 32, 63}, L | U},
        {{16383, 16, 63}, {4865, 255, 63}, L | U},
        {{16383, 16, 63}, {1024, 240, 63}, G | U},
    };
    (void)state;
    for (size_t i = 0; i < COUNT(cases); i++)
        for (enum disk_mode mode = 0; mode <= MODE_UNKNOWN; mode++)
            if (geometry_suits(&cases[i].disk, mode, &cases[i].used) !=
                (cases[i].modes >> mode & 1))
                fail_msg("row %zu, mode %d", i, mode);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_user_type_is_where_each_setup_puts_it),
        cmocka_unit_test(a_guessed_place_is_never_written),
        cmocka_unit_test(a_fixed_type_is_never_larger_than_the_drive),
        cmocka_unit_test(a_fixed_type_follows_the_partitions),
        cmocka_unit_test(the_mode_suits_the_disk_and_its_partitions),
        cmocka_unit_test(what_is_no_usable_disk_changes_nothing),
        cmocka_unit_test(a_master_that_answers_twice_is_one_drive),
        cmocka_unit_test(a_translated_geometry_is_no_contradiction),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

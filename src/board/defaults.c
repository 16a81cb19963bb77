#include "board/defaults.h"

#include "base/bytes.h"
#include "board/bits.h"
#include "board/builtin.h"
#include "board/disk_entry.h"
#include "board/password.h"
#include "board/repair.h"

enum { EXTENDED_MEMORY = 0x17, EXTENDED_FOUND = 0x30 };
enum { HAS_KEYBOARD_AND_DISPLAY = 0x0c, USUAL_BASE_KIB = 640 };

const char *item_name(enum item item)
{
    static const char *const names[ITEM_COUNT] = {
        "floppy_a", "floppy_b", "disk_c",          "disk_d",
        "video",    "fpu",      "base_memory_kib", "extended_memory_kib",
        "century"};
    return names[item];
}

enum status defaults_check_board(struct diag *diag, const struct board *board,
                                 const struct image *ram)
{
    const size_t count = AT_LAST_BYTE + 1 - POST_FLAGS;
    if (image_count(ram, POST_FLAGS, count) != count)
        return UNSUPPORTED(diag, "this chip or image lacks the BIOS's settings");
    if (board->layout->model == IBM_PS2)
        return UNSUPPORTED(diag, "this looks like a PS/2, whose settings describe its adapters: "
                                 "restore a backup, or start it from its Reference Diskette");
    if (board->layout->model != IBM_AT)
        return UNSUPPORTED(diag, "coreboot's defaults are in the board's cmos.default: 'rtctool "
                                 "cmos set --file cmos.default' writes them");
    return STATUS_OK;
}

/* AMI's POST gives zeroed RAM a valid sum, by noting the coprocessor. A setup stores more. */
static bool has_at_settings(const struct defaults *d)
{
    return checksum_holds(checksum_at(), d->before) && little16(d->before->byte + BASE_MEMORY);
}

/* A byte of settings is junk unless its checksum holds. Those under no sum share the AT's fate. */
static bool is_junk(const struct defaults *d, size_t at)
{
    const struct checksum *scheme = board_checksum_over(d->board, at);
    if (scheme && scheme->model == IBM_NONE &&
        checksum_check(scheme, d->before).state != CHECKSUM_UNKNOWN)
        return !checksum_holds(scheme, d->before);
    return !has_at_settings(d) &&
           (checksum_covers(checksum_at(), at) || d->board->facts->rom->defaults.known[at]);
}

/* In a byte that is junk, a bit that has no default becomes 0. In any other it stays. */
static void load_options(struct defaults *d)
{
    const struct rom_defaults *roms = &d->board->facts->rom->defaults;
    const uint8_t *set = d->is_fail_safe ? roms->fail_safe : roms->optimal;
    for (size_t at = FLOPPY_TYPES; at < ROM_RAM_SIZE; at++) {
        const uint8_t mask = is_junk(d, at) ? UINT8_MAX : roms->known[at] & ~roms->standard[at];
        if (!board_is_clocks(d->board, at) && (at < EXTENDED_FOUND || at > AT_LAST_BYTE))
            d->after.byte[at] = with_bits(d->after.byte[at], mask, set[at]);
    }
}

static bool is_floppy_type(unsigned type)
{
    return type && type <= LAST_FLOPPY_TYPE;
}

/* The plainest type of drive that reads a disk of this size; 0 if it is none of the usual ones. */
static uint8_t drive_for(uint16_t kib)
{
    static const uint16_t sizes[] = {360, 1200, 720, 1440, 2880};
    uint8_t type = COUNT(sizes);
    while (type && sizes[type - 1] != kib)
        type--;
    return type;
}

/* A drive also reads the smaller disks of its own width. Types 1 and 2 are the 5.25-inch ones. */
static bool reads(unsigned type, unsigned needed)
{
    return is_floppy_type(type) && type >= needed && (type <= 2) == (needed <= 2);
}

/* With the drives swapped in the setup, the disk in A: is in the drive that the RAM calls B. */
static void choose_floppies(struct defaults *d)
{
    const uint8_t needed = drive_for(d->floppy_kib), old = d->before->byte[FLOPPY_TYPES];
    uint8_t types[] = {old >> 4, old & 15};
    for (size_t i = 0; i < COUNT(types); i++) {
        const bool is_kept = is_floppy_type(types[i]) || (!types[i] && has_at_settings(d));
        d->origins[ITEM_FLOPPY_A + i] = is_kept ? ORIGIN_KEPT : ORIGIN_UNKNOWN;
        types[i] = is_kept ? types[i] : 0;
    }
    if (needed && !reads(types[0], needed) && !(has_at_settings(d) && reads(types[1], needed))) {
        types[0] = needed;
        d->origins[ITEM_FLOPPY_A] = ORIGIN_FOUND;
    }
    d->after.byte[FLOPPY_TYPES] = (uint8_t)(types[0] << 4 | types[1]);
    builtin_follow_floppies(SILENT, (uint8_t[IMAGE_CMOS_SIZE]){[FLOPPY_TYPES] = UINT8_MAX},
                            d->before, &d->after);
}

static void keep_bits(struct defaults *d, const struct setting *setting)
{
    const struct bits bits = bits_extract(setting, d->before);
    bits_insert(setting, &bits, &d->after);
}

/*
 * Under a valid sum, a type that we cannot explain is still the BIOS's own. Without one, nearly any
 * byte is some type, so the other settings have to make sense too.
 */
static bool disk_makes_sense(const struct defaults *d, const struct disk *disk)
{
    const bool is_sound = disk->source == DISK_AUTO || !geometry_absurdity(&disk->geometry);
    if (has_at_settings(d))
        return disk->type && (is_sound || disk->source == DISK_UNKNOWN);
    return is_sound && !repair_doubt(checksum_at(), d->before).text[0];
}

static void choose_disk(struct defaults *d, enum drive_place place)
{
    const struct layout *layout = d->board->layout;
    const struct setting *type = disk_setting_at(layout, place);
    const struct setting *user = disk_user_settings(layout, type);
    const struct setting *mode = disk_mode_setting(layout, place);
    const struct disk disk = disk_of(layout, type, d->before, d->board->facts->rom);
    if (!disk_makes_sense(d, &disk)) {
        bits_insert(type, &(struct bits){0}, &d->after);
        d->origins[ITEM_DISK_C + place] =
            !disk.type && has_at_settings(d) ? ORIGIN_KEPT : ORIGIN_UNKNOWN;
        return;
    }
    d->origins[ITEM_DISK_C + place] = ORIGIN_KEPT;
    keep_bits(d, type);
    d->after.byte[type->link] = d->before->byte[type->link];
    if (disk.source == DISK_USER) {
        const size_t first = user->first_bit / 8U, last = user[USER_SECTORS].first_bit / 8U;
        memcpy(d->after.byte + first, d->before->byte + first, last + 1 - first);
    }
    if (mode && layout_get(layout, mode, d->before).state == VALUE_OK)
        keep_bits(d, mode);
}

static void put_word(struct defaults *d, size_t at, uint16_t word)
{
    d->after.byte[at] = (uint8_t)word;
    d->after.byte[at + 1] = (uint8_t)(word >> 8);
}

static void choose_equipment(struct defaults *d)
{
    const uint8_t *old = d->before->byte;
    struct equipment has = d->equipment;
    const enum origin origin = has.is_known         ? ORIGIN_FOUND
                               : has_at_settings(d) ? ORIGIN_KEPT
                                                    : ORIGIN_UNKNOWN;
    if (!has.is_known)
        has = origin == ORIGIN_KEPT
                  ? (struct equipment){.bits = old[EQUIPMENT], little16(old + BASE_MEMORY)}
                  : (struct equipment){.base_kib = USUAL_BASE_KIB};
    d->origins[ITEM_VIDEO] = d->origins[ITEM_FPU] = d->origins[ITEM_BASE_MEMORY] = origin;
    put_word(d, BASE_MEMORY, has.base_kib);
    d->after.byte[EQUIPMENT] =
        with_bits(d->after.byte[EQUIPMENT], EQUIPMENT_FPU | EQUIPMENT_VIDEO, has.bits);
    if (!has_at_settings(d)) /* or AMI would take the machine for one that has neither */
        d->after.byte[EQUIPMENT] |= HAS_KEYBOARD_AND_DISPLAY;
}

/* Every POST stores the size that it finds, and complains if the setting differs from it. */
static void choose_extended_memory(struct defaults *d)
{
    const uint16_t found = little16(d->before->byte + EXTENDED_FOUND);
    const bool is_erased = found == UINT16_MAX && !has_at_settings(d);
    const bool is_posts = !is_erased && (d->is_machine || (found && found % 64 == 0));
    d->origins[ITEM_EXTENDED_MEMORY] = is_posts             ? ORIGIN_FOUND
                                       : has_at_settings(d) ? ORIGIN_KEPT
                                                            : ORIGIN_UNKNOWN;
    put_word(d, EXTENDED_MEMORY,
             is_posts             ? found
             : has_at_settings(d) ? little16(d->before->byte + EXTENDED_MEMORY)
                                  : 0);
}

static void choose_century(struct defaults *d)
{
    const bool is_kept = century_is_plausible(d->before->byte[CENTURY_AT]) ||
                         board_is_clocks(d->board, CENTURY_AT) || d->board->facts->no_century;
    d->origins[ITEM_CENTURY] = is_kept ? ORIGIN_KEPT : d->year ? ORIGIN_FOUND : ORIGIN_UNKNOWN;
    if (!is_kept)
        d->after.byte[CENTURY_AT] = d->year / 100 == 19 ? 0x19 : 0x20;
}

void defaults_load(struct defaults *d)
{
    d->after = *d->before;
    d->after.byte[POST_FLAGS] = d->after.byte[SHUTDOWN_CODE] = 0;
    load_options(d);
    choose_floppies(d);
    choose_disk(d, PRIMARY_MASTER);
    choose_disk(d, PRIMARY_SLAVE);
    choose_equipment(d);
    choose_extended_memory(d);
    choose_century(d);
    if (basis_is_stated(d->board->password_basis) || d->board->facts->rom->passwords.count)
        passwords_remove(d->board, &d->after);
}

/* One sum can be stored in another's range, so go through them as often as there are sums. */
void defaults_seal(struct defaults *d)
{
    const struct checksum_set *set = &d->board->checksums;
    for (size_t round = 0; round < set->count; round++)
        FOR_EACH_CHECKSUM (scheme, set)
            if ((basis_is_stated(scheme->basis) || scheme->model == IBM_AT) &&
                checksum_check(scheme, &d->after).state != CHECKSUM_UNKNOWN)
                checksum_store(scheme, &d->after);
}

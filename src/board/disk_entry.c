#include "board/disk_entry.h"

#include "base/text.h"
#include "board/bits.h"
#include "board/layout_set.h"

/* What the setups call each mode. AMI's option only turns LBA on or off. */
static const struct {
    const char *word;
    enum disk_mode mode;
} mode_words[] = {{"Normal", MODE_NORMAL}, {"CHS", MODE_NORMAL},  {"Disabled", MODE_NORMAL},
                  {"LBA", MODE_LBA},       {"Enabled", MODE_LBA}, {"Large", MODE_LARGE},
                  {"Auto", MODE_UNKNOWN}};

/* The value by which an option offers a mode; NULL if it does not. */
static const struct choice *choice_of_mode(const struct layout *layout,
                                           const struct setting *setting, enum disk_mode mode)
{
    for (size_t i = setting->first_choice; i < layout->choice_count; i++) {
        const struct choice *choice = &layout->choices[i];
        for (size_t n = 0; n < COUNT(mode_words) && choice->list == setting->link; n++)
            if (mode_words[n].mode == mode && !choice->is_withheld &&
                text_is(choice->text, mode_words[n].word))
                return choice;
    }
    return NULL;
}

/*
 * Award has the mode straight after the type. AMI has one option for each primary drive, the
 * master's first. Where it has a single option, that is for both drives, and so it is left alone.
 */
const struct setting *disk_mode_setting(const struct layout *layout, enum drive_place place)
{
    const struct setting *disk = disk_setting_at(layout, place), *amis[SECONDARY_MASTER] = {0};
    size_t count = 0;
    FOR_EACH_SETTING (setting, layout) {
        if (!disk || !setting->label || setting->kind != SETTING_CHOICE ||
            setting->traits & SETTING_HIDDEN)
            continue;
        if (setting[-1].label && setting[-1].first_bit == disk->first_bit &&
            choice_of_mode(layout, setting, MODE_LARGE))
            return setting;
        if (strstr(setting->name, "lba") && strstr(setting->name, "pri") && count < COUNT(amis))
            amis[count++] = setting;
    }
    return count == COUNT(amis) ? amis[place] : NULL;
}

enum disk_mode disk_mode_at(const struct layout *layout, enum drive_place place,
                            const struct image *ram)
{
    const struct setting *setting = disk_mode_setting(layout, place);
    for (size_t i = 0; i < COUNT(mode_words) && setting; i++)
        if (text_is(layout_get(layout, setting, ram).text, mode_words[i].word))
            return mode_words[i].mode;
    return MODE_UNKNOWN;
}

static void put(const struct setting *setting, uint64_t number, struct image *ram)
{
    const struct bits bits = bits_of(number);
    bits_insert(setting, &bits, ram);
}

/*
 * Takes the first mode on offer that suits the partitions. Failing that, a small disk needs no
 * translation, and for a large one the BIOS's own choice is best, as it can read the disk at boot.
 */
static void enter_mode(struct diag *diag, const struct layout *layout, enum drive_place place,
                       const struct ide_drive *drive, const struct geometry *geometry,
                       const struct geometry *used, struct image *ram)
{
    const struct setting *setting = disk_mode_setting(layout, place);
    const bool is_large = geometry->cylinders > BIOS_CYLINDERS;
    const enum disk_mode otherwise[] = {is_large ? MODE_UNKNOWN : MODE_NORMAL,
                                        drive->lba_sectors ? MODE_LBA : MODE_LARGE, MODE_NORMAL};
    const struct choice *choice = NULL;
    for (enum disk_mode mode = 0; setting && used && !choice && mode < MODE_UNKNOWN; mode++)
        if (geometry_suits(geometry, mode, used) && (mode != MODE_LBA || drive->lba_sectors))
            choice = choice_of_mode(layout, setting, mode);
    for (size_t i = 0; setting && !choice && i < COUNT(otherwise); i++)
        choice = choice_of_mode(layout, setting, otherwise[i]);
    if (choice)
        put(setting, choice->value, ram);
    else if (is_large)
        diag_note(diag,
                  "the %s has over 1024 cylinders; DOS reaches the rest only if the BIOS's setup "
                  "has an LBA mode, and it is on",
                  drive_place_name(place));
}

/*
 * Whether the user-defined type's number and place are known. If the ROM has an option in the bytes
 * where its family keeps either geometry, then this BIOS keeps them somewhere else.
 */
static bool knows_user_type(const struct board *board)
{
    const struct layout *layout = board->layout;
    for (enum drive_place place = 0; place < SECONDARY_MASTER; place++) {
        const struct setting *user = disk_user_settings(layout, disk_setting_at(layout, place));
        if (!user)
            return false;
        FOR_EACH_SETTING (option, layout)
            if (option->label && option->first_bit >= user->first_bit &&
                option->first_bit / 8 <= user[USER_SECTORS].first_bit / 8)
                return false;
    }
    return layout->user_type && basis_bears_writes(board->layout_basis) && !board->misfit;
}

static void enter_geometry(const struct layout *layout, const struct setting *user,
                           const struct geometry *geometry, struct image *ram)
{
    const uint16_t values[] = {geometry->cylinders, geometry->heads, geometry->precompensation,
                               geometry->landing_zone, geometry->sectors};
    for (size_t i = 0; i < COUNT(values); i++)
        put(user + i, values[i], ram);
    if (layout_has(layout, LAYOUT_HEAD_CONTROL))
        ram->byte[user[USER_LANDING_ZONE].first_bit / 8 - 1] = geometry->heads > 8 ? MANY_HEADS : 0;
}

/*
 * An IDE drive takes on any geometry that is no larger than itself. The best is one that suits its
 * partitions, then one with its own heads and sectors, and among equals the largest.
 */
static struct disk best_fixed_type(const struct board *board, const struct geometry *own,
                                   uint32_t room, const struct geometry *used)
{
    size_t count;
    const struct geometry *types = disk_types(board->misfit ? NULL : board->facts->rom, &count);
    struct disk best = {0};
    uint32_t best_rank = 0;
    for (unsigned type = 1; type <= count; type++) {
        const struct geometry *its = &types[type - 1];
        const uint32_t size = geometry_sectors(its);
        if (!size || size > room || its->heads > MOST_REAL_HEADS ||
            disk_may_be_special(board->layout, type))
            continue;
        /* No size reaches bit 30. */
        const uint32_t rank = (uint32_t)(used && geometry_suits(its, MODE_NORMAL, used)) << 31 |
                              (uint32_t)geometry_has_shape_of(its, own) << 30 | size;
        if (rank > best_rank)
            best = (struct disk){type, types == standard_types ? DISK_STANDARD : DISK_ROM, *its};
        best_rank = MAX(rank, best_rank);
    }
    return best;
}

enum status disk_enter(struct diag *diag, const struct board *board, enum drive_place place,
                       const struct ide_drive *drive, const struct geometry *used,
                       enum disk_fit fit, struct image *ram, struct disk *entered)
{
    const struct layout *layout = board->layout;
    const struct setting *disk = disk_setting_at(layout, place);
    struct geometry own;
    if (!disk)
        return UNSUPPORTED(diag, "the %s layout has no disk types", layout->name);
    if (!drive_geometry(drive, &own))
        return UNSUPPORTED(diag, "it gives %u/%u/%u as its geometry, which no BIOS can use",
                           drive->cylinders, drive->heads, drive->sectors);

    if (knows_user_type(board)) {
        *entered = (struct disk){layout->user_type, DISK_USER, own};
        enter_geometry(layout, disk_user_settings(layout, disk), &own, ram);
        enter_mode(diag, layout, place, drive, &own, used, ram);
    } else {
        const uint32_t size = geometry_sectors(&own);
        *entered = best_fixed_type(board, &own,
                                   drive->lba_sectors ? MIN(size, drive->lba_sectors) : size, used);
        const struct label advice = label_of("this BIOS's user-defined type is not known; if its "
                                             "setup has one, enter %u/%u/%u there",
                                             own.cylinders, own.heads, own.sectors);
        if (!entered->type)
            return UNSUPPORTED(diag, "every fixed type is larger than the drive, and %s",
                               advice.text);
        const bool suits = geometry_has_shape_of(&entered->geometry, &own) ||
                           (used && geometry_suits(&entered->geometry, MODE_NORMAL, used));
        if (!suits && fit == FIT_OR_FAIL)
            return UNSUPPORTED(diag, "no fixed type suits it, and %s", advice.text);
        if (!suits)
            diag_warn(diag,
                      "no fixed type has the heads and sectors of the %s, so files that are on it "
                      "may be out of reach, and writing to it may damage them",
                      drive_place_name(place));
        if (geometry_sectors(&entered->geometry) < size)
            diag_note(diag, "%s", advice.text);
    }
    return layout_set(diag, layout, disk, TEXT("%u", entered->type), false, ram);
}

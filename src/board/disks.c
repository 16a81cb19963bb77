#include "board/disks.h"

#include "base/bytes.h"
#include "base/text.h"

/* Where the BIOS is not known: Award's user-defined type is 46, or in old versions 47 to 49. */
enum { FIRST_USER_TYPE = 46, LAST_USER_TYPE = 49 };

const struct geometry *disk_types(const struct rom *rom, size_t *count)
{
    const bool own = rom && rom->type_count;
    *count = own ? rom->type_count : LAST_STANDARD_TYPE;
    return own ? rom->types : standard_types;
}

static const uint8_t *bytes_of(const struct setting *setting, const struct image *ram)
{
    return &ram->byte[setting->first_bit / 8];
}

const struct setting *disk_setting_at(const struct layout *layout, enum drive_place place)
{
    FOR_EACH_SETTING (setting, layout)
        if (layout->model != IBM_NONE &&
            strcmp(setting->name, place == PRIMARY_MASTER ? "disk_c" : "disk_d") == 0)
            return setting;
    return NULL;
}

const struct setting *disk_user_settings(const struct layout *layout, const struct setting *disk)
{
    FOR_EACH_SETTING (first, layout)
        if (text_starts_with(first->name, disk->name) &&
            text_is(first->name + strlen(disk->name), "_cylinders"))
            return first;
    return NULL;
}

static bool read_user_type(const struct setting *first, const struct image *ram,
                           struct geometry *geometry)
{
    if (!first)
        return false;
    const size_t at = first->first_bit / 8, count = first[USER_SECTORS].first_bit / 8 + 1 - at;
    *geometry = (struct geometry){
        little16(bytes_of(first + USER_CYLINDERS, ram)), *bytes_of(first + USER_HEADS, ram),
        *bytes_of(first + USER_SECTORS, ram), little16(bytes_of(first + USER_PRECOMPENSATION, ram)),
        little16(bytes_of(first + USER_LANDING_ZONE, ram))};
    return image_count(ram, at, count) == count;
}

static bool is_users(const struct layout *layout, unsigned type)
{
    return layout->user_type ? type == layout->user_type
                             : type >= FIRST_USER_TYPE && type <= LAST_USER_TYPE;
}

bool disk_may_be_special(const struct layout *layout, unsigned type)
{
    return is_users(layout, type) || type == layout->auto_type;
}

struct disk disk_of(const struct layout *layout, const struct setting *setting,
                    const struct image *ram, const struct rom *rom)
{
    struct disk disk = {0};
    size_t count;
    if (layout->model == IBM_NONE ||
        !(text_is(setting->name, "disk_c") || text_is(setting->name, "disk_d")))
        return disk;
    const struct setting_value value = layout_get(layout, setting, ram);
    const struct geometry *types = disk_types(rom, &count);
    if (value.state == VALUE_OK)
        disk.type = (unsigned)strtoull(value.text, NULL, 10);
    if (disk.type && disk.type == layout->auto_type)
        disk.source = DISK_AUTO;
    else if (is_users(layout, disk.type) &&
             read_user_type(disk_user_settings(layout, setting), ram, &disk.geometry))
        disk.source = DISK_USER;
    else if (disk.type && disk.type != layout->user_type && disk.type <= count &&
             types[disk.type - 1].cylinders)
        disk = (struct disk){disk.type, types == standard_types ? DISK_STANDARD : DISK_ROM,
                             types[disk.type - 1]};
    return disk;
}

void disks_warn_if_absurd(struct diag *diag, const struct layout *layout, const struct image *ram)
{
    FOR_EACH_SETTING (setting, layout) {
        const struct disk disk = disk_of(layout, setting, ram, NULL);
        const struct geometry *is = &disk.geometry;
        if (disk.source == DISK_USER && geometry_absurdity(is) &&
            (is->cylinders || is->heads || !layout_has(layout, LAYOUT_DETECTS_DISKS)))
            diag_warn(diag,
                      "by the %s layout, %s has an absurd geometry of %u/%u/%u "
                      "(cylinders/heads/sectors): %s",
                      layout->name, setting->name, is->cylinders, is->heads, is->sectors,
                      geometry_absurdity(is));
    }
}

static int distance(const struct geometry *type, const struct geometry *wanted)
{
    return abs(type->cylinders - wanted->cylinders);
}

size_t disk_types_that_fit(const struct rom *rom, const struct geometry *wanted, bool at_least,
                           uint8_t found[ROM_MOST_TYPES])
{
    size_t count, fitting = 0, exact = 0;
    const struct geometry *types = disk_types(rom, &count);
    for (size_t i = 0; i < count; i++) {
        const struct geometry *type = &types[i];
        if (!geometry_has_shape_of(type, wanted) ||
            (at_least ? type->cylinders < wanted->cylinders : type->cylinders > wanted->cylinders))
            continue;
        size_t place = fitting++;
        for (; place && distance(&types[found[place - 1] - 1], wanted) > distance(type, wanted);
             place--)
            found[place] = found[place - 1];
        found[place] = (uint8_t)(i + 1);
        exact += !distance(type, wanted);
    }
    return exact && !at_least ? exact : fitting;
}

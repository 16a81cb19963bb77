#include "board/disks.h"

#include "base/bytes.h"
#include "base/text.h"

/* Where the BIOS is not known: Award's user-defined type is 46, or in old versions 47 to 49. */
enum { FIRST_USER_TYPE = 46, LAST_USER_TYPE = 49 };

/* The order of a user-defined type's settings in a layout. */
enum { CYLINDERS, HEADS, PRECOMPENSATION, LANDING_ZONE, SECTORS };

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

static bool read_user_type(const struct layout *layout, const char *disk, const struct image *ram,
                           struct geometry *geometry)
{
    FOR_EACH_SETTING (first, layout) {
        if (!text_starts_with(first->name, disk) ||
            !text_is(first->name + strlen(disk), "_cylinders"))
            continue;
        const size_t at = first->first_bit / 8, count = first[SECTORS].first_bit / 8 + 1 - at;
        *geometry = (struct geometry){
            little16(bytes_of(first + CYLINDERS, ram)), *bytes_of(first + HEADS, ram),
            *bytes_of(first + SECTORS, ram), little16(bytes_of(first + PRECOMPENSATION, ram)),
            little16(bytes_of(first + LANDING_ZONE, ram))};
        return image_count(ram, at, count) == count;
    }
    return false;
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
    const bool is_users = layout->user_type
                              ? disk.type == layout->user_type
                              : disk.type >= FIRST_USER_TYPE && disk.type <= LAST_USER_TYPE;
    if (disk.type && disk.type == layout->auto_type)
        disk.source = DISK_AUTO;
    else if (is_users && read_user_type(layout, setting->name, ram, &disk.geometry))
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
        if (type->heads != wanted->heads || type->sectors != wanted->sectors ||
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

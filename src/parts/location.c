#include "parts/location.h"

bool location_is_ram(size_t location)
{
    return (location >= IMAGE_RAM && location < IMAGE_CMOS_SIZE) || location >= IMAGE_EXT;
}

struct label location_label(size_t location)
{
    if (location >= IMAGE_EXT)
        return label_of("ext:%04zx", location - IMAGE_EXT);
    if (location >= IMAGE_BANK1)
        return label_of("bank1:%02zx", location - IMAGE_BANK1);
    return label_of("%02zx", location);
}

void locations_put(struct locations *set, size_t at, bool member)
{
    const uint32_t bit = UINT32_C(1) << at % 32;
    set->words[at / 32] = member ? set->words[at / 32] | bit : set->words[at / 32] & ~bit;
}

size_t locations_next(const struct locations *set, size_t from)
{
    while (from < IMAGE_SIZE && !locations_has(set, from))
        from = set->words[from / 32] >> from % 32 ? from + 1 : (from | 31) + 1;
    return from;
}

size_t locations_count(const struct locations *set, size_t first, size_t count)
{
    size_t members = 0;
    for (size_t at = first; at < first + count; at = set->words[at / 32] ? at + 1 : (at | 31) + 1)
        members += locations_has(set, at);
    return members;
}

struct label locations_label(const struct locations *set)
{
    struct label label = {""};
    FOR_EACH_LOCATION (at, set) {
        const size_t first = at;
        while (at + 1 < IMAGE_SIZE && locations_has(set, at + 1))
            at++;
        label_list(&label, location_label(first).text);
        if (at > first)
            label_append(&label, "-%s", location_label(at).text);
    }
    return label;
}

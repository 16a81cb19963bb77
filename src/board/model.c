#include "board/model.h"

#include "base/bytes.h"
#include "board/repair.h"

static bool is_unused(const struct checksum *scheme, const struct image *ram)
{
    return image_is_all(ram, scheme->at, 2, 0) || image_is_all(ram, scheme->at, 2, 0xff);
}

/* No vendor keeps its own 16-bit sum without the AT's. */
static bool has_vendors_sum(const struct checksum_set *set, const struct image *ram)
{
    FOR_EACH_CHECKSUM (scheme, set)
        if (scheme->model == IBM_NONE && scheme->kind == CHECKSUM_SUM &&
            !basis_is_stated(scheme->basis) && checksum_holds(scheme, ram))
            return true;
    return false;
}

/* Junk can show either sign by chance, so the settings have to make sense as well. */
static bool looks_like_ps2(const struct image *ram)
{
    const bool has_crc_alone = is_unused(checksum_at(), ram) && !is_unused(checksum_ps2(), ram);
    return (century_is_plausible(ram->byte[CENTURY_PS2]) || has_crc_alone) &&
           !century_is_plausible(ram->byte[CENTURY_AT]) && little16(ram->byte + BASE_MEMORY) &&
           !repair_doubt(checksum_ps2(), ram).text[0];
}

/* The sign is a number that 30 bytes could add up to, or a century in the AT's place alone. */
static bool looks_like_at(const struct image *ram)
{
    const struct checksum *sum = checksum_at();
    const int stored = checksum_check(sum, ram).stored;
    return (stored && stored <= (sum->last - sum->first + 1) * UINT8_MAX) ||
           (century_is_plausible(ram->byte[CENTURY_AT]) &&
            !century_is_plausible(ram->byte[CENTURY_PS2]));
}

enum ibm_model model_hinted_at(const struct checksum_set *set, const struct image *ram)
{
    if (has_vendors_sum(set, ram))
        return IBM_AT;
    return looks_like_ps2(ram) ? IBM_PS2 : looks_like_at(ram) ? IBM_AT : IBM_NONE;
}

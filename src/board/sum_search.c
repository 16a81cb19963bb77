#include "board/sum_search.h"

enum { AMI_FIRST = 0x34, AMI_LATEST_FIRST = 0x37, AMI_SUM = 0x3e };

/*
 * Tries each end for a range that starts at `first`. The sum is directly after the range or, with
 * `as_ami`, at 3Eh in the middle of it. One byte and a copy of it would look like a sum, so it
 * takes two bytes that are not zero.
 */
static void try_ends(struct sum_search *search, uint8_t first, bool as_ami)
{
    const struct image *ram = search->ram;
    unsigned sum = 0, terms = 0;
    for (uint8_t last = first; last < IMAGE_UPPER && image_has(ram, last); last++) {
        const uint8_t at = as_ami ? AMI_SUM : last + 1;
        if (last == at || last == at + 1)
            continue;
        sum += ram->byte[last];
        terms += ram->byte[last] != 0;
        if (terms < 2 || (as_ami && last < AMI_SUM) || !image_has(ram, at + 1U) ||
            sum != (unsigned)(ram->byte[at] << 8 | ram->byte[at + 1]))
            continue;
        const struct checksum scheme = {.name = "range",
                                        .at = at,
                                        .first = first,
                                        .last = as_ami ? AMI_SUM - 1 : last,
                                        .first2 = as_ami ? AMI_SUM + 2 : 0,
                                        .last2 = as_ami ? last : 0};
        search->count++;
        search->found(search, &scheme);
    }
}

/* Award's and AMI's sums all have one of these two shapes. Trying more would mostly find chance. */
void sum_search_run(struct sum_search *search)
{
    for (size_t first = FLOPPY_TYPES; first < IMAGE_UPPER; first++) {
        try_ends(search, (uint8_t)first, false);
        if (first >= AMI_FIRST && first <= AMI_LATEST_FIRST)
            try_ends(search, (uint8_t)first, true);
    }
}

#include "dumps/pairs.h"

enum { FEWEST_PAIRS = 16 };

/* Addresses never repeat and leave few gaps, which every second byte of real RAM never does. */
static bool are_addresses(const uint8_t *numbers, size_t pairs)
{
    struct locations seen = {0};
    size_t lowest = UINT8_MAX, highest = 0;
    for (size_t i = 0; i < pairs; i++) {
        locations_put(&seen, numbers[2 * i], true);
        lowest = MIN(lowest, numbers[2 * i]);
        highest = MAX(highest, numbers[2 * i]);
    }
    return locations_count(&seen, 0, IMAGE_CMOS_SIZE) == pairs &&
           highest - lowest < pairs + pairs / 2;
}

enum status pairs_unfold(struct dump *dump)
{
    const size_t pairs = dump->end / 2;
    const unsigned line = dump->last_line, passed_over = dump->passed_over;
    uint8_t numbers[2 * IMAGE_CMOS_SIZE] = {0};
    if (pairs < FEWEST_PAIRS || dump->end > sizeof numbers || dump->end % 2)
        return STATUS_OK;
    for (size_t i = 0; i < dump->end; i++)
        numbers[i] = image_get(&dump->bytes, i);
    const size_t side = !are_addresses(numbers, pairs);
    if (side && !are_addresses(numbers + 1, pairs))
        return STATUS_OK;
    dump_clear(dump);
    dump_pass_over(dump, passed_over);
    for (size_t i = 0; i < pairs; i++)
        TRY(dump_put(dump, line, numbers[2 * i + side], numbers[2 * i + !side]));
    return STATUS_OK;
}

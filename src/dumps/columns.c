/* Addresses that hide among the values of a plain list: a column that counts up is never data. */
#include "dumps/place.h"
#include "dumps/reader.h"

enum { END_MARK = 0xff };

/* Addresses never repeat, and either leave few gaps or mostly rise. Real RAM does neither. */
static bool are_addresses(const uint8_t *numbers, size_t pairs, bool may_be_sparse)
{
    struct locations seen = {0};
    size_t lowest = UINT8_MAX, highest = 0, rises = 0;
    for (size_t i = 0; i < 2 * pairs; i += 2) {
        locations_put(&seen, numbers[i], true);
        lowest = MIN(lowest, numbers[i]);
        highest = MAX(highest, numbers[i]);
        rises += i && numbers[i] > numbers[i - 2];
    }
    return locations_count(&seen, 0, IMAGE_CMOS_SIZE) == pairs &&
           (highest - lowest < pairs + pairs / 2 || (may_be_sparse && rises >= pairs * 3 / 4));
}

/* Whether every `stride`th byte goes up by `step`, for `enough` times in a row. */
static bool counts(const struct dump *dump, size_t stride, size_t step, size_t enough)
{
    for (size_t first = 0; first < stride; first++) {
        size_t steps = 0;
        for (size_t at = first; at + stride < MIN(dump->end, (size_t)IMAGE_EXT); at += stride) {
            steps = dump->bytes.byte[at] + step == dump->bytes.byte[at + stride] ? steps + 1 : 0;
            if (steps == enough)
                return true;
        }
    }
    return false;
}

enum status columns_find_addresses(struct dump *dump, const struct table *table)
{
    const size_t pairs = dump->end / 2;
    uint8_t list[2 * IMAGE_CMOS_SIZE];
    memcpy(list, dump->bytes.byte, sizeof list);
    const bool has_end_mark = image_get(&dump->bytes, 2 * pairs) == END_MARK;
    for (size_t side = 0; side < 2 && pairs >= FEWEST_BYTES && pairs <= IMAGE_CMOS_SIZE; side++) {
        if ((dump->end % 2 && (side || !has_end_mark)) ||
            !are_addresses(list + side, pairs, !side && !binary_shape_of(dump->end)))
            continue;
        image_forget(&dump->bytes, 0, dump->end);
        dump->end = 0;
        dump->unaddressed = dump->length_given = false;
        for (size_t i = 0; i < 2 * pairs; i += 2)
            TRY(dump_put(dump, table->first, list[i + side], list[i + !side]));
        return STATUS_OK;
    }
    bool doubled = table->usual.count == 2, counted = false;
    for (size_t at = 0; at < dump->end; at += 2)
        doubled = doubled && image_get(&dump->bytes, at) == image_get(&dump->bytes, at + 1);
    if (doubled) /* as in "0x30 (48)" */
        return BAD_INPUT(dump->diag, "each line has its value twice: keep one column");
    /* The addresses may be of single bytes, or of rows whose line breaks have moved. */
    for (size_t stride = table->usual.bytes == 1 ? 1 : 2; stride <= LONGEST_ROW + 1; stride++)
        counted =
            counted || (stride <= MOST_COLUMNS && counts(dump, stride, 1, 8)) ||
            (stride > FULL_ROW && stride % FULL_ROW == 1 && counts(dump, stride, stride - 1, 2));
    if (counted && !dump->start_given && dump_evidence(dump) < EVIDENCE_OF_BOTH)
        return BAD_INPUT(dump->diag,
                         "in lines %u to %u, some numbers count up like addresses, but do not "
                         "each have their bytes: start each line with an address and a colon",
                         table->first, table->last);
    return STATUS_OK;
}

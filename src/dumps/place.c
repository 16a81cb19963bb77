#include "dumps/place.h"

#include "base/number.h"
#include "board/checksum.h"
#include "chip/regs.h"

enum { SETTINGS = 0x10, MOST_EXTRAS = 2, MOST_CANDIDATES = 7 };

/* BASIC's BSAVE starts a file with this mark, an address and a length. */
enum { BSAVE_MARK = 0xfd, BSAVE_HEADER = 7 };

/* Two equal bytes in blank RAM make a sum hold by chance. */
enum { FEWEST_SUMMED = 3 };

/* The kinds of evidence. A vendor's sum is weak, as there are many of them to match by chance. */
enum { VENDOR_SUM = 1, CLOCK = 2, IBM_SUM = 4 };

/* The usual placement comes first. */
struct candidates {
    size_t count;
    struct placement each[MOST_CANDIDATES];
};

static void lay_out(const struct dump *dump, const struct placement *placement, struct image *image)
{
    for (size_t offset = 0; offset < dump->end; offset++) {
        const size_t location = placement_location(placement, offset);
        if (location < IMAGE_EXT + image->ext_size && image_has(&dump->bytes, offset))
            image_set(image, location, image_get(&dump->bytes, offset));
    }
}

static unsigned evidence_for(const struct dump *dump, const struct placement *placement)
{
    struct image image = {0};
    struct checksum_set set;
    lay_out(dump, placement, &image);
    /* Nearly every PC has 26h in register A, and 80h in D. */
    unsigned evidence =
        (image.byte[REG_A] & ~A_UIP) == 0x26 && image.byte[REG_D] == D_VRT ? CLOCK : 0;
    checksum_set_builtin(&set);
    FOR_EACH_CHECKSUM (scheme, &set) {
        size_t summed = 0;
        for (size_t at = 0; at < IMAGE_UPPER; at++)
            summed += image.byte[at] && checksum_covers(scheme, at);
        if (summed >= FEWEST_SUMMED && scheme->kind != CHECKSUM_AMSTRAD &&
            checksum_holds(scheme, &image))
            evidence |= scheme->first == SETTINGS ? IBM_SUM : VENDOR_SUM;
    }
    return evidence;
}

/* The clock counts double, as much as IBM's sum, which can match by chance at a wrong offset. */
static unsigned weight_of(unsigned evidence)
{
    return evidence + (evidence & CLOCK);
}

static bool is_chip_size(size_t size)
{
    return size == IMAGE_WINDOW || size == IMAGE_UPPER || size == IMAGE_CMOS_SIZE;
}

/* The same run of bytes, from another register. */
static struct placement starting_at(const struct dump *dump, struct placement placement,
                                    uint8_t first)
{
    placement.first = first;
    placement.wraps = first && first < placement.count && is_chip_size(placement.count) &&
                      (placement.skip || image_has(&dump->bytes, 0) || dump->start_given);
    /* 64 bytes may as well be a part of a larger chip, unless they end with the clock. */
    if (placement.wraps && placement.count == IMAGE_WINDOW)
        placement.wraps = (evidence_for(dump, &placement) & CLOCK) != 0;
    if (!placement.wraps && first && is_chip_size(first + placement.count - (size_t)MOST_EXTRAS))
        placement.count -= MOST_EXTRAS;
    return placement;
}

static size_t first_offset(const struct dump *dump)
{
    return MIN(locations_next(&dump->bytes.known, 0), dump->end);
}

static void list_candidates(const struct dump *dump, struct candidates *candidates)
{
    static const uint8_t starts[] = {0, IMAGE_RAM, SETTINGS};
    const uint16_t offset = (uint16_t)first_offset(dump);
    const struct binary_shape *shape = binary_shape_of(dump->end);
    if (!shape) {
        shape = binary_shape_before_extras(dump->end);
        /* In a text, only a byte or two after a whole chip are likelier than a dump cut short. */
        if (shape && !dump->is_binary &&
            (shape->first || offset || dump->end % IMAGE_UPPER % IMAGE_WINDOW > MOST_EXTRAS))
            shape = NULL;
    } else if (offset >= IMAGE_UPPER && shape->count != shape->size) {
        shape = NULL; /* it only ends where an emulator's file would */
    }
    struct placement usual = {.count = (uint16_t)MIN(dump->end, (size_t)IMAGE_CMOS_SIZE),
                              .ground = "its addresses alone"};
    if (shape) {
        usual.count = shape->count;
        usual.model = shape->model;
    }
    /* Whole rows up to 30h, 70h or F0h are often just the top of a longer dump. */
    if (shape && !offset && (shape->first != SETTINGS || dump->length_given))
        usual.first = shape->first;
    if (usual.first || dump->is_binary || dump->unaddressed)
        usual.ground = "its size alone";

    struct placement *next = candidates->each;
    /* The addresses may be those of a buffer, which lies anywhere, or the numbers of lines. */
    const bool may_be_buffer = offset && !dump->unaddressed && !usual.model;
    const bool is_far = offset >= (dump->from_memory ? IMAGE_UPPER : IMAGE_CMOS_SIZE);
    const struct placement buffer = {
        .skip = offset, .count = (uint16_t)(dump->end - offset), .ground = usual.ground};
    *next++ = may_be_buffer && is_far ? buffer : usual;
    if (may_be_buffer)
        *next++ = is_far ? usual : buffer;
    for (size_t i = 0; i < COUNT(starts) && !usual.model; i++)
        if (starts[i] != usual.first)
            *next++ = starting_at(dump, usual, starts[i]);
    if (shape && dump->end > shape->size) { /* the extras may come first */
        const size_t extras = dump->end - shape->size;
        *next = usual;
        next++->skip =
            (uint16_t)(dump->bytes.byte[0] == BSAVE_MARK ? MIN(extras, BSAVE_HEADER) : extras);
    }
    if (dump->word_size && !usual.model) {
        *next = usual;
        next++->swap = (uint8_t)(dump->word_size - 1);
    }
    candidates->count = (size_t)(next - candidates->each);
}

/* Returns the evidence for `*best`. `*rival` is another one with as much, or NULL. */
static unsigned choose(const struct dump *dump, struct candidates *candidates,
                       const struct placement **best, const struct placement **rival)
{
    unsigned most = 0;
    list_candidates(dump, candidates);
    *best = candidates->each;
    *rival = NULL;
    for (size_t i = 0; i < candidates->count; i++) {
        const unsigned evidence = evidence_for(dump, &candidates->each[i]);
        if (i && evidence == VENDOR_SUM && first_offset(dump))
            continue; /* too weak to overrule the addresses */
        if (weight_of(evidence) > weight_of(most)) {
            most = evidence;
            *best = &candidates->each[i];
            *rival = NULL;
        } else if (evidence && weight_of(evidence) == weight_of(most)) {
            *rival = &candidates->each[i];
        }
    }
    return most;
}

unsigned dump_evidence(const struct dump *dump)
{
    struct candidates candidates;
    const struct placement *best, *rival;
    return weight_of(choose(dump, &candidates, &best, &rival));
}

bool dump_is_evident(const struct dump *dump)
{
    return dump_evidence(dump) > VENDOR_SUM;
}

unsigned dump_evidence_at(const struct dump *dump, size_t offset)
{
    return weight_of(
        evidence_for(dump, &(struct placement){.skip = (uint16_t)offset, .count = IMAGE_UPPER}));
}

bool dump_starts_again(const struct dump *dump, size_t offset)
{
    size_t telling = 0, shared = 0;
    const uint8_t *bytes = dump->bytes.byte;
    for (size_t at = IMAGE_RAM; at < offset; at++) {
        const bool tells = bytes[at] != 0 && bytes[at] != UINT8_MAX;
        telling += tells;
        shared += tells && bytes[at] == bytes[offset + at];
    }
    return dump_evidence_at(dump, offset) > VENDOR_SUM || shared > telling / 2;
}

static enum status place_as_told(const struct dump *dump, const char *start,
                                 struct placement *placement)
{
    uint32_t first;
    TRY(number_parse(dump->diag, "--image-start", start, UINT8_MAX, &first));
    const size_t offset = dump->unaddressed ? 0 : first_offset(dump);
    if (offset && !placement->model) {
        placement->skip = (uint16_t)offset;
        placement->count = (uint16_t)(dump->end - offset);
    }
    *placement = starting_at(dump, *placement, (uint8_t)first);
    placement->ground = "--image-start";
    placement->was_told = true;
    if (!placement->wraps && first + placement->count > IMAGE_CMOS_SIZE)
        return BAD_INPUT(dump->diag, "its %u bytes do not fit between %02xh and ffh",
                         placement->count, (unsigned)first);
    return STATUS_OK;
}

/* A size that is odd for its kind of file needs more than the usual evidence. */
static enum status check_size(const struct dump *dump, const struct placement *placement,
                              bool is_usual, unsigned evidence)
{
    const bool all_summed = dump->end <= 50 && evidence & IBM_SUM;
    if (dump->is_binary && !binary_shape_of(dump->end) && evidence <= VENDOR_SUM)
        return BAD_INPUT(dump->diag,
                         "it is %zu bytes with no checksum or clock to place them by: expected %s "
                         "bytes, or --image-start",
                         dump->end, BINARY_SIZES);
    const size_t offset = dump->unaddressed ? 0 : first_offset(dump);
    if (!evidence && (offset == 1 || (offset == SETTINGS && dump->end > IMAGE_UPPER)) &&
        is_chip_size(dump->end - offset))
        return BAD_INPUT(dump->diag,
                         "its lines may be numbered from 1; if so, add --image-start 0");
    if (dump->unaddressed && !is_usual && !placement->swap && !is_chip_size(dump->end) &&
        !all_summed)
        return BAD_INPUT(dump->diag,
                         "it has %zu bytes from %02xh and no addresses, so a row may be missing "
                         "anywhere; if only its end is missing, add --image-start 0x%02x",
                         dump->end, placement->first, placement->first);
    return STATUS_OK;
}

void placement_explain(struct diag *diag, const struct placement *placement, const char *name)
{
    diag_note(diag, "taking %s to start at %02xh%s, going by %s", name, placement->first,
              placement->wraps  ? " and wrap round"
              : placement->swap ? " in little-endian words"
                                : "",
              placement->ground);
}

enum status dump_place(const struct dump *dump, const struct place_request *request,
                       const char *name, struct placement *placement, struct image *image)
{
    struct diag *diag = dump->diag;
    struct candidates candidates;
    const struct placement *best, *rival;
    const unsigned evidence = choose(dump, &candidates, &best, &rival);
    const bool is_usual = best == candidates.each;
    *placement = *best;
    if (request->start && !(request->evidence_first && evidence && !rival)) {
        TRY(place_as_told(dump, request->start, placement));
        rival = evidence && !evidence_for(dump, placement) ? best : NULL;
    } else {
        if (rival && (!is_usual || (dump->unaddressed && best->first)))
            return BAD_INPUT(diag,
                             "it could start at %02xh or at %02xh: say which with --image-start",
                             best->first, rival->first);
        TRY(check_size(dump, best, is_usual, evidence));
        if (evidence)
            placement->ground = evidence & IBM_SUM ? "a checksum that holds there"
                                : evidence & CLOCK ? "its clock registers"
                                                   : "a vendor's checksum";
        else if (dump->unaddressed && best->first == SETTINGS)
            diag_warn(diag, "only its size says that %s starts at 10h, and is not a row short",
                      name);
    }
    placement->was_explained = !is_usual && !placement->was_told;
    if (placement->was_explained)
        placement_explain(diag, placement, name);
    if (!dump->is_binary && !dump->is_our_own && evidence_for(dump, placement) <= VENDOR_SUM)
        diag_warn(diag,
                  "no checksum or clock confirms that %s was read right, as %s: compare 'rtctool "
                  "dump' with the text",
                  name, dump->how.text);
    if (rival)
        diag_warn(diag,
                  "a checksum or the clock suggests that %s starts at %02xh; see --image-start",
                  name, rival->first);
    const size_t extras = dump->end - placement->count - MIN(placement->skip, first_offset(dump));
    if (!placement->model && !placement->was_told && extras &&
        (extras <= MOST_EXTRAS || !binary_shape_of(dump->end)))
        diag_note(diag, "%zu of the %zu bytes in %s %s not the chip's", extras, dump->end, name,
                  extras == 1 ? "is" : "are");

    image->part = part_by_model(placement->model);
    TRY(image_add_ext(diag, image, image->part ? image->part->ext_size : 0));
    lay_out(dump, placement, image);
    return STATUS_OK;
}

#include "board/coreboot_table.h"

#include "base/bytes.h"

enum {
    TAG_FORWARD = 0x11,
    TAG_OPTIONS = 0xc8,
    TAG_ENTRY = 0xc9,
    TAG_CHOICE = 0xca,
    TAG_CHECKSUM = 0xcc
};

/* Sizes in bytes. A record starts with its tag and its size, and ends with any name or text. */
enum {
    RECORD = 8,
    OPTIONS = 12,
    FORWARD = 16,
    CHOICE = 16,
    CHECKSUM = 20,
    ENTRY = 24,
    HEADER = 24
};

enum { ALIGNMENT = 16, WINDOW = 4096, MOST_FORWARDS = 4 };

static uint32_t word_at(const uint8_t *record, size_t index)
{
    return little32(record + 4 * index);
}

/* The size of the record at `at`, or 0 if it does not fit. */
static uint32_t record_size(const uint8_t *bytes, size_t at, size_t size)
{
    const uint32_t length = size - at >= RECORD ? word_at(bytes + at, 1) : 0;
    return length >= RECORD && length <= size - at ? length : 0;
}

static enum status take_record(struct diag *diag, const uint8_t *record, uint32_t size,
                               struct coreboot_layout *parsed)
{
    const uint32_t tag = word_at(record, 0);
    const uint32_t fixed = tag == TAG_ENTRY ? ENTRY : tag == TAG_CHOICE ? CHOICE : 0;
    if (tag == TAG_CHECKSUM && size >= CHECKSUM)
        return coreboot_add_checksum(diag, &parsed->layout, word_at(record, 2), word_at(record, 3),
                                     word_at(record, 4));
    if (!fixed && tag != TAG_CHECKSUM)
        return STATUS_OK;
    if (!fixed || size <= fixed || !memchr(record + fixed, 0, size - fixed))
        return BAD_INPUT(diag, "it is cut short");
    const char *text = (const char *)record + fixed;
    if (tag == TAG_CHOICE)
        return coreboot_add_choice(
            diag, parsed, &(struct choice){word_at(record, 2), word_at(record, 3), .text = text});
    return coreboot_add_entry(diag, parsed,
                              &(struct coreboot_entry){word_at(record, 2), word_at(record, 3),
                                                       word_at(record, 4), word_at(record, 5),
                                                       text});
}

/* The options are records nested in one outer record, so skip only that record's header. */
enum status coreboot_parse_records(struct diag *diag, const char *name, size_t size,
                                   struct coreboot_layout *parsed)
{
    const uint8_t *bytes = (const uint8_t *)parsed->text;
    enum status status = STATUS_OK;
    TRY(coreboot_begin(diag, name, size / CHOICE + 1, parsed));
    for (size_t at = 0; at < size;) {
        const uint8_t *record = bytes + at;
        const uint32_t length = record_size(bytes, at, size);
        const uint32_t step =
            length >= OPTIONS && word_at(record, 0) == TAG_OPTIONS ? word_at(record, 2) : length;
        if (step < RECORD || step > length)
            return BAD_INPUT(diag, "the record at byte %zu has a wrong size", at);
        if (take_record(diag, record, length, parsed) != STATUS_OK)
            status = diag_within(diag, STATUS_USAGE, "the record at byte %zu: ", at);
        at += step;
    }
    return status;
}

bool coreboot_is_binary(const uint8_t *bytes, size_t size)
{
    return size >= RECORD && word_at(bytes, 0) == TAG_OPTIONS;
}

enum status coreboot_parse_binary(struct diag *diag, const char *name, size_t size,
                                  struct coreboot_layout *parsed)
{
    const uint8_t *bytes = (const uint8_t *)parsed->text;
    if (!coreboot_is_binary(bytes, size))
        return BAD_INPUT(diag, "it is no binary layout, or is compressed");
    const uint32_t length = record_size(bytes, 0, size);
    if (length < OPTIONS)
        return BAD_INPUT(diag, "it has %zu bytes, and its header says %u", size,
                         (unsigned)word_at(bytes, 1));
    return coreboot_parse_records(diag, name, length, parsed);
}

/*
 * The Internet checksum, over little-endian words. It is 0 for data that includes its own checksum.
 */
static uint16_t ip_checksum(const uint8_t *bytes, size_t count)
{
    uint32_t sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += (uint32_t)bytes[i] << (i % 2 * 8);
        sum = (sum & UINT16_MAX) + (sum >> 16);
    }
    return (uint16_t)~sum;
}

/* After "LBIO" come the header's length and checksum, and then those of the records. */
static bool load_records(const struct medium *memory, uint32_t address, struct blob *records)
{
    uint8_t header[HEADER];
    if (!medium_read(memory, address, header, HEADER) || memcmp(header, "LBIO", 4) != 0 ||
        word_at(header, 1) != HEADER || ip_checksum(header, HEADER) != 0)
        return false;
    const uint32_t size = word_at(header, 3);
    uint8_t *bytes = size && size <= COREBOOT_LARGEST_TABLE ? malloc(size) : NULL;
    if (!bytes || !medium_read(memory, address + HEADER, bytes, size) ||
        ip_checksum(bytes, size) != word_at(header, 4)) {
        free(bytes);
        return false;
    }
    *records = (struct blob){bytes, size};
    return true;
}

static const uint8_t *find_forward(const struct blob *records)
{
    for (size_t at = 0, size; (size = record_size(records->data, at, records->size)); at += size)
        if (word_at(records->data + at, 0) == TAG_FORWARD && size >= FORWARD)
            return records->data + at;
    return NULL;
}

static bool follow(const struct medium *memory, uint32_t address, struct blob *records)
{
    struct blob found;
    for (int hops = 0; hops <= MOST_FORWARDS && load_records(memory, address, &found); hops++) {
        const uint8_t *forward = find_forward(&found);
        if (!forward) {
            *records = found;
            return true;
        }
        /* coreboot keeps its table below 4 GiB. */
        address = word_at(forward, 3) ? UINT32_MAX : word_at(forward, 2);
        blob_free(&found);
    }
    return false;
}

bool coreboot_table_find(const struct medium *memory, uint32_t first, uint32_t length,
                         struct blob *records)
{
    uint8_t window[WINDOW];
    for (uint32_t start = first; start < first + length; start += WINDOW) {
        const uint32_t count = MIN(WINDOW, first + length - start);
        if (!medium_read(memory, start, window, count))
            return false;
        for (uint32_t at = 0; at < count; at += ALIGNMENT)
            if (at + 4 <= count && window[at] == 'L' && memcmp(window + at, "LBIO", 4) == 0 &&
                follow(memory, start + at, records))
                return true;
    }
    return false;
}

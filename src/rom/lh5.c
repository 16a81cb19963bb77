#include "rom/lh5.h"

/*
 * The stream is a run of blocks. Each has three Huffman codes: one in which the lengths of the next
 * are written, one for bytes and the lengths of matches, and one for the distances of matches.
 */
enum { LENGTH_SYMBOLS = 19, MAIN_SYMBOLS = 510, DISTANCE_SYMBOLS = 14 };
enum { LENGTH_WIDTH = 5, MAIN_WIDTH = 9, DISTANCE_WIDTH = 4 }; /* in bits, of a count of symbols */
enum { LONGEST_CODE = 16, FIRST_MATCH = 256, SHORTEST_MATCH = 3 };
enum { CRC_POLYNOMIAL = 0xa001, BUFFER_SIZE = 1024 };

/* A block's codes count as this much output, so that a run of tiny blocks is bounded too. */
enum { BLOCK_COST = 256 };

/* A canonical code. Its words are compared as 16 bits, filled up on the right. */
struct code {
    uint32_t end[LONGEST_CODE + 1];   /* the words of each length are below this */
    uint16_t after[LONGEST_CODE + 1]; /* and their symbols are before this index */
    unsigned shortest;
    uint16_t *symbols;
};

struct stream {
    struct reading *reading;
    uint32_t offset, end; /* of the next byte; past the end there are zeros */
    uint32_t bits;        /* the next is at the top */
    unsigned bit_count;   /* at least 16 between calls */
    unsigned taken;       /* from the buffer */
    uint8_t buffer[BUFFER_SIZE];
};

static void refill(struct stream *in)
{
    memset(in->buffer, 0, BUFFER_SIZE);
    if (in->offset < in->end)
        reading_get(in->reading, in->offset, in->buffer, MIN(in->end - in->offset, BUFFER_SIZE));
    in->taken = 0;
}

/* Takes from 0 to 16 bits. */
static inline unsigned take(struct stream *in, unsigned count)
{
    const unsigned value = in->bits >> 16 >> (16 - count);
    in->bits <<= count;
    for (in->bit_count -= count; in->bit_count < 16; in->bit_count += 8, in->offset++) {
        if (in->taken == BUFFER_SIZE)
            refill(in);
        in->bits |= (uint32_t)in->buffer[in->taken++] << (24 - in->bit_count);
    }
    return value;
}

static inline unsigned take_symbol(struct stream *in, const struct code *code)
{
    const uint32_t word = in->bits >> 16;
    unsigned length = code->shortest;
    while (word >= code->end[length])
        length++;
    take(in, length);
    const uint32_t from_last = (code->end[length] - 1 - word) >> (LONGEST_CODE - length);
    return code->symbols[code->after[length] - 1 - from_last];
}

/* False unless the code is exactly full. */
static bool build_code(struct code *code, const uint8_t *lengths, unsigned count)
{
    uint32_t end = 0;
    uint16_t used = 0;
    for (unsigned length = 1; length <= LONGEST_CODE; length++) {
        if (!used)
            code->shortest = length;
        for (unsigned symbol = 0; symbol < count; symbol++)
            if (lengths[symbol] == length) {
                code->symbols[used++] = (uint16_t)symbol;
                end += 1U << (LONGEST_CODE - length);
            }
        code->end[length] = end;
        code->after[length] = used;
    }
    return end == 1U << LONGEST_CODE;
}

static uint8_t take_plain_length(struct stream *in)
{
    unsigned length = take(in, 3);
    while (length >= 7 && length <= LONGEST_CODE && take(in, 1))
        length++;
    return (uint8_t)length;
}

/* The main code's lengths are written in `length_code`; the others have none. */
static bool take_code(struct stream *in, struct code *code, unsigned most, unsigned width,
                      const struct code *length_code)
{
    uint8_t lengths[MAIN_SYMBOLS] = {0};
    const unsigned count = take(in, width);
    if (count == 0) { /* There is one symbol, and it takes no bits. */
        *code = (struct code){{1U << LONGEST_CODE}, {1}, 0, code->symbols};
        code->symbols[0] = (uint16_t)take(in, width);
        return code->symbols[0] < most;
    }
    if (count > most)
        return false;
    for (unsigned at = 0; at < count; at++) {
        if (length_code) {
            const unsigned symbol = take_symbol(in, length_code);
            if (symbol > 2)
                lengths[at] = (uint8_t)(symbol - 2);
            else if (symbol > 0) /* a run of zeros */
                at += symbol == 1 ? take(in, 4) + 2 : take(in, 9) + 19;
        } else {
            lengths[at] = take_plain_length(in);
            if (most == LENGTH_SYMBOLS && at == 2)
                at += take(in, 2);
        }
    }
    return build_code(code, lengths, count);
}

struct output {
    uint8_t *bytes;
    uint16_t at, crc;
    uint32_t done, size;
    uint16_t crc_table[UINT8_MAX + 1];
};

static void make_crc_table(struct output *out)
{
    for (unsigned byte = 0; byte <= UINT8_MAX; byte++) {
        unsigned crc = byte;
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? CRC_POLYNOMIAL : 0);
        out->crc_table[byte] = (uint16_t)crc;
    }
}

static inline void put(struct output *out, uint8_t byte)
{
    out->crc = out->crc >> 8 ^ out->crc_table[(uint8_t)(out->crc ^ byte)];
    out->done++;
    out->bytes[out->at++] = byte;
}

static bool unpack_block(struct stream *in, struct output *out)
{
    uint16_t main_symbols[MAIN_SYMBOLS], other_symbols[LENGTH_SYMBOLS];
    struct code main = {.symbols = main_symbols}, other = {.symbols = other_symbols};
    unsigned count = take(in, 16);
    if (!count || !take_code(in, &other, LENGTH_SYMBOLS, LENGTH_WIDTH, NULL) ||
        !take_code(in, &main, MAIN_SYMBOLS, MAIN_WIDTH, &other) ||
        !take_code(in, &other, DISTANCE_SYMBOLS, DISTANCE_WIDTH, NULL))
        return false;
    for (; count && out->done < out->size; count--) {
        const unsigned symbol = take_symbol(in, &main);
        if (symbol < FIRST_MATCH) {
            put(out, (uint8_t)symbol);
            continue;
        }
        const unsigned width = take_symbol(in, &other);
        const unsigned distance = 1 + (width ? 1U << (width - 1) | take(in, width - 1) : 0);
        if (distance > out->done)
            return false;
        unsigned length = MIN(symbol - FIRST_MATCH + SHORTEST_MATCH, out->size - out->done);
        while (length--)
            put(out, out->bytes[(uint16_t)(out->at - distance)]);
    }
    return true;
}

bool lh5_unpack(struct reading *reading, struct module *module, uint8_t *bytes, uint16_t start)
{
    if (module->offset > reading->size || module->packed_size > reading->size - module->offset ||
        (uint64_t)reading->unpacked + module->size > MOST_UNPACKED)
        return false;
    struct stream in = {.reading = reading,
                        .offset = module->offset,
                        .end = module->offset + module->packed_size,
                        .taken = BUFFER_SIZE};
    struct output out = {.at = start, .size = module->size};
    out.bytes = bytes;
    make_crc_table(&out);
    take(&in, 0);

    bool is_sound = true;
    while (module->is_stored && out.done < out.size)
        put(&out, (uint8_t)take(&in, 8));
    while (is_sound && out.done < out.size) {
        reading->unpacked += BLOCK_COST;
        is_sound = reading->unpacked <= MOST_UNPACKED && unpack_block(&in, &out);
    }
    reading->unpacked += out.done;

    const uint32_t stop = in.offset - in.bit_count / 8;
    module->crc = out.crc;
    module->unused = in.end - stop;
    return is_sound && stop <= in.end && !reading->has_failed;
}

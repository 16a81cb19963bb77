#include "rom/screen_text.h"

#include "base/cp437.h"

enum { BLOCK_SIZE = 2000, DELETE = 0x7f, BLANK = 0xff };

/* The text lies in a chain of blocks, so that it never moves. */
struct rom_text {
    struct rom_text *earlier;
    size_t used;
    char bytes[BLOCK_SIZE];
};

void screen_text_add(struct screen_text *text, uint8_t byte)
{
    if (byte < ' ' || byte == DELETE || byte == BLANK)
        byte = ' ';
    if (text->length < SCREEN_WIDTH && (text->length || byte != ' '))
        text->bytes[text->length++] = byte;
}

void screen_text_copy(struct screen_text *text, const struct segment *segment, uint32_t address)
{
    text->length = 0;
    for (uint32_t i = 0; i < SCREEN_WIDTH; i++) {
        const uint8_t byte = segment_byte(segment, address + i);
        if (byte < ' ')
            break;
        screen_text_add(text, byte);
    }
}

const char *screen_text_keep(struct reading *reading, const struct screen_text *text,
                             const char *trimmed)
{
    size_t length = text->length;
    while (length && strchr(trimmed, text->bytes[length - 1]))
        length--;

    struct rom_text *block = reading->rom->text;
    if (!block || block->used + length * CP437_LONGEST_UTF8 >= BLOCK_SIZE) {
        block = reading_allocate(reading, NULL, sizeof *block);
        if (!block)
            return "";
        block->earlier = reading->rom->text;
        block->used = 0;
        reading->rom->text = block;
    }
    char *const start = block->bytes + block->used, *end = start;
    for (size_t i = 0; i < length; i++)
        end = cp437_to_utf8(text->bytes[i], end);
    *end++ = '\0';
    block->used += (size_t)(end - start);
    return start;
}

void screen_text_free_all(struct rom *rom)
{
    while (rom->text) {
        struct rom_text *block = rom->text;
        rom->text = block->earlier;
        free(block);
    }
}

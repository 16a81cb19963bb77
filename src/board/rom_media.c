#include "board/rom_media.h"

enum { PIECE = 512 };

static bool read_woven(const struct medium *medium, uint32_t offset, uint8_t *bytes, size_t count)
{
    const struct woven_medium *woven = (const struct woven_medium *)medium;
    uint8_t piece[PIECE];
    for (size_t start = 0; start < count; start += 2 * PIECE) {
        const size_t end = MIN(count, start + 2 * PIECE);
        for (size_t first = start; first < MIN(end, start + 2); first++) {
            const uint32_t at = offset + (uint32_t)first;
            if (!medium_read(woven->halves[at % 2], at / 2, piece, (end - first + 1) / 2))
                return false;
            for (size_t i = first; i < end; i += 2)
                bytes[i] = piece[(i - first) / 2];
        }
    }
    return true;
}

void medium_weave(struct woven_medium *woven, const struct medium *even, const struct medium *odd)
{
    const uint32_t size = even->size > UINT32_MAX / 2 ? UINT32_MAX : 2 * even->size;
    *woven = (struct woven_medium){{.read = read_woven, .size = size}, {even, odd}};
}

static bool read_flash(const struct medium *medium, uint32_t offset, uint8_t *bytes, size_t count)
{
    const struct medium *memory = ((const struct flash_medium *)medium)->memory;
    return medium_read(memory, offset - medium->size, bytes, count);
}

void medium_of_flash(struct flash_medium *flash, const struct medium *memory, uint32_t size)
{
    *flash = (struct flash_medium){{.read = read_flash, .size = size}, memory};
}

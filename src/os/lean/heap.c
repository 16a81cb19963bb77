#include "os/lean/heap.h"

/* The blocks lie end to end, from `first` to `end`. */
struct block {
    _Alignas(16) size_t units; /* the length with this header, in multiples of the header's size */
    bool used;
};

static struct block *first, *end;

void heap_reset(void)
{
    if (first != end)
        *first = (struct block){(size_t)(end - first), false};
}

/* Makes a block `units` long. It may grow into the free blocks after it, or into new memory. */
static bool resize(struct block *block, size_t units)
{
    size_t room = block->units;
    while (block + room < end && !block[room].used)
        room += block[room].units;
    if (room < units && block + room == end && heap_extend((units - room) * sizeof *block)) {
        end += units - room;
        room = units;
    }
    if (room < units)
        return false;
    if (room > units)
        block[units] = (struct block){room - units, false};
    *block = (struct block){units, true};
    return true;
}

static size_t units_for(size_t size)
{
    return MIN(size, SIZE_MAX / 2) / sizeof(struct block) + 2;
}

void *malloc(size_t size)
{
    struct block *block = first;
    for (; block != end; block += block->units)
        if (!block->used && resize(block, units_for(size)))
            return block + 1;

    block = (struct block *)heap_extend(units_for(size) * sizeof *block);
    if (!block)
        return NULL;
    *block = (struct block){units_for(size), true};
    first = first ? first : block;
    end = block + block->units;
    return block + 1;
}

void free(void *ptr)
{
    if (ptr)
        ((struct block *)ptr)[-1].used = false;
}

void *calloc(size_t nmemb, size_t size)
{
    void *memory = !size || nmemb <= SIZE_MAX / size ? malloc(MAX(nmemb * size, 1)) : NULL;
    return memory ? memset(memory, 0, nmemb * size) : NULL;
}

void *realloc(void *ptr, size_t size)
{
    struct block *block = ptr ? (struct block *)ptr - 1 : NULL;
    if (block && resize(block, units_for(size)))
        return ptr;
    void *moved = malloc(size);
    if (moved && block) {
        memcpy(moved, ptr, (block->units - 1) * sizeof *block);
        free(ptr);
    }
    return moved;
}

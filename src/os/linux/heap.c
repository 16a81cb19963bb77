/*
 * Memory for the static builds' heap, which follows the program's own data. brk() would put it at
 * a random address, and that costs a second system call and a page table.
 */
#include "os/lean/heap.h"

#include <sys/mman.h>

enum { PAGE = 4096, STEP = 16 * PAGE };

extern uint8_t end[]; /* of the data, from the linker */

uint8_t *heap_extend(size_t size)
{
    static uint8_t *next;
    static size_t room;
    if (!next) {
        next = end + -(uintptr_t)end % 16;
        room = -(uintptr_t)next % PAGE;
    }
    if (size > room) {
        const size_t more = size / PAGE * PAGE + STEP;
        if (mmap(next + room, more, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED,
                 -1, 0) == MAP_FAILED)
            return NULL;
        room += more;
    }
    room -= size;
    next += size;
    return next - size;
}

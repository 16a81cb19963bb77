/* Memory for the static builds' heap. */
#include "os/lean/heap.h"

#include <sys/syscall.h>
#include <unistd.h>

enum { STEP = 64 * 1024 };

uint8_t *heap_extend(size_t size)
{
    static uintptr_t used, limit;
    if (!used)
        used = limit = ((uintptr_t)syscall(SYS_brk, 0) + 15) / 16 * 16;
    if (size > limit - used) {
        const uintptr_t wanted = used + size + STEP;
        if (wanted < used || (uintptr_t)syscall(SYS_brk, wanted) != wanted)
            return NULL;
        limit = wanted;
    }
    used += size;
    return (uint8_t *)(used - size); /* NOLINT(performance-no-int-to-ptr): brk returns a number */
}

#include "os/process.h"

#include "os/hostclock.h"
#include "os/lean/heap.h"
#include "os/pc/pc.h"
#include "os/pc/terminal.h"

enum { SIGINT_ON_UNIX = 2 };

enum status process_start(struct diag *diag)
{
    (void)diag;
    return STATUS_OK;
}

void process_finish(void)
{
}

/* Ctrl-C gives ERRORLEVEL 130, the status that it gives on Linux. */
int interrupt_signal(void)
{
    terminal_poll();
    return pc_break ? SIGINT_ON_UNIX : 0;
}

void process_raise(enum process_signal signal)
{
    (void)signal;
    pc_break = true;
}

void process_random(uint8_t *bytes, size_t count)
{
    const uint64_t seed = (uint64_t)hostclock_wall_ns();
    for (size_t i = 0; i < count; i++)
        bytes[i] = (uint8_t)(seed >> (i % 7 + 1) * 8);
}

uint8_t *heap_extend(size_t size)
{
    static size_t used;
    if (size > (size_t)(pc_heap_end - bss_end) - used)
        return NULL;
    used += size;
    return bss_end + used - size;
}

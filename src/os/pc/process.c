#include "os/process.h"

#include "os/hostclock.h"
#include "os/lean/heap.h"
#include "os/pc/console.h"
#include "os/pc/pc.h"
#include "os/pc/terminal.h"

enum { SIGINT_ON_UNIX = 2 };

static bool heap_ran_out;

enum status process_start(struct diag *diag)
{
    (void)diag;
    heap_ran_out = false;
    return STATUS_OK;
}

static const char *way_to_more_memory(void)
{
    if (pc_has_dos())
        return pc_code_is_high ? "free more of the first 640 KiB, or boot rtctool's floppy"
                               : "leave 384 KiB of extended memory free, or boot rtctool's floppy";
    return pc_code_is_high ? "save a backup, and work on it with --image under Linux"
                           : "add extended memory, or work on a backup with --image on another PC";
}

/* The command has said what it could not do. Only here is it known what would help. */
void process_finish(void)
{
    char text[192]; /* a sink that grows would need the heap */
    if (!heap_ran_out)
        return;
    snprintf(text, sizeof text,
             "rtctool: note: this command needs more than the %u KiB that are left for data:\n"
             "  %s\n",
             (unsigned)(pc_heap_end - pc_heap_start) / 1024, way_to_more_memory());
    console_drain_error(&(struct sink){.data = text, .used = strlen(text)});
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
    if (size > (size_t)(pc_heap_end - pc_heap_start) - used) {
        heap_ran_out = true;
        return NULL;
    }
    used += size;
    return pc_heap_start + used - size;
}

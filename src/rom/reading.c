#include "rom/reading.h"

#include "os/process.h"

bool reading_get(struct reading *reading, uint32_t offset, uint8_t *bytes, uint32_t count)
{
    if (reading->has_failed || offset > reading->size || count > reading->size - offset)
        return false;
    reading->has_failed = !medium_read(reading->medium, reading->first + offset, bytes, count) ||
                          interrupt_check(SILENT) != STATUS_OK;
    return !reading->has_failed;
}

void *reading_allocate(struct reading *reading, void *old, size_t size)
{
    void *memory = realloc(old, size);
    if (!memory)
        reading->rom->lacks_memory = true;
    return memory;
}

#include "store/imagefile.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/hostclock.h"
#include "dumps/binary.h"

static bool is_regular_file(const char *path)
{
    struct stat about;
    return strcmp(path, "-") != 0 && stat(path, &about) == 0 && S_ISREG(about.st_mode);
}

bool image_file_is_editable(const struct image_file *file)
{
    return file->source.kind == SOURCE_BINARY && is_regular_file(file->path);
}

static enum status write_back(struct image_file *file)
{
    uint8_t bytes[BINARY_LARGEST];
    memcpy(bytes, file->blob.data, file->blob.size);
    binary_from_image(&file->source.image, bytes, file->blob.size);
    if (memcmp(bytes, file->blob.data, file->blob.size) == 0)
        return STATUS_OK;
    return file_write(file->bus.diag, file->path, &(struct blob){bytes, file->blob.size}, 0600,
                      FILE_UPDATE);
}

static enum status image_file_close(struct bus *bus)
{
    struct image_file *file = (struct image_file *)bus;
    const enum status status = file->keep_writes && file->fd >= 0 ? write_back(file) : STATUS_OK;
    if (file->fd >= 0)
        close(file->fd);
    free(file->blob.data);
    return status;
}

/* An emulator may rewrite the file meanwhile; one that is caught half written is passed over. */
static enum status image_file_yield(struct bus *bus, int64_t span_ns)
{
    struct image_file *file = (struct image_file *)bus;
    struct diag silent = {0};
    struct source fresh;
    hostclock_sleep(span_ns);
    if (is_regular_file(file->path) && source_load(&silent, file->path, &fresh) == STATUS_OK)
        file->source = fresh;
    return STATUS_OK;
}

static enum status load(struct image_file *file, bool for_writing)
{
    struct diag *diag = file->bus.diag;
    const char *name = file_display_name(file->path);
    if (for_writing && is_regular_file(file->path)) {
        TRY(file_open_locked(diag, file->path, &file->fd));
        TRY(file_read_fd(diag, file->fd, file->path, &file->blob));
    } else {
        TRY(file_read(diag, file->path, &file->blob));
    }
    TRY(source_parse(diag, &file->blob, name, &file->source));
    if (for_writing && !image_file_is_editable(file))
        return FAIL(diag, STATUS_UNSUPPORTED,
                    "%s is read-only: only a raw binary image in a regular file can be edited. "
                    "'rtctool --image FILE backup --format raw COPY' makes one",
                    name);
    return STATUS_OK;
}

enum status image_file_open(struct image_file *file, struct diag *diag, const char *path,
                            bool for_writing)
{
    static const struct bus_ops ops = {.yield = image_file_yield, .close = image_file_close};
    *file = (struct image_file){.path = path, .fd = -1};
    memory_open(&file->memory, diag, &file->source.image);
    file->bus = bus_wrapping(&file->memory.bus, &ops);
    const enum status status = load(file, for_writing);
    if (status != STATUS_OK)
        image_file_close(&file->bus);
    return status;
}

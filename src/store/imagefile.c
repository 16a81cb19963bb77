#include "store/imagefile.h"

#include "os/file.h"
#include "os/hostclock.h"

static bool is_regular_file(const char *path)
{
    return !file_is_standard(path) && file_facts(path).regular;
}

/* A write can remove the evidence that placed a file, or make some by chance. */
static void check_placement(struct image_file *file)
{
    const struct placement *was = &file->source.placement;
    SCOPED(source) again = {.request = file->source.request};
    if (source_parse(SILENT, &file->blob, "", &again) != STATUS_OK ||
        again.placement.first != was->first || again.placement.skip != was->skip)
        diag_warn(file->bus.diag,
                  "%s no longer shows where it starts: from now on, give --image-start 0x%02x",
                  file->path, was->first);
}

static enum status write_back(struct image_file *file)
{
    struct sink *sink;
    /* Before a record goes, even bytes that look right have to be known to be on the disk. */
    if (!binary_from_image(&file->source.image, &file->source.placement, &file->blob) &&
        !file->backlog.count)
        return STATUS_OK;
    TRY(file_begin(file->bus.diag, file->path, FILE_UPDATE, &sink));
    sink_write(sink, (const char *)file->blob.data, file->blob.size);
    TRY(file_finish_locked(file->bus.diag, sink, NULL, &file->lock));
    check_placement(file);
    return STATUS_OK;
}

static enum status image_file_close(struct bus *bus)
{
    struct image_file *file = (struct image_file *)bus;
    const bool saves = file->keep_writes && file->lock >= 0;
    const enum status status = saves ? write_back(file) : STATUS_OK;
    ledger_settle(bus->diag, &file->journal, saves ? status : STATUS_NO);
    file_unlock(&file->lock);
    free(file->blob.data);
    source_free(&file->source);
    return status;
}

/* An emulator may rewrite the file meanwhile; one that is caught half written is passed over. */
static enum status image_file_yield(struct bus *bus, int64_t span_ns)
{
    struct image_file *file = (struct image_file *)bus;
    SCOPED(source) other = {.request = file->source.request};
    hostclock_sleep(span_ns);
    if (is_regular_file(file->path) && source_load(SILENT, file->path, &other) == STATUS_OK) {
        const struct source fresh = other;
        other = file->source;
        file->source = fresh;
    }
    return STATUS_OK;
}

static enum status load(struct image_file *file, bool for_writing)
{
    struct diag *diag = file->bus.diag;
    const char *name = file_display_name(file->path);
    const bool regular = is_regular_file(file->path);
    TRY(for_writing && regular ? file_read_locked(diag, file->path, &file->lock, &file->blob)
                               : file_read(diag, file->path, &file->blob));
    TRY(source_parse(diag, &file->blob, name, &file->source));
    file->editable = regular && file->source.kind == SOURCE_BINARY;
    if (file->editable)
        return STATUS_OK;
    free(file->blob.data);
    file->blob.data = NULL;
    if (!for_writing)
        return STATUS_OK;
    return UNSUPPORTED(diag,
                       "%s is read-only: %s. 'rtctool --image FILE backup --format raw COPY' makes "
                       "one",
                       name,
                       file->source.kind == SOURCE_VM
                           ? "the format of a virtual machine's file is not documented, so only a "
                             "raw binary image can be edited"
                           : "only a raw binary image in a regular file can be edited");
}

enum status image_file_open(struct image_file *file, struct diag *diag, const char *path,
                            const char *start, bool for_writing)
{
    static const struct bus_ops ops = {.yield = image_file_yield, .close = image_file_close};
    *file = (struct image_file){.source.request.start = start, .path = path, .lock = -1};
    file->journal = (struct journal){.beside = path, .backlog = &file->backlog};
    memory_open(&file->memory, diag, &file->source.image);
    file->bus = bus_wrapping(&file->memory.bus, &ops);
    const enum status status = load(file, for_writing);
    if (status != STATUS_OK)
        image_file_close(&file->bus);
    return status;
}

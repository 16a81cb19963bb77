/* Files through DOS. */
#include <errno.h>

#include "base/crc.h"
#include "os/pc/dos.h"
#include "os/pc/volume.h"

enum { ANY_ATTRIBUTES = 0x16, FIRST_DISK_ERROR = 19, FAILED_BY_HANDLER = 83 };

/* DOS's transfer area for a search: its state, and the file that it found. */
struct __attribute__((packed)) search {
    uint8_t state[21], attributes;
    uint16_t time, date;
    uint32_t size;
    char name[13];
};

/* The file that is being written, under a temporary name. */
static struct {
    struct path path;
    uint16_t handle;
    uint32_t size, crc;
} draft;

static int last_error(void)
{
    /* MS-DOS says only that INT 24h failed the call. That handler's codes count from 19 here. */
    const uint16_t code = pc_call(DOS, (struct registers){.ax = 0x5900}).ax;
    switch (code == FAILED_BY_HANDLER ? FIRST_DISK_ERROR + pc_disk_error : code) {
    case 2:
    case 3:
    case 15:
    case 18:
        return ENOENT;
    case 5:
    case 32:
        return EACCES;
    case 19:
        return EROFS;
    case 21:
        return ENOMEDIUM;
    case 26:
        return EMEDIUMTYPE;
    case 34:
        return ESTALE;
    case 80:
        return EEXIST;
    case 82:
        return EMFILE;
    default:
        return EIO;
    }
}

/* A call that takes a buffer or a name in DS:DX. Its result stays in `pc_registers`. */
static int call(uint16_t ax, uint16_t bx, uint16_t cx, uintptr_t buffer)
{
    const struct registers in = {ax, bx, cx, PC_OFFSET(buffer), .ds = PC_SEGMENT(buffer)};
    return pc_call(DOS, in).flags & FLAG_CARRY ? last_error() : 0;
}

int dos_read(uint16_t handle, uint8_t *bytes, size_t size, size_t *got)
{
    const int error = call(0x3f00, handle, (uint16_t)MIN(size, 0x8000), (uintptr_t)bytes);
    *got = error ? 0 : pc_registers.ax;
    return error;
}

/* Never writes 0 bytes, which would truncate the file. DOS shows a full disk by a short count. */
int dos_write(uint16_t handle, const uint8_t *bytes, size_t count)
{
    for (size_t part; count; bytes += part, count -= part) {
        part = MIN(count, 0x8000);
        const int error = call(0x4000, handle, (uint16_t)part, (uintptr_t)bytes);
        if (error || pc_registers.ax != part)
            return error ? error : ENOSPC;
    }
    return 0;
}

static int search_step(struct search *search, const char *pattern, struct entry *entry)
{
    call(0x1a00, 0, 0, (uintptr_t)search);
    const int error = call(pattern ? 0x4e00 : 0x4f00, 0, ANY_ATTRIBUTES, (uintptr_t)pattern);
    *entry = (struct entry){"", search->attributes, search->time, search->date, search->size};
    memcpy(entry->name, search->name, sizeof entry->name - 1);
    return error;
}

static int find(const char *path, struct entry *entry)
{
    static struct search search;
    return search_step(&search, path, entry);
}

static int list(const char *folder, unsigned *cursor, struct entry *entry)
{
    static struct search search;
    return search_step(&search, (*cursor)++ ? NULL : TEXT("%s*.*", folder), entry);
}

/* Reads part of a file into `bytes`. If that is NULL, it only computes the CRC of the data. */
static int read_through(const char *path, uint32_t offset, uint8_t *bytes, uint32_t size,
                        uint32_t *crc)
{
    uint8_t part[2048] = {0};
    int error = call(0x3d00, 0, 0, (uintptr_t)path);
    const uint16_t handle = pc_registers.ax;
    if (error)
        return error;
    const struct registers seek = {0x4200, handle, (uint16_t)(offset >> 16),
                                   .dx = (uint16_t)offset};
    error = offset && pc_call(DOS, seek).flags & FLAG_CARRY ? last_error() : 0;
    for (size_t done = 0, got = 0; done < size && !error; done += got) {
        error =
            dos_read(handle, bytes ? bytes + done : part, bytes ? size - done : sizeof part, &got);
        error = error || got ? error : EIO;
        for (size_t i = 0; i < got && !bytes; i++)
            *crc = crc32_add(*crc, part[i]);
    }
    call(0x3e00, handle, 0, 0);
    return error;
}

static int read_file(const char *path, uint32_t offset, uint8_t *bytes, uint32_t size)
{
    return read_through(path, offset, bytes, size, &(uint32_t){0});
}

/* Writes out and discards DOS's buffers. DOS reports no failure for that. Returns `error`. */
static int flush(int error)
{
    call(0x0d00, 0, 0, 0);
    return error;
}

static int rename_file(const char *from, const char *to)
{
    const struct registers in = {0x5600, .dx = PC_OFFSET(from), .ds = PC_SEGMENT(from),
                                 .di = PC_OFFSET(to), .es = PC_SEGMENT(to)};
    return flush(pc_call(DOS, in).flags & FLAG_CARRY ? last_error() : 0);
}

static int remove_file(const char *path)
{
    return flush(call(0x4100, 0, 0, (uintptr_t)path));
}

/* Finds an unused temporary name in the same folder as `beside`. */
static int find_free_name(const char *beside, struct path *free_name)
{
    struct path stem;
    struct entry entry;
    path_shorten(beside, &stem);
    int error = path_shorten(TEXT("%.*sRTCTOOL$", (int)stem.name, stem.text), &stem);
    for (unsigned number = 0; !error && number < 1000; number++) {
        *free_name = path_numbered(&stem, number);
        if ((error = find(free_name->text, &entry)) == ENOENT)
            return 0;
    }
    return error ? error : EMFILE;
}

static int begin(const char *path)
{
    int error = find_free_name(path, &draft.path);
    error = error ? error : call(0x3c00, 0, 0, (uintptr_t)draft.path.text);
    draft.handle = pc_registers.ax;
    draft.size = draft.crc = 0;
    return error;
}

static int append(const uint8_t *bytes, size_t count)
{
    draft.size += count;
    for (size_t i = 0; i < count; i++)
        draft.crc = crc32_add(draft.crc, bytes[i]);
    return dos_write(draft.handle, bytes, count);
}

static void abandon(void)
{
    call(0x3e00, draft.handle, 0, 0);
    remove_file(draft.path.text);
}

/*
 * Gives the draft its real name. DOS cannot rename over a file, so the old file is first renamed
 * out of the way, and is renamed back after a failure.
 */
static int take_place(const char *path, const char *keep_as)
{
    struct entry old;
    struct path aside;
    int error = find(path, &old);
    if (error)
        return error == ENOENT ? rename_file(draft.path.text, path) : error;
    if (!keep_as && (error = find_free_name(path, &aside)))
        return error;
    if ((error = rename_file(path, keep_as ? keep_as : aside.text)))
        return error;
    if ((error = rename_file(draft.path.text, path)))
        return rename_file(keep_as ? keep_as : aside.text, path) ? EINPROGRESS : error;
    if (!keep_as)
        remove_file(aside.text);
    return 0;
}

/* Verifies the draft and puts it in place. Flush first, so that the check reads the disk itself. */
static int commit(const char *path, const char *keep_as)
{
    uint32_t crc = 0;
    int error = flush(call(0x3e00, draft.handle, 0, 0));
    error = error ? error : read_through(draft.path.text, 0, NULL, draft.size, &crc);
    error = error ? error : crc != draft.crc ? EIO : take_place(path, keep_as);
    if (error)
        remove_file(draft.path.text);
    return error;
}

static struct label full_name(const char *path)
{
    struct label name = label_of("%s", path);
    pc_call(DOS, (struct registers){0x6000, .si = PC_OFFSET(path), .ds = PC_SEGMENT(path),
                                    .di = PC_OFFSET(name.text), .es = PC_SEGMENT(name.text)});
    return name;
}

const struct volume dos_volume = {find,   list,    read_file,   begin,       append,
                                  commit, abandon, rename_file, remove_file, full_name};

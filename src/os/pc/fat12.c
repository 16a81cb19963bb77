#include <errno.h>

#include "os/hostclock.h"
#include "os/pc/fat12_table.h"
#include "time/calendar.h"

enum { STEM = 8, LONG_NAME = 0x0f, DELETED = 0xe5, FIRST_END_LINK = 0xff8 };

/* `table` is that of the drive in use. Each operation starts by choosing it. */
static struct table tables[DRIVE_COUNT] = {{.drive = DRIVE_A}, {.drive = DRIVE_B}}, *table = tables;

/* The file that is being written. Its clusters are linked in memory only, until it is committed. */
static struct {
    struct table *table;
    uint16_t first, last;
    uint32_t size;
    size_t waiting;
    uint8_t *buffer;
} draft;

void fat12_forget(void)
{
    for (table = tables; table < tables + DRIVE_COUNT; table++) {
        free(table->sectors);
        free(table->on_disk);
        *table = (struct table){.drive = table->drive};
    }
    table = tables;
}

uint32_t fat12_free_bytes(void)
{
    uint32_t clusters = 0;
    for (uint16_t at = FIRST_CLUSTER; at < table->end_cluster; at++)
        clusters += !table_link(table, at);
    return clusters * table->cluster_sectors * SECTOR_SIZE;
}

static bool is_cluster(uint16_t link)
{
    return link >= FIRST_CLUSTER && link < table->end_cluster;
}

static uint16_t sector_of(uint16_t cluster)
{
    return (uint16_t)(table->data_sector + (cluster - FIRST_CLUSTER) * table->cluster_sectors);
}

static uint32_t cluster_size(void)
{
    return (uint32_t)table->cluster_sectors * SECTOR_SIZE;
}

/* Whether the file's chain is as long as its size says, and ends. */
static bool is_sound(const struct slot *slot)
{
    uint16_t link = slot->cluster;
    uint32_t clusters = slot->size / cluster_size() + (slot->size % cluster_size() != 0);
    if (clusters >= table->end_cluster)
        return false;
    for (; clusters && is_cluster(link); clusters--)
        link = table_link(table, link);
    return !clusters && (slot->size ? link >= FIRST_END_LINK : !link);
}

static void free_chain(uint16_t cluster)
{
    for (uint16_t next; is_cluster(cluster); cluster = next) {
        next = table_link(table, cluster);
        table_set_link(table, cluster, 0);
    }
}

static bool is_free(const struct slot *slot)
{
    return !slot->name[0] || (uint8_t)slot->name[0] == DELETED;
}

static enum drive drive_of(const char *path)
{
    return strncmp(path, "B:", 2) == 0 ? DRIVE_B : DRIVE_A;
}

static const char *without_top_folder(const char *path)
{
    path += strncmp(path, "A:", 2) == 0 || drive_of(path) == DRIVE_B ? 2 : 0;
    return path + (*path == '\\' ? 1 : strncmp(path, ".\\", 2) == 0 ? 2 : 0);
}

static int put_name(struct slot *slot, const char *path)
{
    const char *name = without_top_folder(path);
    const size_t stem = strcspn(name, ".");
    if (strpbrk(name, ":\\"))
        return ENOTDIR;
    memset(slot->name, ' ', sizeof slot->name);
    memcpy(slot->name, name, stem);
    if (name[stem])
        memcpy(slot->name + STEM, name + stem + 1, strlen(name + stem + 1));
    return 0;
}

static int find_slot(const char *path, struct slot **slot)
{
    struct slot wanted;
    table = &tables[drive_of(path)];
    int error = put_name(&wanted, path);
    if (error || (error = table_load(table)))
        return error;
    for (*slot = table->slots; *slot < table->slots + table->slot_count && (*slot)->name[0];
         ++*slot)
        if (!((*slot)->attributes & ENTRY_LABEL) &&
            memcmp((*slot)->name, wanted.name, sizeof wanted.name) == 0)
            return 0;
    return ENOENT;
}

/* Finds a file, and checks that it is sound. With `to_change`, it must not be read-only. */
static int find_file(const char *path, bool to_change, struct slot **slot)
{
    const int error = find_slot(path, slot);
    return error                                                ? error
           : (*slot)->attributes & ENTRY_FOLDER                 ? EISDIR
           : to_change && (*slot)->attributes & ENTRY_READ_ONLY ? EACCES
           : is_sound(*slot)                                    ? 0
                                                                : EUCLEAN;
}

static void describe(const struct slot *slot, struct entry *entry)
{
    char *out = entry->name;
    *entry = (struct entry){"", slot->attributes, slot->time, slot->date, slot->size};
    for (size_t i = 0; i < sizeof slot->name; i++) {
        if (i == STEM && slot->name[i] != ' ')
            *out++ = '.';
        if (slot->name[i] != ' ')
            *out++ = slot->name[i];
    }
}

static int find(const char *path, struct entry *entry)
{
    struct slot *slot;
    const int error = find_slot(path, &slot);
    if (!error)
        describe(slot, entry);
    return error;
}

static int list(const char *folder, unsigned *cursor, struct entry *entry)
{
    table = &tables[drive_of(folder)];
    const int error = *without_top_folder(folder) ? ENOTDIR : table_load(table);
    while (!error && *cursor < table->slot_count && table->slots[*cursor].name[0]) {
        const struct slot *slot = &table->slots[(*cursor)++];
        describe(slot, entry);
        if (!is_free(slot) && !(slot->attributes & ENTRY_LABEL))
            return 0;
    }
    return error ? error : ENOENT;
}

/* Neighbouring clusters are read together, as each read can cost a turn of the disk. */
static int read_file(const char *path, uint32_t offset, uint8_t *bytes, uint32_t size)
{
    uint8_t run[RUN_SECTORS * SECTOR_SIZE];
    struct slot *slot;
    int error = find_file(path, false, &slot);
    size = error || offset > slot->size ? 0 : MIN(size, slot->size - offset);
    uint16_t first = size ? slot->cluster : 0;
    for (; size && offset >= cluster_size(); offset -= cluster_size())
        first = table_link(table, first);
    for (; size && !error; offset = 0) {
        uint16_t last = first;
        uint32_t length = cluster_size();
        for (; length < sizeof run && table_link(table, last) == last + 1; length += cluster_size())
            last++;
        error = disk_transfer(table->drive, false, sector_of(first),
                              (uint16_t)(length / SECTOR_SIZE), run);
        length = MIN(length - offset, size);
        memcpy(bytes, run + offset, length);
        bytes += length;
        size -= length;
        first = table_link(table, last);
    }
    return error;
}

static int begin(const char *path)
{
    table = &tables[drive_of(path)];
    int error = put_name(&(struct slot){0}, path);
    if (error || (error = table_load_for_writing(table)))
        return error;
    memset(&draft, 0, sizeof draft);
    draft.table = table;
    draft.buffer = malloc((size_t)RUN_SECTORS * SECTOR_SIZE);
    return draft.buffer ? 0 : ENOMEM;
}

/*
 * Whether a cluster is free to use. One whose FAT entry spans two sectors is never used, since that
 * entry could be left half written.
 */
static bool is_available(uint16_t cluster)
{
    return is_cluster(cluster) && !table_link(table, cluster) &&
           cluster * 3 / 2 % SECTOR_SIZE != SECTOR_SIZE - 1;
}

static bool extend_draft(void)
{
    uint16_t cluster = (uint16_t)MAX(draft.last + 1, FIRST_CLUSTER);
    while (is_cluster(cluster) && !is_available(cluster))
        cluster++;
    if (!is_cluster(cluster))
        return false;
    table_set_link(table, cluster, LAST_LINK);
    if (draft.last)
        table_set_link(table, draft.last, cluster);
    draft.first = draft.first ? draft.first : cluster;
    draft.last = cluster;
    return true;
}

static int write_waiting(void)
{
    int error = 0;
    memset(draft.buffer + draft.waiting, 0, (size_t)RUN_SECTORS * SECTOR_SIZE - draft.waiting);
    for (size_t done = 0, length; done < draft.waiting && !error; done += length) {
        if (!extend_draft())
            return ENOSPC;
        const uint16_t sector = sector_of(draft.last);
        for (length = cluster_size();
             done + length < draft.waiting && is_available((uint16_t)(draft.last + 1));
             length += cluster_size())
            extend_draft();
        error = disk_write_verified(table->drive, sector, (uint16_t)(length / SECTOR_SIZE),
                                    draft.buffer + done);
    }
    draft.waiting = 0;
    return error;
}

static int append(const uint8_t *bytes, size_t count)
{
    int error = 0;
    table = draft.table;
    draft.size += (uint32_t)count;
    for (size_t i = 0; i < count && !error; i++) {
        draft.buffer[draft.waiting++] = bytes[i];
        if (draft.waiting == (size_t)RUN_SECTORS * SECTOR_SIZE)
            error = write_waiting();
    }
    return error;
}

static void abandon(void)
{
    table = draft.table;
    free_chain(draft.first);
    free(draft.buffer);
}

/* If the disk does not take the change, the old entry is written back. */
static int change_slot(struct slot *slot, struct slot wanted, bool *in_doubt)
{
    const struct slot old = *slot;
    *slot = wanted;
    const int error = table_save_folder(table);
    if (error) {
        *slot = old;
        *in_doubt = table_save_folder(table) != 0;
    }
    return error;
}

/* Deletes a file's long name, which Windows and Linux keep in the entries before its own. */
static void drop_long_name(struct slot *slot)
{
    while (slot-- > table->slots && slot->attributes == LONG_NAME)
        slot->name[0] = (char)DELETED;
    table_save_folder(table);
}

static int rename_slot(struct slot *slot, const char *to)
{
    struct slot renamed = *slot, *other;
    int error = find_slot(to, &other);
    if (error != ENOENT)
        return error ? error : EEXIST;
    put_name(&renamed, to);
    if (!(error = change_slot(slot, renamed, &(bool){false})))
        drop_long_name(slot);
    return error;
}

static struct slot slot_for_draft(const char *path)
{
    const struct civil now = civil_from_seconds(hostclock_wall_ns() / NS_PER_S);
    struct slot slot = {.attributes = ENTRY_ARCHIVE,
                        .time = (uint16_t)(now.hour << 11 | now.minute << 5 | now.second / 2),
                        .date = (uint16_t)(MAX(now.year - 1980, 0) << 9 | now.month << 5 | now.day),
                        draft.first,
                        draft.size};
    put_name(&slot, path);
    return slot;
}

/*
 * Writes the draft's data, the FAT and the directory entry. `*in_doubt` is set after a failure that
 * may have left the directory on the disk changed.
 */
static int publish(const char *path, const char *keep_as, bool *in_doubt)
{
    struct slot *old, *slot = draft.table->slots;
    int error = find_file(path, true, &old);
    if (error && error != ENOENT)
        return error;
    old = error ? NULL : old;
    while (slot < table->slots + table->slot_count && !is_free(slot))
        slot++;
    slot = old && !keep_as ? old : slot;
    if (slot == table->slots + table->slot_count)
        return EMFILE;

    const uint16_t replaced = old && slot == old ? old->cluster : 0;
    if ((error = write_waiting()) || (error = table_save_fat(table)) ||
        (old && keep_as && (error = rename_slot(old, keep_as))))
        return error;
    if ((error = change_slot(slot, slot_for_draft(path), in_doubt))) {
        if (old && keep_as && !*in_doubt)
            *in_doubt = rename_slot(old, path) != 0;
        return error;
    }
    draft.first = replaced; /* so that abandon() frees the old file's clusters */
    return 0;
}

/* Once the name is on the disk the file is saved, even if the old clusters cannot be freed. */
static int commit(const char *path, const char *keep_as)
{
    bool in_doubt = false;
    const int error = publish(path, keep_as, &in_doubt);
    draft.first = in_doubt ? 0 : draft.first;
    abandon();
    if (error != ESTALE)
        table_save_fat(table);
    return in_doubt ? EINPROGRESS : error;
}

static int rename_file(const char *from, const char *to)
{
    struct slot *slot;
    int error =
        drive_of(from) == drive_of(to) ? table_load_for_writing(&tables[drive_of(from)]) : EXDEV;
    return error || (error = find_file(from, true, &slot)) ? error : rename_slot(slot, to);
}

static int remove_file(const char *path)
{
    struct slot *slot;
    int error = table_load_for_writing(&tables[drive_of(path)]);
    if (error || (error = find_file(path, true, &slot)))
        return error;
    struct slot deleted = *slot;
    deleted.name[0] = (char)DELETED;
    if ((error = change_slot(slot, deleted, &(bool){false})))
        return error;
    drop_long_name(slot);
    free_chain(slot->cluster);
    table_save_fat(table);
    return 0;
}

static struct label full_name(const char *path)
{
    return label_of("%s%s", drive_of(path) == DRIVE_B ? "B:" : "", without_top_folder(path));
}

const struct volume fat12_volume = {find,   list,    read_file,   begin,       append,
                                    commit, abandon, rename_file, remove_file, full_name};

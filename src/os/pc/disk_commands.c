#include "os/pc/disk_commands.h"

#include <ctype.h>
#include <errno.h>

#include "base/escape.h"
#include "base/text.h"
#include "base/wrap.h"
#include "os/file.h"
#include "os/pc/fat12.h"
#include "os/process.h"

enum { COPY_PIECE = 32 * 1024 }; /* large, since each change of drive waits for a motor */

/* Whether the word is a drive alone, as in "b:" or "B:\". */
static bool is_drive(const char *word)
{
    return *word && word[1] == ':' && !word[2 + strspn(word + 2, "\\/")];
}

enum status run_dir(struct diag *diag, char **operands)
{
    struct sink *screen = diag->stream;
    struct entry file;
    int error;
    const char *drive = *operands ? *operands : "A:";
    if (!is_drive(drive))
        return BAD_INPUT(diag, "'dir' takes A: or B:, not %s", drive);
    const char folder[] = {(char)toupper((unsigned char)*drive), ':', '\0'};
    for (unsigned cursor = 0; !(error = volume->list(folder, &cursor, &file));) {
        escape_terminal(
            screen,
            TEXT("%-12s %8s  %d-%02d-%02d %02d:%02d", file.name,
                 file.attributes & ENTRY_FOLDER ? "folder" : TEXT("%u", (unsigned)file.size),
                 1980 + (file.date >> 9), file.date >> 5 & 15, file.date & 31, file.time >> 11,
                 file.time >> 5 & 63));
        sink_put(screen, "\n");
    }
    if (error != ENOENT)
        return UNREACHABLE(diag, "cannot list the disk: %s", volume_error_text(error));
    sink_format(screen, "%u bytes free\n", (unsigned)fat12_free_bytes());
    return STATUS_OK;
}

enum status run_type(struct diag *diag, char **operands)
{
    enum { LONGEST_SHOWN = 2000 };
    const char *path = *operands;
    SCOPED(blob) text = {0};
    TRY(file_read(diag, path, &text));
    TRY(diag_within(diag, text_decode(diag, &text), "%s: ", path));
    for (char *line = (char *)text.data, *end; *line; line = end) {
        end = line + strcspn(line, "\n");
        if (end - line > LONGEST_SHOWN) /* its copy would take as much memory again */
            end = line + LONGEST_SHOWN + strcspn(line + LONGEST_SHOWN, " \n");
        if (*end)
            *end++ = '\0';
        struct sink shown = {0};
        escape_terminal(&shown, line);
        sink_put(&shown, "\n");
        wrap_into(diag->stream, &shown);
    }
    return STATUS_OK;
}

enum status run_del(struct diag *diag, char **operands)
{
    const char *typed = *operands;
    struct path path;
    int error = path_shorten(typed, &path);
    if (!error && path.cut)
        return BAD_INPUT(diag, "%s is too long for a name here: 'dir' shows the short ones", typed);
    error = error ? error : volume->remove(path.text);
    return error ? UNREACHABLE(diag, "cannot delete %s: %s", typed, volume_error_text(error))
                 : STATUS_OK;
}

static int copy_contents(const char *from, uint32_t size, struct sink *file)
{
    uint8_t *piece = malloc(COPY_PIECE);
    int error = piece ? 0 : ENOMEM;
    for (uint32_t at = 0; at < size && !error && !file->error; at += COPY_PIECE) {
        const uint32_t length = MIN(size - at, COPY_PIECE);
        error = interrupt_signal() ? EINTR : volume->read(from, at, piece, length);
        if (!error)
            file->error = volume->append(piece, length);
    }
    free(piece);
    return error;
}

enum status run_copy(struct diag *diag, char **operands)
{
    struct path from;
    struct entry entry;
    struct sink *file;
    if (operands[2] && !text_is(operands[2], "--force"))
        return BAD_INPUT(diag, "only --force may follow the two names, not %s", operands[2]);
    int error = path_shorten(operands[0], &from);
    if (error || (error = volume->find(from.text, &entry)))
        return UNREACHABLE(diag, "cannot open %s: %s", operands[0], volume_error_text(error));
    if (entry.attributes & ENTRY_FOLDER)
        return BAD_INPUT(diag, "%s is not a regular file", operands[0]);
    const struct label to = label_of("%s%s", operands[1], is_drive(operands[1]) ? entry.name : "");
    if (file_is_same(from.text, to.text))
        return BAD_INPUT(diag, "%s cannot be copied onto itself", operands[0]);

    TRY(file_begin(diag, to.text, operands[2] ? FILE_KEEP_OLD : FILE_NEW, &file));
    if ((error = copy_contents(from.text, entry.size, file))) {
        volume->abandon();
        TRY(interrupt_check(diag));
        return UNREACHABLE(diag, "cannot read %s: %s", operands[0], volume_error_text(error));
    }
    TRY(file_finish(diag, file, NULL));
    sink_format(diag->stream, "copied and verified %u bytes\n", (unsigned)entry.size);
    return STATUS_OK;
}

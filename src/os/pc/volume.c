#include "os/pc/volume.h"

#include <ctype.h>
#include <errno.h>

enum { STEM_LENGTH = 8, EXTENSION_LENGTH = 3 };

const struct volume *volume;
const char *volume_home = "";

int path_shorten(const char *typed, struct path *path)
{
    size_t used = 0, room = STEM_LENGTH, dots = 0;
    *path = (struct path){0};
    for (; *typed; typed++) {
        if (used + 1 + EXTENSION_LENGTH + 1 >= sizeof path->text || (uint8_t)*typed <= ' ' ||
            strchr("\"*+,;<=>?[]|", *typed))
            return EINVAL;
        if (strchr(":/\\", *typed)) {
            path->name = used + 1;
            room = STEM_LENGTH;
            dots = 0;
        } else if (*typed == '.') {
            room = EXTENSION_LENGTH;
            dots++;
        } else if (room) {
            room--;
        } else {
            path->cut = true;
            continue;
        }
        path->text[used++] = (char)(*typed == '/' ? '\\' : toupper((unsigned char)*typed));
    }
    if (used == path->name || path->text[path->name] == '.' || dots > 1)
        return EINVAL;
    if (path->text[used - 1] == '.')
        path->text[used - 1] = '\0';
    return 0;
}

struct path path_numbered(const struct path *path, unsigned number)
{
    struct path numbered = *path;
    char *stem = numbered.text + numbered.name;
    snprintf(stem + strcspn(stem, "."), 1 + EXTENSION_LENGTH + 1, ".%03u", number % 1000);
    return numbered;
}

const char *volume_error_text(int error)
{
    switch (error) {
    case EINVAL:
        return "that is no DOS name, such as PC.BAK";
    case ENOSPC:
        return "the disk is full";
    case EMFILE:
        return "the disk has no room for another name";
    case EROFS:
        return "the disk is write-protected";
    case ESTALE:
        return "the disk was changed in the middle of the command";
    case EIO:
    case EINPROGRESS:
        return "the disk or its drive is failing";
    case ENOMEDIUM:
        return "the drive is not ready, or has no disk";
    case ENODEV:
        return "the BIOS knows no drive B:";
    case ENOTSUP:
        return "nothing can be saved on the CD";
    case EMEDIUMTYPE:
        return "the disk is not formatted for DOS";
    case EUCLEAN:
        return "the disk's file system is damaged";
    case ENOTDIR:
        return "only the top folders of A: and B: can be reached";
    case EISDIR:
        return "it is a folder or a device";
    case EACCES:
        return "it is read-only, or in use";
    default:
        return strerror(error);
    }
}

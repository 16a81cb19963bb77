#include "files/textfile.h"

enum status textfile_load(struct diag *diag, const char *path, char **text)
{
    struct blob blob;
    TRY(file_read(diag, path, &blob));
    const enum status status = text_decode(diag, &blob);
    *text = (char *)blob.data;
    return diag_within(diag, status, "%s: ", file_display_name(path));
}

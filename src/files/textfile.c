#include "files/textfile.h"

enum status textfile_load(struct diag *diag, const char *path, char **text)
{
    struct blob blob;
    const enum status read = file_read(diag, path, &blob);
    const enum status status = read == STATUS_OK ? text_decode(diag, &blob) : STATUS_OK;
    *text = (char *)blob.data;
    TRY(read);
    return diag_within(diag, status, "%s: ", file_display_name(path));
}

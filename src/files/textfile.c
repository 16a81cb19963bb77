#include "files/textfile.h"

#include <stdlib.h>

enum status textfile_load(struct diag *diag, const char *path, char **text)
{
    struct blob blob;
    TRY(file_read(diag, path, &blob));
    const enum status status = text_decode(diag, &blob);
    if (status == STATUS_OK) {
        *text = (char *)blob.data;
        return STATUS_OK;
    }
    free(blob.data);
    diag_prefix(diag, "%s: ", file_display_name(path));
    return status;
}

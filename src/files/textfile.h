/* Reading a text file, however it was saved. */
#pragma once

#include "base/text.h"
#include "os/file.h"

/* "-" is standard input. The caller frees `*text`, even after a failure. */
enum status textfile_load(struct diag *diag, const char *path, char **text);

/* Writing a file in a folder that is already open. */
#pragma once

#include "os/file.h"

/* As file_begin(). It takes over `folder`; `path` is for messages, and has to outlive the sink. */
enum status writer_begin(struct diag *diag, int folder, const char *name, const char *path,
                         enum file_policy policy, struct sink **sink);

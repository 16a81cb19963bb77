#pragma once

#include "os/linux/destination.h"

/*
 * As file_begin(). It takes ownership of the destination's folder. `path` is for messages, and has
 * to outlive the sink.
 */
enum status writer_begin(struct diag *diag, const struct destination *destination, const char *path,
                         enum file_policy policy, struct sink **sink);

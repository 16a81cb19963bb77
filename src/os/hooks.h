/* The settings of the boot hooks. */
#pragma once

#include "base/util.h"

/* Where the settings are. NULL on a platform that has no hooks. */
extern const char *const hooks_settings_path;

/*
 * The options that the boot hook gives `time hctosys`, with spaces between them. They come from
 * malloc; NULL if there is no memory. A setting that only a shell could work out is passed over.
 */
char *hooks_boot_options(void);

#include "os/hooks.h"

const char *const hooks_settings_path = NULL;

char *hooks_boot_options(void)
{
    return NULL;
}

/* Reads the plain assignments that mean the same to a shell and to systemd's EnvironmentFile. */
#include "os/hooks.h"

#include "os/file.h"

const char *const hooks_settings_path = "/etc/default/rtctool";

struct setting {
    const char *assignment, *value;
    size_t length;
};

static void take_value(const char *value, struct setting *setting)
{
    const char *ends = *value == '"' ? "\"" : *value == '\'' ? "'" : NULL;
    value += ends != NULL;
    const size_t length = strcspn(value, ends ? ends : " \t\r\n;");
    if (strcspn(value, "$`") >= length)
        *setting = (struct setting){setting->assignment, value, length};
}

/* The last assignment counts. */
static void find_setting(const char *text, struct setting *setting)
{
    for (const char *at = text; *at; at += strcspn(at, "\n")) {
        at += strspn(at, " \t\r\n");
        if (strncmp(at, "export ", strlen("export ")) == 0)
            at += strlen("export ");
        if (strncmp(at, setting->assignment, strlen(setting->assignment)) == 0)
            take_value(at + strlen(setting->assignment), setting);
    }
}

char *hooks_boot_options(void)
{
    struct setting settings[] = {{"FLOOR_OPTION=", "--floor", strlen("--floor")},
                                 {"RTCTOOL_OPTIONS=", "", 0},
                                 {"HCTOSYS_OPTIONS=", "", 0}};
    SCOPED(blob) file = {0};
    char *options;
    if (file_read(SILENT, hooks_settings_path, &file) == STATUS_OK) {
        file.data[file.size] = '\0';
        for (size_t i = 0; i < COUNT(settings); i++)
            find_setting((const char *)file.data, &settings[i]);
    }
    if (asprintf(&options, "%.*s %.*s %.*s", (int)settings[0].length, settings[0].value,
                 (int)settings[1].length, settings[1].value, (int)settings[2].length,
                 settings[2].value) < 0)
        return NULL;
    for (char *at = options; (at = strpbrk(at, "\t\r\n\\"));)
        *at = ' ';
    return options;
}

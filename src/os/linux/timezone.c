/*
 * glibc and musl agree on a TZ that is a zone file's full path, or a complete POSIX rule. They
 * differ on everything else. For example, musl ignores TZDIR, and takes EST5EDT for a rule with no
 * dates, under which it is always summer.
 */
#include "os/linux/timezone.h"

#include <fcntl.h>
#include <limits.h>
#include <regex.h>
#include <unistd.h>

#include "base/label.h"
#include "os/hostclock.h"

/* The parts of a rule such as CET-1CEST,M3.5.0,M10.5.0/3, as regular expressions. */
#define NAME "([A-Za-z]{3,}|<[-+A-Za-z0-9]{3,}>)"
#define MINUTES_AND_SECONDS "(:[0-5]?[0-9]){0,2}"
#define OFFSET "[-+]?([01]?[0-9]|2[0-4])" MINUTES_AND_SECONDS
#define DAY_OF_YEAR "J?([012]?[0-9]?[0-9]|3[0-5][0-9]|36[0-5])"
#define DAY_OF_MONTH "M(0?[1-9]|1[0-2])\\.[1-5]\\.[0-6]"
#define CHANGE ",(" DAY_OF_YEAR "|" DAY_OF_MONTH ")(/[-+]?1?[0-9]?[0-9]" MINUTES_AND_SECONDS ")?"
#define WINTER NAME OFFSET
#define SUMMER NAME "(" OFFSET ")?"

/* As in glibc, a rule with no dates changes on those of the United States. */
#define DEFAULT_CHANGES ",M3.2.0,M11.1.0"

static struct label unknown;

static bool matches(const char *text, const char *pattern)
{
    regex_t compiled;
    if (regcomp(&compiled, pattern, REG_EXTENDED | REG_NOSUB) != 0)
        return false;
    const bool found = regexec(&compiled, text, 0, NULL, 0) == 0;
    regfree(&compiled);
    return found;
}

static bool find_zone_file(const char *name, char full_path[PATH_MAX])
{
    const char *folder = getenv("TZDIR");
    char path[PATH_MAX], magic[4];
    if (!folder || !*folder)
        folder = "/usr/share/zoneinfo";
    snprintf(path, sizeof path, "%s/%s", *name == '/' ? "" : folder, name);
    const int file =
        realpath(path, full_path) ? open(full_path, O_RDONLY | O_NONBLOCK | O_CLOEXEC) : -1;
    if (file < 0)
        return false;
    const bool found =
        read(file, magic, sizeof magic) == sizeof magic && memcmp(magic, "TZif", sizeof magic) == 0;
    close(file);
    return found;
}

/* The files under right/ count leap seconds, which only glibc can do, so take the usual file. */
static void drop_leap_seconds(char path[PATH_MAX])
{
    char *right = strstr(path, "/zoneinfo/right/");
    if (right) {
        const char *rest = right + strlen("/zoneinfo/right");
        memmove(right + strlen("/zoneinfo"), rest, strlen(rest) + 1);
    }
}

/* A file comes before a rule of the same name, such as EST5EDT, since it also knows the past. */
void timezone_normalise(void)
{
    const char *typed = getenv("TZ");
    const char *name = typed ? typed + (*typed == ':') : "/etc/localtime";
    char zone[PATH_MAX];
    if (!*name || strcmp(name, "UTC") == 0 || strcmp(name, "GMT") == 0) {
        snprintf(zone, sizeof zone, "%s0", *name ? name : "UTC");
    } else if (find_zone_file(name, zone)) {
        drop_leap_seconds(zone);
    } else if (!typed) {
        return; /* with no /etc/localtime, both libraries use UTC */
    } else if (matches(name, "^" WINTER "(" SUMMER CHANGE CHANGE ")?$")) {
        snprintf(zone, sizeof zone, "%s", name);
    } else if (matches(name, "^" WINTER SUMMER "$")) {
        snprintf(zone, sizeof zone, "%s" DEFAULT_CHANGES, name);
    } else {
        unknown = label_of("%s", typed);
        snprintf(zone, sizeof zone, "UTC0");
    }
    setenv("TZ", zone, 1);
}

const char *hostclock_unknown_zone(void)
{
    return *unknown.text ? unknown.text : NULL;
}

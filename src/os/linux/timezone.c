/*
 * glibc and musl agree on a TZ that is a zone file's full path, or a complete POSIX rule. They
 * differ on everything else. For example, musl ignores TZDIR, and takes EST5EDT for a rule with no
 * dates, under which it is always summer.
 */
#include "os/linux/timezone.h"

#include <fcntl.h>
#include <limits.h>
#include <unistd.h>

#include "base/label.h"
#include "os/hostclock.h"

#define LETTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
#define DIGITS "0123456789"

/* As in glibc, a rule with no dates changes on those of the United States. */
#define DEFAULT_CHANGES ",M3.2.0,M11.1.0"

static struct label unknown;

/*
 * These read the parts of a rule such as CET-1CEST,M3.5.0,M10.5.0/3. Each says whether its part is
 * at `*at`, and moves past it.
 */
static bool take(const char **at, char wanted)
{
    const bool found = **at == wanted;
    *at += found;
    return found;
}

static bool take_number(const char **at, size_t most_digits, long least, long most)
{
    const size_t digits = strspn(*at, DIGITS);
    const long value = strtol(*at, NULL, 10);
    *at += digits;
    return digits && digits <= most_digits && value >= least && value <= most;
}

static bool take_name(const char **at)
{
    const bool quoted = take(at, '<');
    const size_t length = strspn(*at, quoted ? LETTERS DIGITS "+-" : LETTERS);
    *at += length;
    return length >= 3 && (!quoted || take(at, '>'));
}

static bool take_hours(const char **at, long most)
{
    *at += **at == '+' || **at == '-';
    bool good = take_number(at, most < 100 ? 2 : 3, 0, most);
    for (int part = 0; good && part < 2 && take(at, ':'); part++)
        good = take_number(at, 2, 0, 59);
    return good;
}

static bool take_day(const char **at)
{
    if (take(at, 'M'))
        return take_number(at, 2, 1, 12) && take(at, '.') && take_number(at, 1, 1, 5) &&
               take(at, '.') && take_number(at, 1, 0, 6);
    take(at, 'J');
    return take_number(at, 3, 0, 365);
}

/* What has to be added to make a rule complete, which may be "". NULL if it is no rule. */
static const char *rule_ending(const char *at)
{
    if (!take_name(&at) || !take_hours(&at, 24))
        return NULL;
    if (!*at)
        return "";
    if (!take_name(&at) || (*at && *at != ',' && !take_hours(&at, 24)))
        return NULL;
    if (!*at)
        return DEFAULT_CHANGES;
    for (int change = 0; change < 2; change++)
        if (!take(&at, ',') || !take_day(&at) || (take(&at, '/') && !take_hours(&at, 199)))
            return NULL;
    return *at ? NULL : "";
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
    const char *ending = rule_ending(name);
    char zone[PATH_MAX];
    if (!*name || strcmp(name, "UTC") == 0 || strcmp(name, "GMT") == 0) {
        snprintf(zone, sizeof zone, "%s0", *name ? name : "UTC");
    } else if (find_zone_file(name, zone)) {
        drop_leap_seconds(zone);
    } else if (!typed) {
        return; /* with no /etc/localtime, both libraries use UTC */
    } else if (ending) {
        snprintf(zone, sizeof zone, "%s%s", name, ending);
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

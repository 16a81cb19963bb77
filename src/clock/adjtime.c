#include "clock/adjtime.h"

#include <errno.h>

#include "base/number.h"
#include "files/textfile.h"
#include "os/machine.h"
#include "time/calendar.h"

enum { LONGEST_FILE = 4096, START_OF_1980_S = 315532800 };

#define US_PER_S INT64_C(1000000)
#define LATEST_S INT64_C(7000000000) /* the year 2191 */

/* A number of seconds, as microseconds. */
static enum status parse_seconds(struct diag *diag, const char *what, char *word, int64_t limit_s,
                                 int64_t *value_us)
{
    char *comma = strchr(word, ','); /* old hwclocks wrote the locale's decimal mark */
    if (comma)
        *comma = '.';
    if (!fixed_scan(word, 6, limit_s * US_PER_S, value_us))
        return BAD_INPUT(diag, "bad %s '%.40s'", what, word);
    return STATUS_OK;
}

static enum status parse_moment(struct diag *diag, const char *what, char *word, int64_t *unix_s)
{
    TRY(parse_seconds(diag, what, word, LATEST_S, unix_s));
    *unix_s /= US_PER_S;
    return STATUS_OK;
}

static enum status parse_drift(struct diag *diag, char *line, struct adjtime *adjtime)
{
    char *factor = word_next(&line);
    char *adjusted = word_next(&line);
    char *remainder = word_next(&line);
    if (!adjusted || word_next(&line))
        return BAD_INPUT(diag, "expected 'FACTOR LAST_ADJUST 0.000000'");
    TRY(parse_seconds(diag, "drift factor", factor, US_PER_S * US_PER_S, &adjtime->factor_us));
    TRY(parse_moment(diag, "time of the last adjustment", adjusted, &adjtime->adjusted_s));
    if (!remainder && adjtime->adjusted_s > 0 && adjtime->adjusted_s < START_OF_1980_S) {
        diag_warn(diag, "ignoring the drift: the time of the last adjustment is cut short");
        adjtime->factor_us = 0;
    }
    if (remainder)
        TRY(parse_seconds(diag, "remainder", remainder, S_PER_DAY, &adjtime->remainder_us));
    if (llabs(adjtime->factor_us) > ADJTIME_MAX_FACTOR_US) {
        diag_warn(diag, "ignoring a drift factor of %s s a day: no crystal is that far off",
                  label_decimal(adjtime->factor_us, 6).text);
        adjtime->factor_us = 0;
    }
    return STATUS_OK;
}

static enum status parse_line(struct diag *diag, char *line, int place, struct adjtime *adjtime)
{
    /* Accept the timescale on any line, in case the lines before it are missing. */
    if (text_is(line, "UTC") || text_is(line, "LOCAL")) {
        if (adjtime->has_timescale)
            return BAD_INPUT(diag, "the timescale is given twice");
        adjtime->has_timescale = true;
        adjtime->local = text_is(line, "LOCAL");
        return STATUS_OK;
    }
    if (place == 1)
        return parse_drift(diag, line, adjtime);
    if (place == 2)
        return parse_moment(diag, "time of the last calibration", line, &adjtime->calibrated_s);
    if (place > 3)
        return BAD_INPUT(diag, "expected three lines only");
    return BAD_INPUT(diag, "expected UTC or LOCAL, not '%.40s'", line);
}

enum status adjtime_parse(struct diag *diag, char *text, struct adjtime *adjtime)
{
    *adjtime = (struct adjtime){.exists = true};
    struct lines lines = {0};
    lines.rest = text;
    enum status status = STATUS_OK;
    int place = 0;
    for (char *line; (line = lines_next(&lines));) {
        struct adjtime read = *adjtime;
        if (*line == '#')
            continue;
        struct diag *const first = status == STATUS_OK ? diag : SILENT;
        if (lines_blame(first, &lines, parse_line(first, line, ++place, &read)) != STATUS_OK) {
            status = STATUS_USAGE;
            continue;
        }
        *adjtime = read;
        adjtime->good_lines++;
    }
    return status;
}

/* Whether `path` is this system's adjtime file, or that of a root mounted by an initramfs. */
static bool is_system_adjtime(const char *path)
{
    const char *tail = machine_adjtime_path ? strstr(path, machine_adjtime_path) : NULL;
    return machine_adjtime_path && ((tail && strcmp(tail, machine_adjtime_path) == 0) ||
                                    file_is_same(path, machine_adjtime_path));
}

enum status adjtime_load(struct diag *diag, const char *path, struct adjtime *adjtime)
{
    *adjtime = (struct adjtime){0};
    SCOPED(blob) file = {0};
    const enum status read = file_is_standard(path) ? STATUS_NO : file_read(diag, path, &file);
    if (read != STATUS_OK)
        return read != STATUS_NO && file_facts(path).exists ? read : STATUS_OK;
    const bool zeroed = text_decode(diag, &file) != STATUS_OK;
    /* A crash can leave zeros in place of a block. */
    for (size_t i = 0; zeroed && i < file.size; i++)
        file.data[i] = file.data[i] ? file.data[i] : '\n';
    TRY(zeroed ? text_decode(diag, &file) : STATUS_OK);

    const enum status status = adjtime_parse(diag, (char *)file.data, adjtime);
    /*
     * Refuse a file that does not look like an adjtime file: setting the clock would overwrite it.
     */
    if (status != STATUS_OK && !is_system_adjtime(path) &&
        (!adjtime->good_lines || file.size > LONGEST_FILE))
        return diag_within(diag, status, "%s: ", path);
    if (status != STATUS_OK || zeroed || (!adjtime->good_lines && file_facts(path).regular))
        diag_warn(
            diag, "%s is %s; going on with %s and %s. 'rtctool time systohc' writes it afresh",
            path,
            status != STATUS_OK ? TEXT("damaged (%.200s)", diag->message)
            : zeroed            ? "damaged (it holds zeros)"
                                : "empty",
            adjtime->factor_us ? "its drift" : "no drift", adjtime->local ? "local time" : "UTC");
    return STATUS_OK;
}

enum status adjtime_save(struct diag *diag, const char *path, const struct adjtime *adjtime)
{
    if (strcmp(path, "/dev/null") == 0)
        return STATUS_OK;
    struct sink *file;
    enum status status = file_begin(diag, path, FILE_UPDATE_PUBLIC, &file);
    if (status == STATUS_OK) {
        sink_format(file, "%s %lld %s\n%lld\n%s\n", label_fixed(adjtime->factor_us, 6).text,
                    (long long)adjtime->adjusted_s, label_fixed(adjtime->remainder_us, 6).text,
                    (long long)adjtime->calibrated_s, adjtime->local ? "LOCAL" : "UTC");
        status = file_finish(diag, file, NULL);
    }
    if (status == STATUS_OK || errno != EROFS)
        return status;
    diag_note(diag, "%s was not updated: the file system is read-only", path);
    return STATUS_OK;
}

int64_t adjtime_correction_ns(const struct adjtime *adjtime, int64_t rtc_s)
{
    if (adjtime->adjusted_s <= 0) /* drift since 1970 would be nonsense */
        return 0;
    const int64_t since_s = rtc_s - adjtime->adjusted_s;
    return (since_s / S_PER_DAY * adjtime->factor_us + adjtime->remainder_us) * NS_PER_US +
           since_s % S_PER_DAY * adjtime->factor_us * NS_PER_US / S_PER_DAY;
}

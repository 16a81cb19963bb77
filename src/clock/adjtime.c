#include "clock/adjtime.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/number.h"
#include "base/text.h"
#include "time/calendar.h"

#define LATEST_S 7e9 /* the year 2191 */

static enum status parse_real(struct diag *diag, const char *what, char *word, double limit,
                              double *value)
{
    char *comma = strchr(word, ','); /* old hwclocks wrote the locale's decimal mark */
    if (comma)
        *comma = '.';
    if (!real_scan(word, value) || *value > limit || *value < -limit)
        return FAIL(diag, STATUS_USAGE, "bad %s '%.40s'", what, word);
    return STATUS_OK;
}

static enum status parse_moment(struct diag *diag, const char *what, char *word, int64_t *unix_s)
{
    double value;
    TRY(parse_real(diag, what, word, LATEST_S, &value));
    *unix_s = (int64_t)value;
    return STATUS_OK;
}

static enum status parse_drift(struct diag *diag, char *line, struct adjtime *adjtime)
{
    char *factor = word_next(&line);
    char *adjusted = word_next(&line);
    char *remainder = word_next(&line);
    if (!adjusted || word_next(&line))
        return FAIL(diag, STATUS_USAGE, "expected 'FACTOR LAST_ADJUST 0.000000'");
    TRY(parse_real(diag, "drift factor", factor, 1e12, &adjtime->factor));
    TRY(parse_moment(diag, "time of the last adjustment", adjusted, &adjtime->adjusted_s));
    if (remainder)
        TRY(parse_real(diag, "remainder", remainder, S_PER_DAY, &adjtime->remainder_s));
    if (adjtime->factor > ADJTIME_MAX_FACTOR || adjtime->factor < -ADJTIME_MAX_FACTOR) {
        diag_warn(diag, "ignoring a drift factor of %g s a day: no crystal is that far off",
                  adjtime->factor);
        adjtime->factor = 0;
    }
    return STATUS_OK;
}

static enum status parse_line(struct diag *diag, char *line, int place, struct adjtime *adjtime)
{
    if (place == 1)
        return parse_drift(diag, line, adjtime);
    if (place == 2)
        return parse_moment(diag, "time of the last calibration", line, &adjtime->calibrated_s);
    if (place > 3)
        return FAIL(diag, STATUS_USAGE, "expected three lines only");
    if (!text_is(line, "UTC") && !text_is(line, "LOCAL"))
        return FAIL(diag, STATUS_USAGE, "expected UTC or LOCAL, not '%.40s'", line);
    adjtime->local = text_is(line, "LOCAL");
    return STATUS_OK;
}

enum status adjtime_parse(struct diag *diag, char *text, struct adjtime *adjtime)
{
    *adjtime = (struct adjtime){.exists = true};
    struct lines lines = lines_of(text);
    int place = 0;
    for (char *line; (line = lines_next(&lines));) {
        if (*line != '#' && parse_line(diag, line, ++place, adjtime) != STATUS_OK) {
            diag_prefix(diag, "line %u: ", lines.number);
            return STATUS_USAGE;
        }
    }
    return STATUS_OK;
}

enum status adjtime_load(struct diag *diag, const char *path, struct adjtime *adjtime)
{
    *adjtime = (struct adjtime){0};
    if (access(path, F_OK) != 0 && errno == ENOENT)
        return STATUS_OK;
    char *text;
    TRY(text_load(diag, path, &text));
    const enum status status = adjtime_parse(diag, text, adjtime);
    free(text);
    if (status != STATUS_OK)
        diag_prefix(diag, "%s: ", path);
    return status;
}

enum status adjtime_save(struct diag *diag, const char *path, const struct adjtime *adjtime)
{
    if (strcmp(path, "/dev/null") == 0)
        return STATUS_OK;
    struct label text = label_of(
        "%f %lld %f\n%lld\n%s\n", adjtime->factor, (long long)adjtime->adjusted_s,
        adjtime->remainder_s, (long long)adjtime->calibrated_s, adjtime->local ? "LOCAL" : "UTC");
    const struct blob blob = {(uint8_t *)text.text, strlen(text.text)};
    const enum status status = file_write(diag, path, &blob, 0644, FILE_UPDATE);
    if (status == STATUS_OK || errno != EROFS)
        return status;
    diag_note(diag, "%s was not updated: the file system is read-only", path);
    return STATUS_OK;
}

int64_t adjtime_correction_ns(const struct adjtime *adjtime, int64_t rtc_s)
{
    if (adjtime->adjusted_s <= 0) /* drift since 1970 would be nonsense */
        return 0;
    const double days = (double)(rtc_s - adjtime->adjusted_s) / S_PER_DAY;
    return (int64_t)((days * adjtime->factor + adjtime->remainder_s) * NS_PER_S);
}

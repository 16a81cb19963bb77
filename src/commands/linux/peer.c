#include "commands/linux/peer.h"

#include "base/text.h"

enum { DATE_DIGITS = 8, STAMP_DIGITS = 14 };

bool peer_has_machine(const struct call *call)
{
    return !call_has(call, OPT_IMAGE) && !target_fake_path(call->option);
}

void peer_choose_way(struct call *call, enum option_id id, const char *value)
{
    if (peer_has_machine(call) && !call_has(call, OPT_BACKEND) && !call_has(call, OPT_DEVICE) &&
        !call_has(call, OPT_PORT))
        call->option[id] = value;
}

void peer_choose_timescale(struct call *call, bool utc, bool local)
{
    if (!utc && !local)
        return;
    call->option[OPT_UTC] = utc ? "" : NULL;
    call->option[OPT_LOCALTIME] = local ? "" : NULL;
}

enum status peer_parse_date(struct diag *diag, const char *text, int64_t now_s, int64_t *unix_s)
{
    struct label ours = {""};
    struct when when;
    if (strspn(text, "0123456789") == STAMP_DIGITS && !text[STAMP_DIGITS])
        ours = label_of("%.*sT%s", DATE_DIGITS, text, text + DATE_DIGITS);
    if (text_is(text, "yesterday") || text_is(text, "today") || text_is(text, "tomorrow"))
        ours = label_of("%s 00:00", text);
    TRY(when_parse(diag, *ours.text ? ours.text : text, now_s, &when));
    const int year = civil_from_seconds(when.unix_s).year;
    if (year < YEAR_FIRST || year > YEAR_LAST)
        return BAD_INPUT(diag, "bad time '%.60s': the year has to be from %d to %d", text,
                         YEAR_FIRST, YEAR_LAST);
    *unix_s = when.unix_s;
    return STATUS_OK;
}

#include "parts/marking.h"

#include <ctype.h>

#include "base/text.h"

/* Other chips, each with the part that it acts like. docs/chips.md gives the sources. */
static const char *const equivalents[][2] = {
    {"mc146818a", "mc146818"}, {"mc146818b", "generic"},  {"ds1285", "generic"},
    {"ds1287", "mc146818"},    {"ds1287a", "mc146818"},   {"ds12c887aa", "ds12c887a"},
    {"bq3287", "ds12887"},     {"bq3287a", "ds12887a"},   {"bq3287e", "generic"},
    {"bq3287ea", "generic"},   {"m48t86", "ds12887a"},    {"vt82887", "ds12887a"},
    {"oec12c887", "generic"},  {"oec12c887a", "generic"},
};

/*
 * What may follow a name: codes for the package, the temperature range, the voltage and the
 * packing. A longer code comes before one that it starts with. A lone A, B or C is left out on
 * purpose, because those letters name different chips.
 */
static const char ordering_codes[][4] = {"ind", "t&r", "tr", "cp", "fn", "mh", "mt", "pc",
                                         "e",   "i",   "n",  "p",  "q",  "s",  "t",  "1",
                                         "3",   "5",   "+",  "-",  "/",  "#",  " "};

/* `rest` points just past a name. A digit right after a digit is part of some other number. */
static bool is_ordering_suffix(const char *rest)
{
    while (*rest) {
        size_t i = 0;
        while (i < COUNT(ordering_codes) && !text_starts_with(rest, ordering_codes[i]))
            i++;
        if (i == COUNT(ordering_codes) ||
            (isdigit((unsigned char)rest[0]) && isdigit((unsigned char)rest[-1])))
            return false;
        rest += strlen(ordering_codes[i]);
    }
    return true;
}

struct match {
    const char *typed;
    const char *rest; /* what follows the longest name that `typed` starts with */
    const char *part_name;
};

/* Spaces within the name do not count: "DS 12887 A" is a DS12887A. */
static void offer(struct match *match, const char *name, const char *part_name)
{
    const char *at = match->typed;
    for (; *name; name++) {
        at += strspn(at, " ");
        if (tolower((unsigned char)*at++) != *name)
            return;
    }
    if (at > match->rest)
        *match = (struct match){match->typed, at, part_name};
}

enum status marking_parse(struct diag *diag, const char *typed, const struct part **part)
{
    struct match match = {typed, typed, NULL};
    for (size_t i = 0; part_at(i); i++)
        if (!part_has(part_at(i), PART_UNIDENTIFIED))
            offer(&match, part_at(i)->name, part_at(i)->name);
    for (size_t i = 0; i < COUNT(equivalents); i++)
        offer(&match, equivalents[i][0], equivalents[i][1]);

    const bool is_known = match.part_name && is_ordering_suffix(match.rest);
    TRY(part_parse(diag, is_known ? match.part_name : typed, part));
    if (!text_is(typed, (*part)->name))
        diag_note(diag, "chip '%.40s' is taken for %s%s", typed, (*part)->name,
                  *part == part_generic() ? ", since no closer match is certain" : "");
    return STATUS_OK;
}

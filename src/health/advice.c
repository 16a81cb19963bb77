#include "health/advice.h"

/* Whether there is a finding with one of these ids. Each has a space on both sides. */
static bool found(const struct findings *findings, const char *ids)
{
    for (size_t i = 0; i < findings->count; i++)
        if (strstr(ids, TEXT(" %s ", findings->each[i].id)))
            return true;
    return false;
}

static void add(struct advice *advice, const char *command, const char *reason)
{
    struct step *step = &advice->steps[advice->count++];
    snprintf(step->command, sizeof step->command, "%.23s", command);
    step->reason = reason;
}

/* The settings come first, since they may exist nowhere else. A backup may be another PC's. */
static void advise_on_settings(struct advice *advice, const struct findings *findings,
                               const struct first_screen *screen, bool in_doubt)
{
    const char *backup = screen->backups == 1 ? screen->backup : "FILE";
    const bool is_unfinished = found(findings, " unfinished-write ");
    const bool is_cleared = found(findings, " ram-cleared ");
    if (is_unfinished)
        add(advice, "undo", "take back the write that did not finish");
    else if (screen->backups && in_doubt)
        add(advice, TEXT("restore %s", backup),
            "put the settings back, if that backup is this PC's");
    else if (screen->backups)
        add(advice, TEXT("diff %s", backup), "see whether that backup has this PC's settings");
    else if (screen->on_cd && !is_cleared)
        add(advice, "cmos show", "write the settings down; or 'backup B:PC.BAK'");
    else if (!is_cleared)
        add(advice, "backup PC.BAK",
            in_doubt ? "save what is left of the settings" : "save the BIOS settings on this disk");
    if (in_doubt && !screen->backups && !is_unfinished)
        add(advice, "cmos defaults", "write settings that the BIOS accepts; it asks first");
}

struct advice advice_for(const struct findings *findings, const struct first_screen *screen)
{
    struct advice advice = {0};
    /* A BIOS that has loaded its defaults leaves a good checksum, and only its report tells. */
    const bool in_doubt = found(findings, " ram-cleared ram-clear-flag checksum post-flags ");
    advise_on_settings(&advice, findings, screen, in_doubt);

    if (found(findings, " battery-flat clock-stuck "))
        add(&advice, "", "then replace the battery or module, and boot this again");
    else if (in_doubt && found(findings, " oscillator-off "))
        add(&advice, "init --new", "start the clock, if this is a new module");
    else if (found(findings, " oscillator-off divider-held set-left-on time-invalid "
                             "time-implausible century-garbage century-stale "))
        add(&advice, "time set now", "set the clock, and start it; it asks for the time");

    if (findings->count && advice.count < COUNT(advice.steps))
        add(&advice, "check", "list what is still wrong, with remedies");
    return advice;
}

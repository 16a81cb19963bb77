#include "commands/status_hook.h"

#include "base/text.h"
#include "health/boot_hook.h"
#include "os/hooks.h"

enum { MOST_WORDS = 64 };

bool status_has_hook(const struct call *call)
{
    return hooks_settings_path && call->clock->machine;
}

/* `hook` ends up pointing into `text`. */
static enum status parse_settings(struct diag *diag, char *text, struct arguments *hook,
                                  struct limits *limits)
{
    char *words[MOST_WORDS + 1] = {text};
    const struct part *part;
    int count = 1;
    while (count < MOST_WORDS && (words[count] = word_next(&text)))
        count++;
    TRY(options_parse(diag, count, words, hook));
    if (hook->word_count)
        return BAD_INPUT(diag, "'%s' is no option", hook->words[0]);
    for (enum option_id id = OPT_FIRST_SPECIFIC; id < OPTION_COUNT; id++)
        if (hook->option[id] && id != OPT_FLOOR && id != OPT_CEILING && id != OPT_NOT_BEFORE &&
            id != OPT_QUICK)
            return BAD_INPUT(diag, "'time hctosys' takes no --%s", option_specs[id].name);
    TRY(target_named_part(diag, hook->option, &part));
    return options_limits(diag, hook->option, limits);
}

static enum status try_hook(struct call *call, char *settings, struct findings *findings)
{
    struct diag *diag = &call->diag;
    struct arguments hook = {0};
    struct limits limits = {0};
    if (settings && parse_settings(diag, settings, &hook, &limits) != STATUS_OK) {
        boot_hook_fails(findings, diag->message, TEXT("correct %s", hooks_settings_path));
        limits = (struct limits){.use_floor = true};
    }
    TRY(options_limits(diag, call->option, &limits));
    if (!settings && !limits.use_floor && !limits.not_before_s)
        return STATUS_OK;

    struct clock clock = *call->clock;
    const char *const *told =
        call_has(call, OPT_UTC) || call_has(call, OPT_LOCALTIME) ? call->option : hook.option;
    if (hook.option[OPT_ADJFILE] && !call_has(call, OPT_ADJFILE))
        clock.adjfile = hook.option[OPT_ADJFILE];
    if (timescale_load(&clock, options_timescale(told)) == STATUS_OK)
        boot_hook_examine(&clock, &limits, findings);
    else
        boot_hook_fails(findings, diag->message, "repair or remove that file");
    return STATUS_OK;
}

enum status status_try_hook(struct call *call, struct findings *findings)
{
    struct diag *diag = &call->diag;
    struct sink *const stream = diag->stream, *const warnings = diag->warnings;
    char *settings = status_has_hook(call) ? hooks_boot_options() : NULL;
    if (status_has_hook(call) && !settings)
        return NO_MEMORY(diag);

    /* The trial reads the clock and its file again, so its warnings would be repeats. */
    diag->stream = diag->warnings = NULL;
    const enum status status = try_hook(call, settings, findings);
    diag->stream = stream;
    diag->warnings = warnings;
    free(settings);
    return status;
}

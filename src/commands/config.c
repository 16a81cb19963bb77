/* config get, set */

#include "board/settings.h"
#include "cli/complete.h"
#include "clock/configure.h"

/* Shows the `chosen` keys, or if that is NULL, all that the chip has. */
static enum status show_keys(struct call *call, const bool *chosen, const char *pattern)
{
    struct config_bits bits;
    const struct config_key *key;
    TRY(config_read(call->rtc, &bits));
    for (size_t i = 0; (key = config_key_at(i)); i++) {
        if (chosen ? !chosen[i] : key->extended && !rtc_has_bank1(call->rtc))
            continue;
        out_string(&call->out, key->name, config_value_of(call->rtc, key, bits));
        out_line(&call->out, TEXT("%s%s{%s}", *pattern ? key->name : "", pattern, key->name));
    }
    return STATUS_OK;
}

static enum status run_get(struct call *call)
{
    const struct config_key *key = NULL;
    bool chosen[CONFIG_KEY_COUNT] = {0};
    if (call->count)
        TRY(config_key_parse(&call->diag, call->operands[0], &key));
    TRY(call_open(call));
    if (!key)
        return show_keys(call, NULL, "=");
    if (key->extended)
        TRY(rtc_require(call->rtc, PART_BANK1, key->name));
    chosen[key - config_key_at(0)] = true;
    return show_keys(call, chosen, "");
}

static enum status run_set(struct call *call)
{
    struct config_change change = {0};
    bool chosen[CONFIG_KEY_COUNT] = {0};
    for (size_t i = 0; i < call->count; i++) {
        const char *name;
        const char *value;
        const struct config_key *key;
        TRY(settings_split(&call->diag, call->operands[i], &name, &value));
        TRY(config_key_parse(&call->diag, name, &key));
        TRY(config_add(&call->diag, key, value, &change));
        chosen[key - config_key_at(0)] = true;
    }
    TRY(call_open(call));
    for (size_t i = 0; i < CONFIG_KEY_COUNT; i++)
        if (chosen[i] && config_key_at(i)->extended)
            TRY(rtc_require(call->rtc, PART_BANK1, config_key_at(i)->name));
    TRY(configure_change(call->clock, &change));
    return show_keys(call, chosen, "=");
}

static void complete_setting(const struct completer *completer)
{
    const struct config_key *key;
    for (size_t i = 0; (key = config_key_at(i)); i++) {
        if (!strchr(completer->typed, '='))
            complete_offer(completer,
                           TEXT("%s%s", key->name, completer->command->writes ? "=" : ""));
        for (const struct config_value *value = key->values;
             value->text && strchr(completer->typed, '='); value++)
            complete_offer(completer, TEXT("%s=%s", key->name, value->text));
    }
}

static const struct command commands[] = {
    {"config", "get", "[KEY]", 0, 1, .run = run_get, .complete = complete_setting,
     .summary = "show the chip's modes and enables", .examples = "config get\nconfig get hours"},
    {"config", "set", "KEY=VALUE...", 1, ANY_NUMBER, .writes = true, .run = run_set,
     .complete = complete_setting, .summary = "change modes, rates and interrupt enables",
     .details = "All are checked before any is written. On every chip:\n"
                "  data=bcd|binary  hours=12|24   converting the time and the alarm\n"
                "  oscillator=on|off|held  dse=on|off  bank=0\n"
                "  rate=off|2|4|...|8192          periodic flag, in Hz or as 500ms\n"
                "  sqw=off|on|2|...|8192|32768    square wave; it shares its rate\n"
                "  periodic-irq, alarm-irq, update-irq = on|off\n"
                "On the DS1685 and later:\n"
                "  wake-irq, kickstart-irq, ram-clear-irq, aux-battery, ram-clear, prs = on|off\n"
                "  crystal=6|12.5                 load in pF; not on modules\n"
                "The datasheet's bit names (pie, aie, uie, wie, kse, rie) are keys too.",
     .examples =
         "config set data=bcd hours=24\nconfig set sqw=1024\nconfig set rate=2 periodic-irq=on"},
};

const struct command_group config_commands = {commands, COUNT(commands)};

/* counters get, set */
#include "chip/counters.h"
#include "base/number.h"
#include "base/suggest.h"
#include "board/settings.h"
#include "chip/serial.h"
#include "cli/complete.h"
#include "time/span.h"

static enum status show_elapsed(struct call *call)
{
    struct out *out = &call->out;
    uint32_t values[COUNTER_COUNT];
    uint8_t customer[SERIAL_SIZE];
    TRY(counters_read(call->rtc, values));
    TRY(rtc_read_bytes(call->rtc, REG_CUSTOMER_SERIAL, SERIAL_SIZE, customer));
    out_int(out, "vcc_seconds", values[COUNTER_VCC_SECONDS]);
    out_int(out, "vbat_seconds", values[COUNTER_VBAT_SECONDS]);
    out_int(out, "power_cycles", values[COUNTER_POWER_CYCLES]);
    out_string(out, "customer_serial", label_hex(customer, SERIAL_SIZE, ":").text);
    out_words(out, "on", span_label(values[COUNTER_VCC_SECONDS]).text);
    out_words(out, "alive", span_label(values[COUNTER_VBAT_SECONDS]).text);
    out_line(out, "vcc-seconds:     {vcc_seconds} ({on} switched on)\n"
                  "vbat-seconds:    {vbat_seconds} ({alive} in service)\n"
                  "power-cycles:    {power_cycles}\n"
                  "customer serial: {customer_serial}");
    return STATUS_OK;
}

static enum status show_counters(struct call *call)
{
    struct out *out = &call->out;
    struct rtc *rtc = call->rtc;
    uint8_t writes, stack[2];
    if (part_has(rtc->part, PART_COUNTERS))
        TRY(show_elapsed(call));
    if (part_has(rtc->part, PART_WRITE_COUNTER)) {
        TRY(rtc_read(rtc, REG_WRITE_COUNTER, &writes));
        out_int(out, "write_counter", writes);
        out_line(out, "write counter:   {write_counter}");
    }
    if (part_has(rtc->part, PART_SMI_STACK)) {
        TRY(rtc_read_bytes(rtc, REG_SMI_2, COUNT(stack), stack));
        out_hex(out, "smi_address_2", stack[0], 2);
        out_hex(out, "smi_address_3", stack[1], 2);
        out_line(out, "SMI stack:       4Eh={smi_address_2} 4Fh={smi_address_3}");
    }
    return STATUS_OK;
}

static enum status run_get(struct call *call)
{
    TRY(call_open(call));
    TRY(rtc_require(call->rtc, PART_BANK1, "'counters'"));
    return show_counters(call);
}

static enum status parse_count(struct diag *diag, enum counter counter, const char *text,
                               uint32_t *value)
{
    int64_t span_ns;
    const enum status status = number_parse(diag, choice_at(COUNTER_NAMES, counter).text, text,
                                            counter_max(counter), value);
    if (status == STATUS_OK || counter == COUNTER_POWER_CYCLES)
        return status;
    if (span_parse_forward(SILENT, text, &span_ns) != STATUS_OK || span_ns / NS_PER_S > UINT32_MAX)
        return status;
    *value = (uint32_t)(span_ns / NS_PER_S);
    return STATUS_OK;
}

static enum status run_set(struct call *call)
{
    uint32_t values[COUNTER_COUNT] = {0};
    bool given[COUNTER_COUNT] = {0};
    for (size_t i = 0; i < call->count; i++) {
        const char *name;
        const char *value;
        size_t counter;
        TRY(settings_split(&call->diag, call->operands[i], &name, &value));
        struct label key = label_of("%s", name);
        for (char *at = key.text; *at; at++) /* accept the JSON key's underscores too */
            *at = (char)(*at == '_' ? '-' : *at);
        TRY(choice_parse(&call->diag, "counter", key.text, COUNTER_NAMES, &counter));
        TRY(parse_count(&call->diag, (enum counter)counter, value, &values[counter]));
        given[counter] = true;
    }
    TRY(call_open(call));
    TRY(rtc_require(call->rtc, PART_COUNTERS, "'counters set'"));
    for (enum counter counter = 0; counter < COUNTER_COUNT; counter++)
        if (given[counter])
            TRY(counter_write(call->rtc, counter, values[counter]));
    return show_counters(call);
}

static void complete_counter(const struct completer *completer)
{
    for (size_t i = 0; i < COUNTER_COUNT; i++)
        complete_offer(completer, TEXT("%s=", choice_at(COUNTER_NAMES, i).text));
}

static const struct command commands[] = {
    {"counters", "get", .run = run_get, .summary = "show the counters that the chip has",
     .details = "The DS1688 and DS1689 count seconds and power cycles, and have a customer\n"
                "serial number. The DS17x85 counts writes. The write counter and the SMI stack\n"
                "include rtctool's own accesses.",
     .examples = "counters"},
    {"counters", "set", "NAME=VALUE...", 1, ANY_NUMBER, .writes = true, .run = run_set,
     .complete = complete_counter, .summary = "set a DS1688's or DS1689's counters",
     .details = "NAME is vcc-seconds, vbat-seconds or power-cycles. Seconds may be a span such\n"
                "as 30d; mind that 10h is a hex number here, and 10hours a span.",
     .examples = "fake create meter.rtc --chip ds1689\n--fake meter.rtc counters set vcc-seconds=0 "
                 "power-cycles=0"},
};

const struct command_group counters_commands = {commands, COUNT(commands)};

#include "bus/script.h"

#include "base/number.h"
#include "base/text.h"
#include "time/calendar.h"

/* Scripts are in hex, as traces are; 0x0a and 0Ah say the same more loudly. */
static enum status parse_hex(struct diag *diag, const char *what, const char *word, uint8_t *value)
{
    if (!word)
        return BAD_INPUT(diag, "the %s is missing", what);
    const char *digits = text_starts_with(word, "0x") ? word + 2 : word;
    const size_t length = hex_length(digits);
    if (length < 1 || length > 2 || (digits[length] && !text_is(digits + length, "h")))
        return BAD_INPUT(diag, "bad %s '%.20s': expected hex from 00 to ff", what, word);
    *value = (uint8_t)hex_value(digits, length);
    return STATUS_OK;
}

static enum status parse_step(struct diag *diag, char *line, struct script_step *step)
{
    const char *verb = word_next(&line);
    const char *first = word_next(&line);
    const char *second = word_next(&line);
    *step = (struct script_step){0};

    if (text_is(verb, "S") && first && !second) {
        step->kind = STEP_SLEEP;
        return number_parse(diag, "sleep in microseconds", first, UINT32_MAX, &step->sleep_us);
    }
    if ((!text_is(verb, "R") && !text_is(verb, "W")) || word_next(&line))
        return BAD_INPUT(diag, "expected 'R 0a', 'W 0a 26' or 'S 244'");
    step->kind = text_is(verb, "R") ? STEP_READ : STEP_WRITE;
    TRY(parse_hex(diag, "register", first, &step->index));
    return second || step->kind == STEP_WRITE ? parse_hex(diag, "value", second, &step->value)
                                              : STATUS_OK;
}

enum status script_parse(struct diag *diag, char *text, struct script *script)
{
    *script = (struct script){calloc(text_line_count(text), sizeof *script->steps), 0};
    if (!script->steps)
        return NO_MEMORY(diag);

    struct lines lines = {text, 0};
    for (char *line; (line = lines_next(&lines));) {
        line[strcspn(line, "#")] = '\0';
        if (!*line || text_starts_with(line, "rtctool:")) /* notes share a trace's stream */
            continue;
        struct script_step *step = &script->steps[script->count++];
        TRY(lines_blame(diag, &lines, parse_step(diag, line, step)));
    }
    return STATUS_OK;
}

enum status script_run_step(struct bus *bus, struct script_step *step)
{
    if (step->kind == STEP_READ)
        return bus_read(bus, step->index, &step->value);
    if (step->kind == STEP_WRITE)
        return bus_write(bus, step->index, step->value, 0);
    bus_sleep(bus, step->sleep_us * NS_PER_US);
    return STATUS_OK;
}

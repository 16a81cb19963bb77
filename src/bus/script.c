#include "bus/script.h"

#include "base/number.h"
#include "base/text.h"
#include "time/calendar.h"

/* Numbers in a script are always hex, as in a trace. 0x0a and 0Ah are accepted too. */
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
        return BAD_INPUT(diag,
                         "expected 'R 0a', 'W 0a 26' or 'S 244', or DEBUG's 'o 70 0a' or 'i 71'");
    step->kind = text_is(verb, "R") ? STEP_READ : STEP_WRITE;
    TRY(parse_hex(diag, "register", first, &step->index));
    return second || step->kind == STEP_WRITE ? parse_hex(diag, "value", second, &step->value)
                                              : STATUS_OK;
}

/* DOS DEBUG works on ports: 70h and 72h take an index, and the next port up has its data. */
enum { INDEX_PORT = 0x70, LAST_PORT = 0x73, UPPER_BANK = 0x80 };

struct debug_session {
    bool in_use; /* DEBUG has commands R, W and S too, which mean other things */
    bool has_quit;
    bool awaits_echo; /* DEBUG prints what `i` has read on the next line */
    bool has_index[2];
    uint8_t index[2];
};

static enum status parse_port_access(struct diag *diag, char *line, bool writes,
                                     struct debug_session *debug, struct script *script)
{
    uint8_t port, value = 0;
    for (char *comma = line; (comma = strchr(comma, ','));)
        *comma = ' ';
    const char *word = word_next(&line);
    TRY(parse_hex(diag, "port", word && text_starts_with(word, "007") ? word + 2 : word, &port));
    if (writes)
        TRY(parse_hex(diag, "value", word_next(&line), &value));
    if (word_next(&line) || port < INDEX_PORT || port > LAST_PORT || (!writes && port % 2 == 0))
        return BAD_INPUT(diag,
                         "expected 'o PORT BYTE' with a port from 70 to 73, 'i 71' or 'i 73'");
    const size_t bank = (size_t)(port - INDEX_PORT) / 2;
    if (port % 2 == 0) {
        /* Bit 7 masks the NMI at port 70h, and is no part of the index. */
        debug->index[bank] = (uint8_t)(value % UPPER_BANK + bank * UPPER_BANK);
        debug->has_index[bank] = true;
        return STATUS_OK;
    }
    if (!debug->has_index[bank])
        return BAD_INPUT(diag, "no register is selected: 'o %x INDEX' has to come first",
                         port - 1U);
    script->steps[script->count++] =
        (struct script_step){writes ? STEP_WRITE : STEP_READ, debug->index[bank], value, 0};
    debug->awaits_echo = !writes;
    return STATUS_OK;
}

static enum status parse_line(struct diag *diag, char *line, struct debug_session *debug,
                              struct script *script)
{
    const bool prompted = *line == '-', awaited_echo = debug->awaits_echo;
    const char *dos_prompt = line[1] == ':' ? strchr(line, '>') : NULL;
    debug->awaits_echo = false;
    if (dos_prompt || text_is(line, "debug")) {
        debug->has_quit = false;
        return STATUS_OK;
    }
    line += strspn(line, "- ");
    if (!*line || (awaited_echo && !prompted && hex_length(line) == 2 && !line[2]))
        return STATUS_OK;
    if (debug->has_quit)
        return BAD_INPUT(diag, "it comes after 'q', so DEBUG would not run it");

    const bool writes = text_starts_with(line, "o");
    debug->has_quit = text_is(line, "q") || text_is(line, "quit");
    debug->in_use = debug->in_use || prompted;
    if ((writes || text_starts_with(line, "i")) && strchr(" 0123456789", line[1])) {
        debug->in_use = true;
        return parse_port_access(diag, line + 1, writes, debug, script);
    }
    if (debug->has_quit)
        return STATUS_OK;
    if (debug->in_use)
        return BAD_INPUT(diag, "of DEBUG's commands only o, i and q can be run, not '%.20s'", line);
    return parse_step(diag, line, &script->steps[script->count++]);
}

enum status script_parse(struct diag *diag, char *text, struct script *script)
{
    *script = (struct script){calloc(text_most_entries(text), sizeof *script->steps), 0};
    if (!script->steps)
        return NO_MEMORY(diag);

    struct debug_session debug = {0};
    struct lines lines = {text, 0};
    for (char *line; (line = lines_next(&lines));) {
        line[strcspn(line, debug.in_use || strchr("-oOiI", *line) ? "#;" : "#")] = '\0';
        line = text_trim(text_unquote(line));
        /* Skip rtctool's own messages, which a saved trace includes, and Markdown's code fences. */
        if (!*line || text_starts_with(line, "rtctool:") || text_starts_with(line, "```"))
            continue;
        TRY(lines_blame(diag, &lines, parse_line(diag, line, &debug, script)));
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

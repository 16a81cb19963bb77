/* Seeded images in every text form, whole and damaged, are read right or refused. */
#include "rig.h"

#include <ctype.h>

#include "dumps/source.h"

enum { IMAGES = 21, DAMAGES_EACH = 40, RESHAPES_EACH = 40, LONGEST_TEXT = 20000 };

/* How a form prints a row: its start, given the address; each value; and its end. */
static const struct form {
    const char *name, *head, *start, *value, *between, *end, *tail;
    unsigned width;
    enum { PLAIN, LINE_NUMBERS, TWO_BANKS, INTEL_HEX, TEXT_COLUMN, WORDS, PAIRS, MEMORY } quirk;
    bool addressed;
} forms[] = {
    {"log", "", "%02x: ", "%02x", " ", "", "", 16, PLAIN, true},
    {"log of eights", "", "CMOS %04x: ", "%02X", " ", "", "", 8, PLAIN, true},
    {"hexdump -Cv", "$ hexdump -Cv cmos\n", "%08x  ", "%02x", " ", "", "", 16, TEXT_COLUMN, true},
    {"od -v", "", "%07o ", "%02x", " ", "", "", 16, PLAIN, true},
    {"od -v -tu1", "", "%07o ", "%3u", " ", "", "", 16, PLAIN, true},
    {"two banks", "Standard:\n", "%02X | ", "%02X", " ", "", "", 16, TWO_BANKS, true},
    {"unpadded with addresses", "", "%X: ", "%X", " ", "", "", 16, PLAIN, true},
    {"unpadded, two banks", "", "%X: ", "%X", " ", "", "", 16, TWO_BANKS, true},
    {"Intel HEX", "", ":10%04X00", "%02X", "", "", ":00000001FF\n", 16, INTEL_HEX, true},
    {"columns", "Byte Hex\n", "%02Xh ", "%02Xh", "", "", "", 1, PLAIN, true},
    {"decimal columns", "", "%u ", "%u", "", "", "", 1, PLAIN, true},
    {"addr: value", "", "%02x: ", "%02x", "", "", "", 1, PLAIN, true},
    {"addr=value", "", "CMOS[0x%02x]=", "0x%02x", "", ";", "", 1, PLAIN, true},
    {"decimal addr = value", "", "reg %u = ", "%u", "", "", "", 1, PLAIN, true},
    {"C with addresses", "uint8_t a[] = {\n", "/* 0x%02x */ ", "0x%02x", ", ", ",", "};\n", 8,
     PLAIN, true},
    {"C with indexes", "uint8_t a[256] =\n{\n", "[%u] = ", "0x%x", ", ", ",", "};\n", 16, PLAIN,
     true},
    {"xxd", "", "%08x: ", "%04x", " ", "", "", 16, WORDS, true},
    {"hexdump -v", "", "%07x ", "%04x", " ", "", "", 16, WORDS, true},
    {"DEBUG", "-d 100\n", "0B3F:01%02X  ", "%02X", " ", "", "-q\n", 16, MEMORY, true},
    {"kernel log", "", "[ 0.25] CMOS 0x%02X: ", "%02X", " ", "", "", 16, PLAIN, true},
    {"grid", "   00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F\n", "%02X ", "%02X", " ", "", "",
     16, PLAIN, true},
    {"semicolon pairs", "", "%u;", "%u", "", "", "", 1, PLAIN, true},
    {"RWEverything", "Width:01\n", "", "%02X=%02X", " ", "", "", 8, PAIRS, true},
    {"C pairs", "", "", "{0x%02x,0x%02x}", ", ", ",", "", 4, PAIRS, true},
    {"bare", "", "", "%02x", " ", "", "", 16, PLAIN, false},
    {"bare eights", "Mine:\n", "", "%02X", " ", "", "Thanks\n", 8, PLAIN, false},
    {"xxd -p", "", "", "%02x", "", "", "", 30, PLAIN, false},
    {"HEX$", "RUN\n", "", "%-4X", " ", "", "Ok\n", 16, PLAIN, false},
    {"one a line", "", "", "%02X", "", "", "", 1, PLAIN, false},
    {"decimal", "", "", "%4u", "", "", "", 10, PLAIN, false},
    {"JSON", "", "[", "%u", ",", "]", "", 256, PLAIN, false},
    {"C", "char a[] = {\n", "", "0x%02x", ", ", ", // 12 of them", "};\n", 12, PLAIN, false},
    {"DATA", "5 REM 1996\n", "%u DATA ", "&H%X", ",", "", "", 8, LINE_NUMBERS, false},
    {"decimal DATA", "5 READ A\n", "%u DATA ", "%u", ", ", "", "", 16, LINE_NUMBERS, false},
    {"hex DATA", "", "%u data ", "%02X", ",", "", "", 16, LINE_NUMBERS, false},
    {"MASM", "cmos:\n", "r%x db ", "0%02Xh", ",", " ; a, b", "end\n", 16, PLAIN, false},
    {"Motorola", "", " .byte ", "$%02X", ", ", "", "", 8, PLAIN, false},
};

struct sample {
    uint8_t bytes[IMAGE_CMOS_SIZE];
    unsigned size;
};

struct text {
    char data[LONGEST_TEXT];
    size_t size;
};

/* A running AT: its clock, noise among zeros, and the sum that IBM's manual gives. */
static void make_sample(uint32_t *seed, unsigned size, struct sample *sample)
{
    const uint32_t zeros_in_ten = rig_random(seed, 8);
    unsigned sum = 0;
    sample->size = size;
    for (unsigned at = 0; at < size; at++)
        sample->bytes[at] =
            (uint8_t)(rig_random(seed, 10) < zeros_in_ten ? 0 : rig_random(seed, 256));
    memcpy(sample->bytes + 0x0a, (const uint8_t[]){0x26, 0x02, 0x00, 0x80}, 4);
    memcpy(sample->bytes + 0x14, (const uint8_t[]){0x4f, 0x80, 0x02}, 3);
    for (unsigned at = 0x10; at <= 0x2d; at++)
        sum += sample->bytes[at];
    sample->bytes[0x2e] = (uint8_t)(sum >> 8);
    sample->bytes[0x2f] = (uint8_t)sum;
}

static void append(struct text *text, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    text->size +=
        (size_t)vsnprintf(text->data + text->size, LONGEST_TEXT - text->size, format, args);
    va_end(args);
    assert_true(text->size < LONGEST_TEXT / 2);
}

static void print(const struct form *form, const struct sample *sample, struct text *text)
{
    text->size = 0;
    append(text, "%s", form->head);
    for (unsigned row = 0; row < sample->size; row += form->width) {
        const unsigned end = MIN(row + form->width, sample->size);
        unsigned sum = form->width + row;
        if (form->quirk == TWO_BANKS && row == 0x80)
            append(text, "Extended:\n");
        append(text, form->start,
               form->quirk == LINE_NUMBERS ? 100 + row
               : form->quirk == TWO_BANKS  ? row % 0x80
                                           : row);
        for (unsigned at = row; at < end; at++) {
            append(text, "%s", at > row ? form->between : "");
            const bool little = form->quirk == WORDS && !strchr(form->start, ':');
            if (form->quirk == WORDS) {
                append(text, form->value,
                       sample->bytes[at + little] << 8 | sample->bytes[at + !little]);
                at++;
            } else if (form->quirk == PAIRS) {
                append(text, form->value, at, sample->bytes[at]);
            } else {
                append(text, form->value, sample->bytes[at]);
            }
            sum += sample->bytes[at];
        }
        if (form->quirk == INTEL_HEX)
            append(text, "%02X", -sum & 0xff);
        for (unsigned at = row; form->quirk == TEXT_COLUMN && at < end; at++)
            append(text, "%s%c%s", at == row ? "  |" : "",
                   isprint(sample->bytes[at]) ? sample->bytes[at] : '.', at + 1 == end ? "|" : "");
        append(text, "%s\n", form->end);
    }
    append(text, "%s", form->tail);
}

static void splice(struct text *text, size_t at, size_t removed, const char *added, size_t count)
{
    char copy[LONGEST_TEXT / 2];
    memcpy(copy, added, count);
    memmove(text->data + at + count, text->data + at + removed, text->size + 1 - at - removed);
    memcpy(text->data + at, copy, count);
    text->size += count - removed;
}

/*
 * One slip of a typist, a scanner or a mail program. None turns a number into another, which no
 * reader could notice. True if a whole line was removed.
 */
static bool damage(uint32_t *seed, struct text *text)
{
    size_t at;
    do
        at = rig_random(seed, (uint32_t)text->size);
    while (!isxdigit((uint8_t)text->data[at]));
    size_t line = at, word = at;
    while (line && text->data[line - 1] != '\n')
        line--;
    while (word > line && !strchr(" ,=[", text->data[word - 1]))
        word--;
    const size_t line_size = strcspn(text->data + line, "\n") + 1;
    const size_t word_size = strcspn(text->data + word, " ,\n");
    const size_t gap = strspn(text->data + word + word_size, " ,");
    const uint32_t kind = rig_random(seed, 7);
    if (kind == 0)
        splice(text, at, 1, &"OlSZ?"[rig_random(seed, 5)], 1);
    else if (kind == 1)
        splice(text, word, word_size + gap, "", 0);
    else if (kind == 2 && gap)
        splice(text, word, 0, text->data + word, word_size + gap);
    else if (kind == 3 && line_size < text->size) /* a whole dump twice is a mirror */
        splice(text, line, 0, text->data + line, line_size);
    else if (kind == 4)
        splice(text, line, 0, "-- More --\n", 11);
    else if (kind == 5)
        splice(text, word, 0, "\n", 1);
    else
        splice(text, line, line_size, "", 0);
    return kind == 6 || (kind == 2 && !gap) || (kind == 1 && word_size + 1 == line_size);
}

/* The start of a number or a word, chosen at random. */
static size_t any_word(uint32_t *seed, const struct text *text)
{
    size_t at = rig_random(seed, (uint32_t)text->size);
    while (at && (isalnum((uint8_t)text->data[at - 1]) || strchr("$&", text->data[at - 1])))
        at--;
    return at;
}

/* As fold does, at the very column; or as mail programs do, at the last space before it. */
static void wrap(struct text *text, size_t width, bool at_spaces)
{
    for (size_t line = 0; line < text->size; line += strcspn(text->data + line, "\n") + 1) {
        size_t at = line + width;
        if (strcspn(text->data + line, "\n") <= width)
            continue;
        while (at_spaces && at > line && !strchr(" ,", text->data[at - 1]))
            at--;
        splice(text, at > line ? at : line + width, 0, "\n", 1);
    }
}

static void replace(struct text *text, const char *any_of, size_t every, const char *with)
{
    for (size_t at = 0, seen = 0; at + 1 < text->size; at++) {
        if (strchr(any_of, text->data[at]) && ++seen % every == 0) {
            splice(text, at, 1, with, strlen(with));
            at += strlen(with) - 1;
        }
    }
}

enum reshaping { WRAP, JOIN, REDELIMIT, CUT_END, CUT_START, RESHAPINGS };

/* What editors, mail, spreadsheets and a careless mouse do to a whole text. */
static void reshape(uint32_t *seed, enum reshaping how, struct text *text)
{
    static const char *const delimiters[] = {" ", ",", ";", "\t", "|", ", ", "-", "\n"};
    static const char *const old_delimiters[] = {" ", ",", ":=", " ,:=;|"};
    const size_t at = any_word(seed, text), choice = rig_random(seed, COUNT(delimiters));
    if (how == WRAP)
        wrap(text, 6 + rig_random(seed, 75), choice % 2);
    else if (how == JOIN)
        replace(text, "\n", 1 + rig_random(seed, 8), " ");
    else if (how == REDELIMIT)
        replace(text, old_delimiters[rig_random(seed, COUNT(old_delimiters))], 1,
                delimiters[choice]);
    else
        splice(text, how == CUT_END ? at : 0, how == CUT_END ? text->size - at : at, "", 0);
}

enum outcome { WHOLE, PART, PART_IN_SILENCE, REFUSED, MISREAD, OUTCOMES };

static unsigned reshaped[OUTCOMES];

static enum outcome read_back(const struct sample *sample, const struct text *text, bool *doubted)
{
    struct sink said = {0};
    struct diag diag = {.stream = &said};
    SCOPED(source) source = {0};
    SCOPED(blob) blob = {(uint8_t *)strdup(text->data), text->size};
    const enum status status = source_parse(&diag, &blob, "it", &source);
    sink_write(&said, "", 1);
    const bool warned = strstr(said.data, "warning") != NULL;
    *doubted = strstr(said.data, "no checksum or clock confirms") != NULL;
    free(said.data);
    if (status != STATUS_OK) {
        assert_int_equal(status, STATUS_USAGE);
        return REFUSED;
    }
    FOR_EACH_LOCATION (at, &source.image.known)
        if (at >= sample->size || image_get(&source.image, at) != sample->bytes[at])
            return MISREAD;
    return image_count(&source.image, 0, IMAGE_SIZE) == sample->size ? WHOLE
           : warned                                                  ? PART
                                                                     : PART_IN_SILENCE;
}

static void require(bool holds, const struct form *form, const struct text *text, const char *fault)
{
    if (holds)
        return;
    fputs(text->data, stderr);
    fail_msg("%s: %s", form->name, fault);
}

static void read_right_or_refused(void **state)
{
    const struct form *form = *state;
    uint32_t seed = (uint32_t)(form - forms) + 1;
    struct sample sample;
    struct text whole, text;
    bool doubted;
    for (unsigned i = 0; i < IMAGES; i++) {
        make_sample(&seed, 64U << i % 3, &sample);
        print(form, &sample, &whole);
        require(read_back(&sample, &whole, &doubted) == WHOLE && !doubted, form, &whole,
                "not read");
        for (unsigned j = 0; j < DAMAGES_EACH; j++) {
            text = whole;
            const bool lost_line = damage(&seed, &text);
            const enum outcome outcome = read_back(&sample, &text, &doubted);
            require(outcome != MISREAD, form, &text, "a byte is wrong");
            require(outcome != PART_IN_SILENCE || lost_line || form->quirk == PAIRS, form, &text,
                    "bytes were dropped in silence");
        }
        for (unsigned j = 0; j < RESHAPES_EACH; j++) {
            const enum reshaping how = j % RESHAPINGS;
            text = whole;
            reshape(&seed, how, &text);
            const enum outcome outcome = read_back(&sample, &text, &doubted);
            reshaped[outcome]++;
            /*
             * Cutting off the top takes the sum and the clock with it. What is left of a plain
             * list, of two banks, or of a debugger's buffer from 80h on, can then be the very text
             * of another dump whose sum is wrong. That has to be read, so it only gets the warning.
             */
            const bool may_pass_for_another =
                !form->addressed || form->quirk == TWO_BANKS ||
                (form->quirk == MEMORY && !strstr(text.data, "0170 ") && sample.size > 0x80);
            require(outcome != MISREAD || (how == CUT_START && may_pass_for_another && doubted),
                    form, &text, "a byte is wrong after reshaping");
            require(outcome != PART_IN_SILENCE || how >= CUT_END, form, &text,
                    "reshaping dropped bytes in silence");
        }
    }
}

int main(void)
{
    struct CMUnitTest tests[COUNT(forms)];
    for (size_t i = 0; i < COUNT(forms); i++)
        tests[i] = (struct CMUnitTest){.name = forms[i].name,
                                       .test_func = read_right_or_refused,
                                       .initial_state = (void *)&forms[i]};
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    printf("reshaped: %u read whole, %u in part, %u refused, %u misread with a warning\n",
           reshaped[WHOLE], reshaped[PART] + reshaped[PART_IN_SILENCE], reshaped[REFUSED],
           reshaped[MISREAD]);
    return failures;
}

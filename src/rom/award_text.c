#include "rom/award_text.h"

enum { END, END_NOT_OFFERED, INSERT = 0x04, MOVE_SHORT_IN_6 = 0x0d, CONTINUE_AT = 0x14 };
enum { FIRST_CODE_OF_6 = 0x12, INSERTED_ADDRESS = 2 };

/* Strings can insert each other, and jump, in a loop. */
enum { DEEPEST = 4, MOST_STEPS = 256 };

/* How many bytes follow each code. */
static const uint8_t operands[' '] = {
    [0x02] = 5, [0x03] = 4, [INSERT] = 4, [0x05] = 2, [0x0c] = 1,        [0x0d] = 1,
    [0x0e] = 1, [0x0f] = 1, [0x10] = 2,   [0x13] = 1, [CONTINUE_AT] = 2,
};

static bool ends_with_colon(const struct screen_text *text)
{
    size_t length = text->length;
    while (length && text->bytes[length - 1] == ' ')
        length--;
    return length && text->bytes[length - 1] == ':';
}

bool award_text_read(const struct segment *strings, bool is_version_6, uint32_t *address,
                     struct screen_text *text)
{
    uint32_t at = *address, returns[DEEPEST];
    size_t depth = 0;
    uint8_t code = END;
    bool is_complete = false; /* What is drawn after a label's colon is not part of it. */
    text->length = 0;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
        code = segment_byte(strings, at++);
        if (code >= ' ') {
            if (!is_complete)
                screen_text_add(text, code);
            continue;
        }
        if (code <= END_NOT_OFFERED) {
            if (!depth)
                break;
            at = returns[--depth];
            continue;
        }
        is_complete = ends_with_colon(text);
        const uint32_t operand = at;
        if (is_version_6 ? code != MOVE_SHORT_IN_6 : code < FIRST_CODE_OF_6)
            at += operands[code];
        if (code == INSERT && depth < DEEPEST) {
            returns[depth++] = at;
            at = segment_word(strings, operand + INSERTED_ADDRESS);
        } else if (code == CONTINUE_AT && is_version_6) {
            at = segment_word(strings, operand);
        } else if (operands[code] && text->length && text->bytes[text->length - 1] != ' ') {
            screen_text_add(text, ' '); /* The cursor has moved. */
        }
    }
    *address = at;
    return code != END_NOT_OFFERED;
}

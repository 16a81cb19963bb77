/* Keys from a terminal's bytes, and the characters of code page 437. */
#include "rig.h"

#include "base/cp437.h"
#include "os/vt100.h"

/* In a script, _ is a pause that outlasts any wait, and ! is a lost character. */
static const char *script;

static int receive(int patience_ms)
{
    (void)patience_ms;
    const uint8_t byte = (uint8_t)*script;
    script += byte != 0;
    return !byte || byte == '_' ? KEY_NONE : byte == '!' ? KEY_LOST : byte;
}

static void bytes_become_keys(void **state)
{
    static const struct {
        const char *bytes;
        int keys[4];
    } cases[] = {
        {"\033[A\033OB\033[1;5C", {KEY_UP, KEY_DOWN, KEY_RIGHT}},
        {"\033[5~\033[6~\033[3~", {KEY_PAGE_UP, KEY_PAGE_DOWN, KEY_DELETE}},
        {"\033[1~\033[7~\033[H", {KEY_HOME, KEY_HOME, KEY_HOME}},
        {"\033[21~\033OY", {KEY_F10, KEY_F10}},
        {"\033[11~\033[15~\033[[Ax", {KEY_OTHER, KEY_OTHER, KEY_OTHER, 'x'}},
        {"\033[99999999999999999999~x", {KEY_OTHER, 'x'}},
        {"\033_y", {KEY_ESCAPE, 'y'}},
        {"\033y", {KEY_ESCAPE, 'y'}},
        {"\033\033[D", {KEY_ESCAPE, KEY_LEFT}},
        {"\033__[DO", {KEY_ESCAPE, KEY_LEFT, 'O'}},
        {"\033!\033[!", {KEY_LOST, KEY_LOST}},
        {"\r\n\n\r", {KEY_ENTER, KEY_ENTER, KEY_ENTER}},
    };
    (void)state;
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct vt100_input input = {.receive = receive};
        int keys[8] = {0}, count = 0;
        for (script = cases[i].bytes; (*script || input.is_unread) && count < 8;) {
            const int key = vt100_key(&input, 1, 1);
            if (key != KEY_NONE)
                keys[count++] = key;
        }
        assert_memory_equal(keys, cases[i].keys, sizeof cases[i].keys);
        assert_in_range(count, 1, 4);
    }
}

static void the_code_page_takes_only_its_own(void **state)
{
    static const struct {
        const char *text;
        uint8_t character;
    } cases[] = {{"Ç", 0x80}, {"°", 0xf8}, {"│", 0xb3},     {"■", 0xfe},
                 {"€", 0},    {"\033", 0}, {"\xc2\x9b", 0}, {"\xe2\x94", 0}};
    (void)state;
    for (size_t i = 0; i < COUNT(cases); i++) {
        const char *at = cases[i].text;
        assert_int_equal(cp437_from_utf8(&at), cases[i].character);
        assert_int_equal(at - cases[i].text, cases[i].character ? strlen(cases[i].text) : 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(bytes_become_keys),
                                       cmocka_unit_test(the_code_page_takes_only_its_own)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

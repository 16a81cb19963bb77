/* What the driver makes of port 73h, by what is there and by the sign that it was given. */
#include "chip/bank.h"
#include "rig.h"

enum port { RAM, REGISTER, BLINKING };

struct pc {
    struct bus bus;
    enum port port;
    uint8_t cell[IMAGE_UPPER];
    unsigned period, reads, writes;
};

static uint8_t *cell_at(struct pc *board, uint16_t location)
{
    return &board->cell[board->port == RAM ? location - IMAGE_UPPER : 0];
}

static enum status board_read(struct bus *bus, uint16_t location, uint8_t *value)
{
    struct pc *board = (struct pc *)bus;
    *value = *cell_at(board, location);
    if (board->port == BLINKING && board->reads++ / board->period % 2)
        *value ^= 0x10;
    return STATUS_OK;
}

static enum status board_write(struct bus *bus, uint16_t location, uint8_t value, uint8_t steering)
{
    struct pc *board = (struct pc *)bus;
    (void)steering;
    board->writes++;
    *cell_at(board, location) = value;
    return STATUS_OK;
}

static bool board_knows(const struct bus *bus, size_t location)
{
    (void)bus;
    return location >= IMAGE_UPPER;
}

static enum upper_bank find(struct pc *board, enum upper_sign sign, bool may_write)
{
    static const struct bus_ops ops = {
        .read = board_read, .write = board_write, .knows = board_knows};
    board->bus = (struct bus){.ops = &ops, .diag = SILENT};
    struct rtc rtc = {.bus = &board->bus, .diag = SILENT, .upper_sign = sign};
    assert_int_equal(bank_find_upper(&rtc, false), STATUS_OK);
    assert_int_equal(board->writes, 0);
    assert_int_equal(bank_find_upper(&rtc, may_write), STATUS_OK);
    return rtc.upper;
}

static void equal_bytes_take_a_sign(void **state)
{
    static const struct {
        enum upper_sign sign;
        uint8_t value;
        bool is_read, is_tried;
    } cases[] = {
        {UPPER_SIGN_NONE, 0x00, false, false}, {UPPER_SIGN_NONE, 0xff, false, false},
        {UPPER_SIGN_NONE, 0x5a, false, false}, {UPPER_SIGN_ACPI, 0x00, true, true},
        {UPPER_SIGN_ACPI, 0xff, false, true},  {UPPER_SIGN_ACPI, 0x5a, false, false},
        {UPPER_SIGN_GIVEN, 0x00, true, true},  {UPPER_SIGN_GIVEN, 0xff, false, true},
        {UPPER_SIGN_GIVEN, 0x5a, true, true},
    };
    (void)state;
    for (size_t i = 0; i < COUNT(cases); i++) {
        for (enum port port = RAM; port <= REGISTER; port++) {
            struct pc board = {.port = port};
            memset(board.cell, cases[i].value, sizeof board.cell);
            assert_int_equal(find(&board, cases[i].sign, false) == UPPER_PRESENT, cases[i].is_read);
            assert_int_equal(find(&board, cases[i].sign, true) == UPPER_PRESENT,
                             cases[i].is_tried && port == RAM);
            assert_int_equal(board.writes, cases[i].is_tried ? 2 : 0);
            for (size_t at = 0; at < IMAGE_UPPER; at++)
                assert_int_equal(board.cell[at], cases[i].value);
        }
    }
}

static void one_odd_byte_shows_ram(void **state)
{
    (void)state;
    for (size_t at = 0; at < IMAGE_UPPER; at++) {
        struct pc board = {.port = RAM};
        board.cell[at] = 1;
        assert_int_equal(find(&board, UPPER_SIGN_NONE, true), UPPER_PRESENT);
        assert_int_equal(board.writes, 0);
    }
}

static void a_register_that_changes_is_no_ram(void **state)
{
    (void)state;
    for (unsigned period = 1; period < 200; period++) {
        struct pc board = {.port = BLINKING, .period = period};
        assert_int_equal(find(&board, UPPER_SIGN_NONE, true), UPPER_ABSENT);
        assert_int_equal(board.writes, 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equal_bytes_take_a_sign),
        cmocka_unit_test(one_odd_byte_shows_ram),
        cmocka_unit_test(a_register_that_changes_is_no_ram),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

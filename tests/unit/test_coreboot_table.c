/* Finding coreboot's table in memory. The format is that of coreboot's coreboot_tables.h. */
#include "rig.h"

#include <stdlib.h>
#include <string.h>

#include "board/coreboot_table.h"

enum { HEADER = 24, TAG_FORWARD = 0x11, TAG_OTHER = 1 };

static uint8_t memory[0x20000];

static bool read_memory(const struct medium *medium, uint32_t offset, uint8_t *bytes, size_t count)
{
    (void)medium;
    memcpy(bytes, memory + offset, count);
    return true;
}

static void put32(uint32_t at, uint32_t value)
{
    for (int i = 0; i < 4; i++)
        memory[at + i] = (uint8_t)(value >> 8 * i);
}

/* RFC 1071 */
static uint16_t checksum(uint32_t at, uint32_t count)
{
    uint64_t sum = 0;
    for (uint32_t i = 0; i < count; i++)
        sum += (uint64_t)memory[at + i] * (i % 2 ? 256 : 1);
    return (uint16_t) ~(sum ? (sum - 1) % 0xffff + 1 : 0);
}

static void seal(uint32_t at, uint32_t size)
{
    put32(at + 8, 0);
    put32(at + 12, size);
    put32(at + 16, checksum(at + HEADER, size));
    put32(at + 8, checksum(at, HEADER));
}

/* A table of one record. */
static void table(uint32_t at, uint32_t tag, uint32_t size, uint32_t value)
{
    put32(at, 0x4f49424c); /* LBIO */
    put32(at + 4, HEADER);
    put32(at + HEADER, tag);
    put32(at + HEADER + 4, size);
    put32(at + HEADER + 8, value);
    seal(at, size);
}

/* The size of the records that a search from 0 finds, or 0. It clears the memory. */
static size_t found(uint32_t length)
{
    const struct medium medium = {.read = read_memory, .size = sizeof memory};
    struct blob records = {0};
    const bool is_there = coreboot_table_find(&medium, 0, length, &records);
    assert_int_equal(is_there, records.size != 0);
    free(records.data);
    memset(memory, 0, sizeof memory);
    return records.size;
}

static void the_header_is_aligned_and_in_the_range(void **state)
{
    static const uint32_t cases[][3] = {
        /* address, length of the range, found */
        {0, 4, 1},          {0, 3, 0},           {8, 0x1000, 0},
        {0xff0, 0x1000, 1}, {0x1000, 0x1000, 0}, {0x1000, 0x1004, 1},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        table(cases[i][0], TAG_OTHER, 20, 0);
        assert_int_equal(found(cases[i][1]), cases[i][2] ? 20 : 0);
    }
    assert_int_equal(found(2 * sizeof memory), 0);
}

static void damage_is_refused(void **state)
{
    for (uint32_t at = 0; at < HEADER + 21; at++) {
        table(0, TAG_FORWARD, 16, 0x100);
        table(0x100, TAG_OTHER, 21, 0xffffffff);
        memory[0x100 + at] ^= 1;
        assert_int_equal(found(16), 0);
    }
    /* The signature and the header's length are wrong, though the sums are right. */
    for (uint32_t at = 0; at < 8; at++) {
        table(0, TAG_FORWARD, 16, 0x100);
        table(0x100, TAG_OTHER, 20, 0);
        memory[0x100 + at] ^= 1;
        seal(0x100, 20);
        assert_int_equal(found(16), 0);
    }
    for (uint32_t size = COREBOOT_LARGEST_TABLE; size <= COREBOOT_LARGEST_TABLE + 1; size++) {
        table(0, TAG_OTHER, size, 0);
        assert_int_equal(found(16), size == COREBOOT_LARGEST_TABLE ? size : 0);
    }
    table(0, TAG_OTHER, 0, 0);
    assert_int_equal(found(16), 0);
}

static void forwards_are_followed_but_not_for_ever(void **state)
{
    for (uint32_t hops = 1; hops <= 5; hops++) {
        for (uint32_t i = 0; i < hops; i++)
            table(i * 0x100, TAG_FORWARD, 16, (i + 1) * 0x100);
        table(hops * 0x100, TAG_OTHER, 21, 0xffffffff);
        assert_int_equal(found(16), hops <= 4 ? 21 : 0);
    }
    table(0, TAG_FORWARD, 15, 0x100); /* too short for a 64-bit address */
    assert_int_equal(found(16), 15);
    put32(HEADER + 12, 1); /* above 4 GiB */
    table(0, TAG_FORWARD, 16, 0x100);
    table(0x100, TAG_OTHER, 20, 0);
    assert_int_equal(found(16), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_header_is_aligned_and_in_the_range),
        cmocka_unit_test(damage_is_refused),
        cmocka_unit_test(forwards_are_followed_but_not_for_ever),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

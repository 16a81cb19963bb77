/* CRCs against their published check values, and checksum upkeep against plain arithmetic. */
#include "rig.h"

#include <string.h>

#include "base/crc.h"

static struct rig rig;

static void crcs_give_the_published_values(void **state)
{
    const struct checksum ccitt = {.kind = CHECKSUM_CRC, .at = 0x32, .first = 0x10, .last = 0x18};
    struct image image = {0};
    uint32_t crc = 0;
    assert_int_equal(crc8_dallas((const uint8_t[]){0x02, 0x1c, 0xb8, 0x01, 0, 0, 0}, 7), 0xa2);
    for (const char *at = "123456789"; *at; at++)
        crc = crc32_add(crc, *at);
    assert_int_equal(crc, 0xcbf43926);
    image_set_bytes(&image, 0x10, (const uint8_t *)"123456789", 9);
    image_set_bytes(&image, 0x32, (const uint8_t[]){0x29, 0xb1}, 2);
    assert_int_equal(checksum_check(&ccitt, &image).state, CHECKSUM_VALID);
}

struct sum {
    int first, last, first2, last2, at;
};

static int add_up(const uint8_t *bytes, const struct sum *sum)
{
    int total = 0;
    for (int at = 0; at < 128; at++)
        total += (at >= sum->first && at <= sum->last) || (at >= sum->first2 && at <= sum->last2)
                     ? bytes[at]
                     : 0;
    return total;
}

/* Each list starts with the innermost sum, which is stored within the ranges of the later ones. */
static void writes_keep_nested_sums_valid(void **state)
{
    static const struct sum at_sum = {0x10, 0x2d, 1, 0, 0x2e};
    const struct sum families[][3] = {
        {at_sum, {0x48, 0x79, 1, 0, 0x7a}, {0x40, 0x7c, 1, 0, 0x7d}},
        {{0x41, 0x7b, 1, 0, 0x7c}, {0x40, 0x7d, 1, 0, 0x7e}, {0x34, 0x3d, 0x40, 0x7f, 0x3e}},
        {{0x48, 0x79, 1, 0, 0x7a}, {0x40, 0x7d, 1, 0, 0x7e}, {0x37, 0x3d, 0x40, 0x7f, 0x3e}},
    };
    uint32_t seed = 3;
    for (int round = 0; round < 300; round++) {
        const struct sum *sums = families[round % COUNT(families)];
        struct image wanted = {0};
        rig_init(&rig, "ds12887");
        uint8_t *cell = rig.chip->cell;
        for (int at = IMAGE_RAM; at < 128; at++)
            cell[at] = rig_random(&seed, 256);
        for (int i = -1; i < 3; i++) {
            const struct sum *sum = i < 0 ? &at_sum : &sums[i];
            const int total = add_up(cell, sum);
            cell[sum->at] = total >> 8;
            cell[sum->at + 1] = total;
        }
        image_set(&wanted, 0x10 + rig_random(&seed, 0x1e), rig_random(&seed, 256));
        image_set(&wanted, 0x34 + rig_random(&seed, 10), rig_random(&seed, 256));
        image_set(&wanted, 0x40 + rig_random(&seed, 0x3a), rig_random(&seed, 256));

        SCOPED(plan) plan = {0};
        assert_ok(store_plan(&rig.store, &wanted, SUMS_KEPT, &plan));
        assert_ok(store_apply(&rig.store, &plan));
        assert_int_equal(rig.writes, plan.count);
        for (int i = 0; i < 3; i++)
            assert_int_equal(cell[sums[i].at] << 8 | cell[sums[i].at + 1], add_up(cell, &sums[i]));
        for (int at = 0; at < 128; at++)
            assert_true(!image_has(&wanted, at) || cell[at] == wanted.byte[at]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(crcs_give_the_published_values),
        cmocka_unit_test(writes_keep_nested_sums_valid),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

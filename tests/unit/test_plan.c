/* For any RAM, board and request, a plan changes only the bytes asked for and the board's sums. */
#include "rig.h"

#include <string.h>

enum { ROUNDS = 20000, MOST_GIVEN = 3 };

/* The arithmetic here is the test's own, from the published definitions. */
struct sum {
    int first, last, first2, last2, at;
    bool is_crc;
};

static const struct sum at_sum = {0x10, 0x2d, 1, 0, 0x2e}, ps2_crc = {0x10, 0x31, 1, 0, 0x32, true};
static const struct sum vendors[] = {
    {0x34, 0x3d, 0x40, 0x7f, 0x3e}, {0x37, 0x3d, 0x40, 0x7f, 0x3e}, {0x34, 0x3d, 1, 0, 0x3e},
    {0x40, 0x7c, 1, 0, 0x7d},       {0x48, 0x79, 1, 0, 0x7a},       {0x41, 0x7b, 1, 0, 0x7c},
    {0x40, 0x7d, 1, 0, 0x7e},
};

static bool covers(const struct sum *sum, int at)
{
    return (at >= sum->first && at <= sum->last) || (at >= sum->first2 && at <= sum->last2);
}

static int compute(const uint8_t *bytes, const struct sum *sum)
{
    int total = sum->is_crc ? 0xffff : 0;
    for (int at = 0; at < 128; at++) {
        if (!covers(sum, at))
            continue;
        total = sum->is_crc ? total ^ bytes[at] << 8 : total + bytes[at];
        for (int bit = 0; bit < 8 && sum->is_crc; bit++)
            total = (total << 1 ^ (total & 0x8000 ? 0x1021 : 0)) & 0xffff;
    }
    return total;
}

static int stored(const uint8_t *bytes, const struct sum *sum)
{
    return bytes[sum->at] << 8 | bytes[sum->at + 1];
}

static bool holds(const uint8_t *bytes, const struct sum *sum)
{
    return stored(bytes, sum) && stored(bytes, sum) == compute(bytes, sum);
}

static void seal(uint8_t *bytes, const struct sum *sum)
{
    const int total = compute(bytes, sum);
    bytes[sum->at] = total >> 8;
    bytes[sum->at + 1] = total;
}

struct trial {
    struct image ram, wanted;
    struct board_facts facts;
    struct sum sums[MOST_GIVEN + 2 + COUNT(vendors)]; /* those that a write has to keep */
    int count;
};

/* Sparse RAM makes sums hold by chance. */
static void fill(struct image *ram, uint32_t *seed)
{
    const uint32_t density = (uint32_t[]){2, 10, 100}[rig_random(seed, 3)];
    for (int at = IMAGE_RAM; at < 128; at++)
        image_set(ram, at, rig_random(seed, 100) < density ? rig_random(seed, 256) : 0);
    if (rig_random(seed, 2))
        ram->byte[0x32] = 0x20;
    if (rig_random(seed, 2))
        seal(ram->byte, &vendors[rig_random(seed, COUNT(vendors))]);
    if (rig_random(seed, 4))
        seal(ram->byte, rig_random(seed, 4) ? &at_sum : &ps2_crc);
}

/* Each given range covers the bytes that store the previous sum. They are given in any order. */
static void give_sums(struct trial *trial, uint32_t *seed)
{
    const int count = (int)rig_random(seed, MOST_GIVEN + 1), turn = (int)rig_random(seed, 6);
    struct sum given[MOST_GIVEN];
    for (int i = 0; i < count; i++) {
        given[i] = (struct sum){0x50 - i, 0x54 + 8 * i, 1, 0, 0x56 + 8 * i};
        if (rig_random(seed, 4))
            seal(trial->ram.byte, &given[i]);
    }
    for (int n = 0; n < count; n++) {
        const struct sum *sum = &given[((turn % 2 ? count - n : n) + turn / 2) % count];
        const struct checksum scheme = {
            .name = "range", .first = sum->first, .last = sum->last, .at = sum->at};
        checksum_set_add(&trial->facts.checksums, &scheme, BASIS_GIVEN);
        if (stored(trial->ram.byte, sum) == compute(trial->ram.byte, sum))
            trial->sums[trial->count++] = *sum;
    }
}

static void make_trial(struct trial *trial, uint32_t *seed)
{
    const uint8_t *bytes = trial->ram.byte;
    memset(trial, 0, sizeof *trial);
    board_facts_init(&trial->facts);
    fill(&trial->ram, seed);
    give_sums(trial, seed);
    if (rig_random(seed, 2))
        trial->facts.clock_bytes[0] = (struct board_byte){
            IMAGE_RAM + rig_random(seed, 128 - IMAGE_RAM), ROLE_CENTURY, BASIS_GIVEN, true};
    if (holds(bytes, &at_sum))
        trial->sums[trial->count++] = at_sum;
    if (holds(bytes, &ps2_crc))
        trial->sums[trial->count++] = ps2_crc;
    for (size_t i = 0; i < COUNT(vendors) && holds(bytes, &at_sum); i++)
        if (holds(bytes, &vendors[i]))
            trial->sums[trial->count++] = vendors[i];
    for (uint32_t left = 1 + rig_random(seed, 4); left; left--)
        image_set(&trial->wanted, IMAGE_RAM + rig_random(seed, 128 - IMAGE_RAM),
                  rig_random(seed, 256));
}

/* How many of the sums are stored in the byte at `at`. */
static int owners(const struct trial *trial, int at)
{
    int count = 0;
    for (int i = 0; i < trial->count; i++)
        count += at == trial->sums[i].at || at == trial->sums[i].at + 1;
    return count;
}

/* A sum cannot be kept if the request or another sum writes one of the bytes that store it. */
static bool can_be_kept(const struct trial *trial, const struct sum *sum)
{
    return !image_count(&trial->wanted, sum->at, 2) && owners(trial, sum->at) == 1 &&
           owners(trial, sum->at + 1) == 1;
}

static void plans_change_only_what_is_asked_and_the_sums(void **state)
{
    static struct trial trial;
    uint32_t seed = 16;
    int kept = 0;
    for (int round = 0; round < ROUNDS; round++) {
        SCOPED(plan) plan = {0};
        struct board board;
        make_trial(&trial, &seed);
        const enum plan_sums sums = rig_random(&seed, 8) ? SUMS_KEPT : SUMS_LEFT;
        struct image ram = trial.ram;
        board_make(&board, &trial.facts, &ram);
        assert_ok(plan_make(SILENT, &board, &ram, &trial.wanted, sums, &plan));

        size_t changed = 0;
        for (int at = 0; at < IMAGE_EXT; at++) {
            const uint8_t before = trial.ram.byte[at], after = plan.after.byte[at];
            if (image_has(&trial.wanted, at))
                assert_int_equal(after, trial.wanted.byte[at]);
            else if (sums == SUMS_LEFT || !owners(&trial, at))
                assert_int_equal(after, before);
            assert_int_equal(plan.before.byte[at], before);
            assert_int_equal(locations_has(&plan.changed, at), after != before);
            changed += after != before;
        }
        assert_int_equal(plan.count, changed);
        for (const struct sum *sum = trial.sums; sum < trial.sums + trial.count; sum++) {
            if (sums != SUMS_KEPT || !can_be_kept(&trial, sum))
                continue;
            assert_int_equal(stored(plan.after.byte, sum), compute(plan.after.byte, sum));
            kept += stored(plan.after.byte, sum) != stored(trial.ram.byte, sum);
        }
    }
    assert_true(kept > ROUNDS / 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plans_change_only_what_is_asked_and_the_sums),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The model's shortcuts against stepping it second by second; and the fake's file. */
#include "rig.h"

#include <stdlib.h>
#include <unistd.h>

#include "files/textfile.h"

static struct rig rig;

static uint8_t random_alarm_byte(uint32_t *seed, uint8_t near)
{
    const uint32_t kind = rig_random(seed, 8);
    return kind < 3   ? 0xc0 + rig_random(seed, 64)
           : kind < 7 ? near + rig_random(seed, 3)
                      : rig_random(seed, 256);
}

static void randomise(uint32_t *seed)
{
    static const struct civil eves[] = {{2031, 4, 5, 23, 50, 0},
                                        {2031, 10, 25, 23, 50, 0},
                                        {2099, 12, 31, 22, 58, 30},
                                        {2032, 2, 28, 11, 30, 0}};
    struct fake *chip = rig.chip;
    chip->cell[REG_B] = rig_random(seed, 8);
    fake_set_time(chip, &eves[rig_random(seed, COUNT(eves))]);
    for (int reg = REG_SECONDS; reg <= REG_HOURS; reg += 2)
        chip->cell[reg + 1] = random_alarm_byte(seed, chip->cell[reg]);
    if (rig_random(seed, 4) == 0)
        chip->cell[(size_t)rig_random(seed, 3) * 2] = rig_random(seed, 128);
    chip->cell[REG_DATE_ALARM] = chip->cell[REG_DAY] + rig_random(seed, 2);
    chip->cell[REG_4B] = rig_random(seed, 256);
    chip->phase_ns = rig_random(seed, 1000) * NS_PER_MS;
    if (rig_random(seed, 2))
        assert_ok(fake_event(chip, FAKE_POWER_OFF, &rig.diag));
}

static void a_leap_misses_nothing_that_single_seconds_see(void **state)
{
    uint32_t seed = 1;
    for (int round = 0; round < 400; round++) {
        rig_init(&rig, "ds1689");
        randomise(&seed);
        struct fake stepped = *rig.chip;
        const int seconds = rig_random(&seed, round % 2 ? 20000 : 200);
        for (int i = 0; i < seconds; i++)
            fake_run(&stepped, NS_PER_S);
        fake_run(rig.chip, seconds * NS_PER_S);
        assert_memory_equal(rig.chip->cell, stepped.cell, sizeof stepped.cell);
        assert_int_equal(rig.chip->pwr_timeout_ns, stepped.pwr_timeout_ns);
        assert_int_equal(rig.chip->dse_due, stepped.dse_due);
    }
}

static void a_crystal_error_adds_up_however_time_is_sliced(void **state)
{
    rig_init(&rig, "ds12887");
    rig.chip->faults.crystal_ppb = -20000;
    for (int i = 0; i < 100000; i++)
        fake_run(rig.chip, 7 * NS_PER_US);
    assert_int_equal(rig.chip->phase_ns, 700000000 - 14000);
}

static void the_file_keeps_every_part_of_the_state(void **state)
{
    static struct fake_state loaded;
    char path[] = "/tmp/rtctool-fake-XXXXXX";
    uint32_t seed = 2;
    close(mkstemp(path));
    for (int round = 0; round < 50; round++) {
        char *text;
        rig_init(&rig, round % 2 ? "ds17485" : "ds1693");
        randomise(&seed);
        for (int i = 0; i < 300; i++) {
            fake_write(rig.chip, rig_random(&seed, 128), rig_random(&seed, 256));
            fake_run(rig.chip, rig_random(&seed, 5000) * NS_PER_MS);
        }
        assert_ok(fake_file_create(&rig.diag, path, &rig.fake.state, true));
        assert_ok(textfile_load(&rig.diag, path, &text));
        unlink(path);
        assert_ok(fake_state_parse(&rig.diag, text, &loaded));
        free(text);
        for (int i = 0; i < 600; i++) {
            const uint8_t index = rig_random(&seed, 128);
            const uint8_t value = rig_random(&seed, 256);
            assert_int_equal(fake_read(&loaded.chip, index), fake_read(rig.chip, index));
            assert_int_equal(fake_pins(&loaded.chip).pwr, fake_pins(rig.chip).pwr);
            fake_write(&loaded.chip, index, value);
            fake_write(rig.chip, index, value);
            fake_run(&loaded.chip, 300 * NS_PER_MS);
            fake_run(rig.chip, 300 * NS_PER_MS);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_leap_misses_nothing_that_single_seconds_see),
        cmocka_unit_test(a_crystal_error_adds_up_however_time_is_sliced),
        cmocka_unit_test(the_file_keeps_every_part_of_the_state),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

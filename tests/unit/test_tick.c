/* The search for a tick, on a scripted clock. UIP rises 244 µs before the update, as in the
 * datasheets. */
#include "rig.h"

#include "chip/tick.h"

#define US NS_PER_US
#define MS NS_PER_MS

struct script {
    struct tick_source source;
    int64_t tick_ns;   /* the start of the update */
    int64_t update_ns; /* how long the old second still shows */
    int64_t junk_ns;   /* the first glance after this moment gives junk; 0 for none */
    int glances;
};

static struct rig rig;

static int64_t now_ns(void)
{
    return bus_now_ns(&rig.bus, BUS_STEADY);
}

static enum status read_second(const struct tick_source *source, uint8_t *second)
{
    const struct script *script = (const struct script *)source;
    *second = now_ns() >= script->tick_ns + script->update_ns;
    return STATUS_OK;
}

static enum status glance(const struct tick_source *source, struct glance *seen)
{
    struct script *script = (struct script *)source;
    bus_sleep(source->bus, 2 * US);
    script->glances++;
    read_second(source, &seen->second);
    seen->imminent =
        source->warning_ns && !seen->second && now_ns() >= script->tick_ns - source->warning_ns;
    if (script->junk_ns && now_ns() > script->junk_ns) {
        script->junk_ns = 0;
        seen->second = 0xff;
    }
    return STATUS_OK;
}

static void the_tick_is_found_closely_and_mostly_asleep(void **state)
{
    static const struct {
        int64_t warning_ns, update_ns, expected_ns, junk_ns, most_uncertainty_ns;
    } cases[] = {
        {244 * US, 0, 0, 0, 2 * US},
        {244 * US, 0, 0, 50 * MS, 2 * US},
        {244 * US, 1984 * US, 0, 0, 1100 * US}, /* an MC146818 */
        {0, 0, 0, 0, 110 * US},
        {0, 0, 99 * MS, 0, 2 * US},
        {0, 0, 50 * MS, 0, 110 * US}, /* expected too early */
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        for (int64_t phase_ns = 0; phase_ns < 212 * US; phase_ns += 17 * US) {
            struct tick tick;
            rig_init(&rig, "ds12887");
            const int64_t start_ns = now_ns();
            struct script script = {{&rig.bus, glance, cases[i].junk_ns ? read_second : NULL,
                                     cases[i].warning_ns, 210 * US},
                                    start_ns + 100 * MS + phase_ns,
                                    cases[i].update_ns,
                                    cases[i].junk_ns ? start_ns + cases[i].junk_ns : 0,
                                    0};
            assert_ok(tick_find(&script.source,
                                cases[i].expected_ns ? start_ns + cases[i].expected_ns : 0, &tick));
            assert_in_range(tick.uncertainty_ns, 0, cases[i].most_uncertainty_ns);
            /* UIP is seen up to a nap late, and that is all there is to go by in a slow update. */
            const int64_t slack_ns = cases[i].update_ns ? 212 * US : 0;
            assert_in_range(script.tick_ns, tick.steady_ns - tick.uncertainty_ns - slack_ns,
                            tick.steady_ns + tick.uncertainty_ns);
            assert_in_range(script.glances, 1, 3500); /* of 50,000 that would fit */
        }
    }
}

static void the_search_gives_up_after_a_second_and_a_half(void **state)
{
    static const struct {
        int64_t tick_ns, warning_ns;
        enum status status;
    } cases[] = {
        {1499 * MS, 244 * US, STATUS_OK},
        {1502 * MS, 244 * US, STATUS_NO_TIME},
        {5000 * MS, 5000 * MS, STATUS_MISBEHAVED}, /* UIP is stuck */
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct tick tick;
        rig_init(&rig, "ds12887");
        struct script script = {.source = {&rig.bus, glance, NULL, cases[i].warning_ns, 210 * US},
                                .tick_ns = now_ns() + cases[i].tick_ns};
        assert_int_equal(tick_find(&script.source, 0, &tick), cases[i].status);
        assert_in_range(script.glances, 1, 10000);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_tick_is_found_closely_and_mostly_asleep),
        cmocka_unit_test(the_search_gives_up_after_a_second_and_a_half),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

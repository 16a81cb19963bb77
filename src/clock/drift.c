#include "clock/drift.h"

#include "clock/align.h"

#define WAKE_AHEAD_NS (40 * NS_PER_MS)
#define SPIN_AHEAD_NS NS_PER_MS
#define NOISE_FLOOR_US 5.0

enum { MOST_TICKS = 600 };

/* A weighted least-squares fit, kept as running means and moments so that nothing cancels. */
struct fit {
    unsigned count;
    double weight, mean_x, mean_y, xx, xy, yy;
};

static void fit_add(struct fit *fit, double x, double y, double weight)
{
    const double dx = x - fit->mean_x;
    const double dy = y - fit->mean_y;
    fit->count++;
    fit->weight += weight;
    fit->mean_x += dx * weight / fit->weight;
    fit->mean_y += dy * weight / fit->weight;
    fit->xx += weight * dx * (x - fit->mean_x);
    fit->xy += weight * dx * (y - fit->mean_y);
    fit->yy += weight * dy * (y - fit->mean_y);
}

/* By Newton's method, to spare a dependency on libm. */
static double square_root(double value)
{
    double root = value > 1 ? value : 1;
    for (int i = 0; i < 100 && value > 0; i++)
        root = (root + value / root) / 2;
    return value > 0 ? root : 0;
}

/* x is the system's seconds and y the clock's lead in microseconds, so the slope is in ppm. */
static void add_sample(struct fit *fit, const struct clock_sample *first,
                       const struct clock_sample *sample)
{
    const int64_t passed_ns = sample->tick.steady_ns - first->tick.steady_ns;
    const int64_t counted_s =
        civil_to_seconds(&sample->time.shown) - civil_to_seconds(&first->time.shown);
    const double doubt_us = (double)sample->tick.uncertainty_ns / NS_PER_US + NOISE_FLOOR_US;
    fit_add(fit, (double)passed_ns / NS_PER_S,
            (double)(counted_s * NS_PER_S - passed_ns) / NS_PER_US, 1 / (doubt_us * doubt_us));
}

enum status drift_measure(struct clock *clock, int64_t span_ns, struct drift *drift)
{
    struct rtc *rtc = clock->store->rtc;
    const int64_t stride_s = span_ns / NS_PER_S / MOST_TICKS + 1;
    const int64_t strides = span_ns / NS_PER_S / stride_s;
    struct clock_sample first;
    struct fit fit = {0};
    TRY(align_measure(clock, &first));
    add_sample(&fit, &first, &first);

    struct clock_sample sample = first;
    while (sample.tick.steady_ns - first.tick.steady_ns <
               (strides * stride_s * 2 - 1) * NS_PER_S / 2 ||
           fit.count < 3) {
        const double rate = 1 + (fit.count > 1 ? fit.xy / fit.xx / 1e6 : 0);
        const int64_t due_ns =
            sample.tick.steady_ns + (int64_t)((double)(stride_s * NS_PER_S) / MAX(rate, 0.5));
        diag_progress(rtc->diag, "measuring", MIN(fit.count - 1, (size_t)strides - 1),
                      (size_t)strides);
        TRY(rtc_pause(rtc, due_ns - WAKE_AHEAD_NS - bus_now_ns(rtc->bus, BUS_STEADY)));
        TRY(clock_sample(clock, due_ns - SPIN_AHEAD_NS, &sample));
        add_sample(&fit, &first, &sample);
    }
    diag_progress(rtc->diag, "measuring", 1, 1);

    drift->ticks = fit.count;
    drift->ppm = fit.xy / fit.xx;
    drift->error_ppm = square_root((fit.yy - drift->ppm * fit.xy) / (fit.count - 2) / fit.xx);
    return STATUS_OK;
}

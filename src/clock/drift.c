#include "clock/drift.h"

#include "base/number.h"
#include "clock/align.h"
#include "os/hostclock.h"

#define WAKE_AHEAD_NS (40 * NS_PER_MS)
#define SPIN_AHEAD_NS NS_PER_MS
#define NOISE_FLOOR_NS (5 * NS_PER_US)

enum {
    USUAL_TICKS = 600,
    MOST_TICKS = 700,           /* a fast clock fits more into the span */
    FRACTION = 1024,            /* slopes are in units of 1/FRACTION ns a second */
    LARGEST_RESIDUAL = 1 << 16, /* so that no sum overflows */
    ROUNDS = 3,
};

struct points {
    size_t count;
    int64_t stride_s;
    struct point {
        int64_t lead_ns; /* how far the clock has gained on the system clock */
        int32_t counted_s, uncertainty_ns;
    } each[MOST_TICKS];
};

static int64_t square_root(int64_t value)
{
    int64_t root = 0;
    for (int64_t bit = INT64_C(1) << 30; bit; bit /= 2)
        root += (root + bit) * (root + bit) <= value ? bit : 0;
    return root;
}

/* The uncertainty of the third most precise tick, so that at least three get full weight. */
static int64_t usual_uncertainty_ns(const struct points *points)
{
    int64_t best[3] = {INT32_MAX, INT32_MAX, INT32_MAX};
    for (size_t i = 0; i < points->count; i++) {
        best[2] = MIN(best[2], MAX(best[1], points->each[i].uncertainty_ns));
        best[1] = MIN(best[1], MAX(best[0], points->each[i].uncertainty_ns));
        best[0] = MIN(best[0], points->each[i].uncertainty_ns);
    }
    return best[2];
}

static int64_t weight_of(const struct point *point, int64_t usual_ns)
{
    const int64_t root = MIN(256 * usual_ns / point->uncertainty_ns, 256);
    return root * root;
}

static int64_t residual_ns(const struct point *point, int64_t slope)
{
    return point->lead_ns - slope * point->counted_s / FRACTION;
}

/*
 * One round of weighted least squares, on what `*slope` leaves unexplained. It is in integers, as a
 * 386 may have no coprocessor: residuals are scaled down, and shrink with each round.
 */
static void refine(const struct points *points, int64_t *slope, int64_t *error)
{
    const struct point *const end = points->each + points->count;
    const int64_t usual_ns = usual_uncertainty_ns(points);
    int64_t unit_ns = 1;
    int64_t total = 0, sum_x = 0, sum_y = 0, xx = 0, xy = 0, yy = 0;
    for (const struct point *point = points->each; point < end; point++)
        while (weight_of(point, usual_ns) &&
               llabs(residual_ns(point, *slope)) / unit_ns >= LARGEST_RESIDUAL)
            unit_ns *= 2;
    for (const struct point *point = points->each; point < end; point++) {
        const int64_t weight = weight_of(point, usual_ns);
        total += weight;
        sum_x += weight * round_div(point->counted_s, points->stride_s);
        sum_y += weight * round_div(residual_ns(point, *slope), unit_ns);
    }
    for (const struct point *point = points->each; point < end && total; point++) {
        const int64_t weight = weight_of(point, usual_ns);
        const int64_t x = round_div(point->counted_s, points->stride_s) - round_div(sum_x, total);
        const int64_t y = round_div(residual_ns(point, *slope), unit_ns) - round_div(sum_y, total);
        xx += weight * x * x;
        xy += weight * x * y;
        yy += weight * y * y;
    }
    xx = MAX(xx, 1);
    *slope += round_div(xy * FRACTION, xx) * unit_ns / points->stride_s;
    *error = square_root(yy / (int64_t)(points->count - 2)) * FRACTION / MAX(square_root(xx), 1) *
             unit_ns / points->stride_s;
}

static enum status add_point(struct diag *diag, struct points *points,
                             const struct clock_sample *first, const struct clock_sample *sample)
{
    const int64_t passed_ns = sample->tick.steady_ns - first->tick.steady_ns;
    const int64_t counted_s =
        civil_to_seconds(&sample->time.shown) - civil_to_seconds(&first->time.shown);
    if (llabs(counted_s - passed_ns / NS_PER_S) > passed_ns / NS_PER_S / 4 + 2)
        return MISBEHAVED(diag, "the clock jumped while it was being measured");
    points->each[points->count++] =
        (struct point){counted_s * NS_PER_S - passed_ns, (int32_t)counted_s,
                       (int32_t)(sample->tick.uncertainty_ns + NOISE_FLOOR_NS)};
    return STATUS_OK;
}

enum status drift_measure(struct clock *clock, int64_t span_ns, struct drift *drift)
{
    struct points points = {.stride_s = span_ns / NS_PER_S / USUAL_TICKS + 1};
    const int64_t strides = span_ns / NS_PER_S / points.stride_s;
    struct clock_sample first;
    int64_t slope = 0, error = 0;
    if (clock->machine && clock->machine->timer_is_unfit)
        diag_warn(clock->diag, "Windows only imitates the timer, so the result may be far out");
    else if (clock->machine && clock->machine->is_wall_clock)
        diag_warn(clock->diag,
                  "this measures against the board's timer, whose own drift will be in the result");
    else if (clock->machine && !hostclock_is_synchronised())
        diag_warn(
            clock->diag,
            "the system clock is not NTP-synchronised, so its own drift will be in the result");
    TRY(align_measure(clock, &first));
    TRY(add_point(clock->diag, &points, &first, &first));

    struct clock_sample sample = first;
    while (points.count < 3 ||
           (points.count < MOST_TICKS && sample.tick.steady_ns - first.tick.steady_ns <
                                             (strides * points.stride_s * 2 - 1) * NS_PER_S / 2)) {
        const int64_t due_ns =
            sample.tick.steady_ns + points.stride_s * (NS_PER_S - slope / FRACTION);
        diag_progress(clock->diag, "measuring", MIN(points.count - 1, (size_t)strides - 1),
                      (size_t)strides);
        TRY(rtc_pause(clock->rtc,
                      due_ns - WAKE_AHEAD_NS - bus_now_ns(clock->rtc->bus, BUS_STEADY)));
        TRY(clock_sample(clock, due_ns - SPIN_AHEAD_NS, &sample));
        TRY(add_point(clock->diag, &points, &first, &sample));
        const struct point *last = &points.each[points.count - 1];
        slope = last->lead_ns * FRACTION / MAX(last->counted_s, 1);
    }
    diag_progress(clock->diag, "measuring", 1, 1);

    for (int round = 0; round < ROUNDS; round++)
        refine(&points, &slope, &error);
    /* The slope is per second of the RTC. Convert it to per second of the system clock. */
    const int64_t lead_ns = round_div(slope, FRACTION);
    *drift = (struct drift){round_div(lead_ns * NS_PER_S, NS_PER_S - lead_ns),
                            round_div(error, FRACTION), (unsigned)points.count};
    return STATUS_OK;
}

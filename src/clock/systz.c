#include "clock/systz.h"

#include "base/number.h"
#include "os/hostclock.h"
#include "time/zone.h"

static int64_t wall_lead_ns(void)
{
    return hostclock_wall_ns() - hostclock_steady_ns();
}

enum status systz_tell_kernel(struct diag *diag, const struct systz_request *request,
                              struct systz_result *result)
{
    struct clock unopened = {.diag = diag, .adjfile = request->adjfile};
    if (!hostclock_has_zone && !request->rehearse)
        return UNSUPPORTED(diag, "there are no time zones here, and no kernel to tell");
    TRY(timescale_load(&unopened, request->timescale));

    /*
     * Until the kernel has a zone, the system clock is a copy of the RTC. Read it in the RTC's
     * timescale, or the offset would be wrong in the hours around a change to daylight saving.
     */
    int64_t now_s = hostclock_wall_ns() / NS_PER_S;
    const struct civil shown = civil_from_seconds(now_s);
    if (!request->rehearse && !hostclock_zone_is_set())
        now_s = clock_time_showing(&unopened, &shown).unix_s;
    *result = (struct systz_result){unopened.local, zone_offset(now_s), 0};
    if (request->rehearse)
        return STATUS_OK;

    const int64_t before_ns = wall_lead_ns();
    TRY(hostclock_set_zone(diag, result->offset_s, result->local));
    result->step_s = round_div(wall_lead_ns() - before_ns, 60 * NS_PER_S) * 60; /* whole minutes */
    return STATUS_OK;
}

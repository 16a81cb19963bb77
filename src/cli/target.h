/* From the target options to an open chip: back end, wrappers, driver, store and clock. */
#pragma once

#include "bus/dryrun.h"
#include "bus/machine_bus.h"
#include "cli/options.h"
#include "clock/clock.h"
#include "fake/fakebus.h"
#include "sharing/shared_bus.h"
#include "store/imagefile.h"

struct target {
    struct bus *bus;   /* the outermost wrapper; NULL unless it is open */
    struct label name; /* "fake chip.rtc", "ioperm, port 0x70" */
    struct rtc rtc;
    struct store store;
    struct journal journal;
    struct clock clock;

    /* One of these is the back end. The two that are large come from malloc. */
    struct machine_bus machine;
    struct fake_bus *fake;
    struct image_file *image;

    struct bus trace;
    struct shared_bus shared;
    struct dryrun_bus dryrun;
};

struct target_request {
    const char *const *option;
    struct facts *facts; /* the target adds its century and date alarms to these */
    bool writes;
    bool raw; /* each access is made once, as it is asked for */
};

/* --fake, or RTCTOOL_FAKE unless another target is named. */
const char *target_fake_path(const char *const *option);

/* --chip or RTCTOOL_CHIP; `*part` is NULL if neither is given. */
enum status target_named_part(struct diag *diag, const char *const *option,
                              const struct part **part);

/* The location that --century names, or 0 for "none". */
enum status target_parse_century(struct diag *diag, const char *text, uint16_t *location);

/*
 * `target` has to start as zeros. Afterwards, call target_close() if `bus` is set, and always call
 * target_free().
 */
enum status target_open(struct target *target, struct diag *diag,
                        const struct target_request *request);

/* An image keeps its changes only if the command `succeeded`. */
enum status target_close(struct target *target, bool succeeded);
void target_free(struct target *target);

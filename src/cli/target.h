/* From the target options to an open chip: back end, wrappers, driver, store and timescale. */
#pragma once

#include "bus/dryrun.h"
#include "cli/options.h"
#include "clock/adjtime.h"
#include "clock/clock.h"
#include "cmos/layout.h"
#include "fake/fakebus.h"
#include "host/machine.h"
#include "sharing/shared_bus.h"
#include "store/imagefile.h"

enum target_kind { TARGET_MACHINE, TARGET_FAKE, TARGET_IMAGE };

struct target {
    enum target_kind kind;
    const char *path; /* of a fake or an image */
    struct bus *bus;  /* the outermost wrapper; NULL until it is open */
    struct rtc rtc;
    struct clock clock;
    const char *adjfile; /* NULL if there is none to read or write */
    const char *timescale_source;
    struct adjtime adjtime;
    struct store store;
    struct bus trace;
    struct shared_bus shared;
    struct dryrun_bus dryrun;
    union {
        struct machine machine;
        struct fake_bus fake;
        struct image_file image;
    };
};

/* --fake, or RTCTOOL_FAKE unless another target is named. */
const char *target_fake_path(const char *const *option);

/* --chip or RTCTOOL_CHIP; `*part` is NULL if neither is given. */
enum status target_named_part(struct diag *diag, const char *const *option,
                              const struct part **part);

/* The location that --century names, or 0 for "none". */
enum status target_parse_century(struct diag *diag, const char *text, uint16_t *location);

/* The built-in checksums, with the layout's and the one that --checksum names first. */
enum status target_choose_checksums(struct checksum_set *set, struct diag *diag,
                                    const char *const *option, const struct layout *layout);

/* Where the undo records of a fake or an image are kept. */
void target_undo_beside(struct undo_log *log, struct diag *diag, const char *path);

/* `target` has to start out zeroed. On a `raw` one, each access is made once, as it is asked for.
 */
enum status target_open(struct target *target, struct diag *diag, const char *const *option,
                        const struct layout *layout, bool writes, bool raw);

/* Reads the adjtime file. Only commands that deal in times depend on it. */
enum status target_load_timescale(struct target *target, const char *const *option);

enum status target_close(struct target *target, bool succeeded);

/* "fake chip.rtc", "ioperm, port 0x70" */
struct label target_label(const struct target *target);

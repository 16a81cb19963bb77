/* diff, watch */
#include "base/number.h"
#include "chip/capture.h"
#include "commands/commands.h"
#include "commands/show.h"
#include "files/stamp.h"
#include "os/process.h"
#include "store/restore.h"
#include "time/span.h"

static enum status read_target(struct call *call, unsigned areas, struct image *image)
{
    image_free(image);
    return capture_parts(call->rtc,
                         areas | (call_has(call, OPT_REGISTERS) ? CAPTURE_REGISTERS : 0U), image);
}

static enum status read_second_side(struct call *call, const struct image *first,
                                    struct source *second, struct locations *excused)
{
    if (call->count == 2) {
        TRY(call_load_facts(call));
        return source_load(&call->diag, call->operands[1], second);
    }
    call_want_rom(call, ROM_OPTIONS);
    TRY(call_open(call));
    TRY(read_target(call,
                    NVRAM_MAIN | (image_count(first, IMAGE_UPPER, IMAGE_UPPER) ? NVRAM_UPPER : 0U) |
                        (first->ext_size ? NVRAM_EXT : 0U),
                    &second->image));
    if (!call_has(call, OPT_EXACT))
        TRY(restore_find_excused(call->store, first, &second->image, excused));
    return call_close(call);
}

static enum status run_diff(struct call *call)
{
    const bool registers = call_has(call, OPT_REGISTERS);
    const struct place_request request = {.start = call->option[OPT_IMAGE_START],
                                          .evidence_first =
                                              call->count == 2 || call_has(call, OPT_IMAGE)};
    SCOPED(source) first = {.request = request};
    SCOPED(source) second = {.request = request};
    struct locations marked = {0}, excused = {0};
    TRY(source_load(&call->diag, call->operands[0], &first));
    if (first.placement.was_told)
        call->option[OPT_IMAGE_START] = NULL; /* so it was not meant for --image */
    TRY(read_second_side(call, &first.image, &second, &excused));

    bool shared = false;
    for (size_t at = 0; at < IMAGE_EXT + MAX(first.image.ext_size, second.image.ext_size); at++) {
        const int sides = image_has(&first.image, at) + image_has(&second.image, at);
        locations_put(&marked, at, location_is_ram(at) && sides == 1);
        shared = shared || (capture_compared_bits(at, registers) && sides == 2);
    }
    if (!shared)
        return BAD_INPUT(&call->diag, "nothing to compare: the two have no address in common");
    if (locations_label(&marked).text[0])
        diag_note(&call->diag, "only one side has %s, so that is not compared",
                  locations_label(&marked).text);

    if (locations_label(&excused).text[0])
        diag_note(&call->diag,
                  "not counted, as a restore leaves them different on purpose: %s; --exact counts "
                  "them",
                  locations_label(&excused).text);
    FOR_EACH_LOCATION (at, &excused)
        second.image.byte[at] = first.image.byte[at];

    const size_t count = capture_differences(&first.image, &second.image, registers, &marked);
    out_list(&call->out, "changes");
    show_changes(call, &first.image, &second.image, &marked);
    out_end(&call->out);
    out_int(&call->out, "changed", (int64_t)count);
    return count ? FAIL(&call->diag, STATUS_NO, "%zu byte%s", count,
                        count == 1 ? " differs" : "s differ")
                 : STATUS_OK;
}

struct watch_limits {
    int64_t interval_ns, span_ns;
    uint32_t count;
};

static enum status parse_limits(struct call *call, struct watch_limits *limits)
{
    *limits = (struct watch_limits){250 * NS_PER_MS, INT64_MAX, UINT32_MAX};
    if (call->option[OPT_INTERVAL])
        TRY(span_parse_forward(&call->diag, call->option[OPT_INTERVAL], &limits->interval_ns));
    if (limits->interval_ns < 10 * NS_PER_MS)
        return BAD_INPUT(&call->diag, "--interval has to be at least 10ms");
    if (call->option[OPT_FOR])
        TRY(span_parse_forward(&call->diag, call->option[OPT_FOR], &limits->span_ns));
    if (call->option[OPT_COUNT])
        TRY(number_parse(&call->diag, "count", call->option[OPT_COUNT], UINT32_MAX,
                         &limits->count));
    return STATUS_OK;
}

static void show_event(struct call *call, const struct image *before, const struct image *after,
                       const struct locations *marked)
{
    struct out *out = &call->out;
    out_object(out, NULL);
    out_string(out, "time", stamp_now().text);
    out_line(out, "# {time}");
    out_list(out, "changes");
    show_changes(call, before, after, marked);
    out_end(out);
    out_end(out);
}

/* `watch` uses the host's time even on a manual fake, since other processes make the changes. */
static enum status run_watch(struct call *call)
{
    struct watch_limits limits;
    SCOPED(image) before = {0};
    SCOPED(image) after = {0};
    struct locations marked;
    TRY(parse_limits(call, &limits));
    call_want_rom(call, ROM_OPTIONS);
    TRY(call_open(call));
    TRY(read_target(call, NVRAM_ALL, &before));
    diag_note(&call->diag, "watching %zu bytes; Ctrl-C stops", image_count(&before, 0, IMAGE_SIZE));

    const int64_t start_ns = hostclock_steady_ns();
    out_hold(&call->out, false);
    out_list(&call->out, "events");
    for (int64_t left_ns = limits.span_ns; left_ns > 0 && limits.count && !interrupt_signal();
         left_ns = limits.span_ns - (hostclock_steady_ns() - start_ns)) {
        TRY(bus_yield(call->rtc->bus, MIN(limits.interval_ns, left_ns)));
        if (call->clock->ops.attach) /* whoever had the chip may have changed it */
            TRY(call->clock->ops.attach(call->clock));
        TRY(read_target(call, NVRAM_ALL, &after));
        if (capture_differences(&before, &after, call_has(call, OPT_REGISTERS), &marked)) {
            show_event(call, &before, &after, &marked);
            TRY(out_flush(&call->out, &call->diag));
            limits.count--;
        }
        const struct image spent = before;
        before = after;
        after = spent;
    }
    out_end(&call->out);
    return STATUS_OK;
}

static const struct command commands[] = {
    {"diff", NULL, "FILE [FILE]", 1, 2,
     WITH(OPT_REGISTERS, OPT_ROM, OPT_LAYOUT, OPT_ALL, OPT_EXACT), .run = run_diff,
     .choices = "FILE", .summary = "name the bytes, bits and settings that differ",
     .details = "It compares the RAM of two images, or of one with the target, and exits 1 if\n"
                "they differ. To find where a BIOS option lives: back up, change the option in\n"
                "the BIOS setup, and compare. Against the target, bytes that restore leaves\n"
                "different on purpose do not count, unless you add --exact.",
     .examples = "backup before.backup\ndiff before.backup"},
    {"watch",
     .options = WITH(OPT_INTERVAL, OPT_FOR, OPT_COUNT, OPT_REGISTERS, OPT_ROM, OPT_LAYOUT, OPT_ALL),
     .run = run_watch, .summary = "report changes to RAM as they happen",
     .details = "Other programs can use the chip between looks. With --json, the object "
                "is\ncomplete only when it ends.",
     .examples = "watch --for 1s"},
};

const struct command_group diff_commands = {commands, COUNT(commands)};

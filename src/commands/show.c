#include "commands/show.h"

#include "chip/fields.h"
#include "os/console.h"
#include "time/span.h"

enum { ROW = 16, LONGEST_LISTED_PLAN = 16, MOST_IN_BRIEF = 11, FIRST_SETTING = 0x10 };

void show_hex_rows(struct out *out, const struct image *image, size_t first, size_t count)
{
    static const char digits[] = "0123456789abcdef";
    const size_t end = first + count;
    for (size_t start = first; start < end; start = (start / ROW + 1) * ROW) {
        char hex[ROW * 3 + 1] = "";
        char text[ROW + 1] = "";
        for (size_t at = start, i = 0; at < MIN(end, (start / ROW + 1) * ROW); at++, i++) {
            const uint8_t byte = image_get(image, at);
            hex[3 * i] = ' ';
            hex[3 * i + 1] = (char)(image_has(image, at) ? digits[byte >> 4] : '-');
            hex[3 * i + 2] = (char)(image_has(image, at) ? digits[byte & 15] : '-');
            text[i] = (char)(image_has(image, at) && byte >= ' ' && byte <= '~' ? byte : '.');
        }
        const bool ext = start >= IMAGE_EXT;
        out_text(out, "%0*zx:%-*s  |%s|", ext ? 4 : 2, ext ? start - IMAGE_EXT : start, ROW * 3,
                 hex, text);
    }
}

void show_byte_list(struct out *out, const char *key, const struct image *image, size_t first,
                    size_t count)
{
    out_list(out, key);
    for (size_t at = first; at < first + count && out->json; at++) {
        if (image_has(image, at))
            out_int(out, NULL, image_get(image, at));
        else
            out_null(out, NULL, "");
    }
    out_end(out);
}

enum status show_check_raw(struct call *call)
{
    if (call->out.json)
        return BAD_INPUT(&call->diag, "raw output and --json exclude each other");
    if (console_is_terminal(CONSOLE_OUTPUT))
        return BAD_INPUT(&call->diag,
                         "raw bytes would garble the terminal: redirect them to a file");
    console_set_binary();
    return STATUS_OK;
}

struct label show_purpose(const struct board *board, size_t location, uint8_t bits)
{
    struct label purpose = layout_names_at(board->layout, location, bits);
    FOR_EACH_CHECKSUM (scheme, &board->checksums)
        if (checksum_is_stored_at(scheme, location) &&
            (basis_bears_writes(scheme->basis) ||
             scheme == board_checksum_of(board, board->layout)))
            label_list(&purpose, TEXT("%s checksum", scheme->name));
    return purpose;
}

/* The names for a change come from the side that has valid settings, the new one by preference. */
static void make_board_of_change(const struct call *call, const struct image *before,
                                 const struct image *after, struct board *board)
{
    const struct board_facts *facts = &call->facts.board;
    board_make(board, facts, checksum_family(&facts->checksums, after) ? after : before);
}

static struct label bits_label(uint8_t bits)
{
    struct label label = label_of("bit%s", bits & (bits - 1) ? "s" : "");
    for (int bit = 7; bit >= 0; bit--)
        if (bits >> bit & 1)
            label_append(&label, " %d", bit);
    return label;
}

static void show_field_change(struct out *out, const char *name, const char *before,
                              const char *after)
{
    out_object(out, NULL);
    out_string(out, "name", name);
    out_string(out, "old", before);
    out_string(out, "new", after);
    out_row(out, "    {name}: {old} -> {new}");
}

/* A setting that spans several changed bytes is shown under the first. */
static void show_settings_at(struct out *out, const struct layout *layout,
                             const struct image *before, const struct image *after, size_t location)
{
    FOR_EACH_SETTING (setting, layout) {
        size_t first = setting->first_bit / 8;
        while (first <= location &&
               !(setting_mask_at(setting, first) & (before->byte[first] ^ after->byte[first])))
            first++;
        if (first != location || !layout_shows(layout, setting))
            continue;
        const struct setting_value old = layout_get(layout, setting, before);
        const struct setting_value new = layout_get(layout, setting, after);
        if (old.state != VALUE_MISSING && new.state != VALUE_MISSING &&
            strcmp(old.text, new.text) != 0)
            show_field_change(out, setting->name, old.text, new.text);
    }
}

static void show_register_fields(struct out *out, size_t location, uint8_t before, uint8_t after)
{
    const struct field *field;
    for (size_t i = 0; (field = field_at(i)); i++)
        if (field->location == location && !field_is_register(field) &&
            (before ^ after) & field->mask)
            show_field_change(out, field->name, TEXT("%d", field_extract(field, before)),
                              TEXT("%d", field_extract(field, after)));
}

void show_changes(struct call *call, const struct image *before, const struct image *after,
                  const struct locations *marked)
{
    struct out *out = &call->out;
    struct board board;
    make_board_of_change(call, before, after, &board);
    FOR_EACH_LOCATION (at, marked) {
        const uint8_t bits = image_get(before, at) ^ image_get(after, at);
        const bool is_setting = at >= IMAGE_RAM && at < IMAGE_CMOS_SIZE;
        const struct label purpose =
            is_setting ? show_purpose(&board, at, bits)
                       : label_of("%s", field_register(at) ? field_register(at)->name : "");
        out_object(out, NULL);
        out_string(out, "space", at >= IMAGE_EXT ? "ext" : at >= IMAGE_BANK1 ? "bank1" : "cmos");
        out_int(out, "address", (int64_t)(at >= IMAGE_EXT ? at - IMAGE_EXT : at % IMAGE_CMOS_SIZE));
        out_hex(out, "old", image_get(before, at), 2);
        out_hex(out, "new", image_get(after, at), 2);
        out_hex(out, "bits", bits, 2);
        out_string(out, "purpose", purpose.text);
        out_words(out, "where", location_label(at).text);
        out_words(out, "which", bits_label(bits).text);
        out_line(out, purpose.text[0] ? "{where}: {old} -> {new}  {which}  ({purpose})"
                                      : "{where}: {old} -> {new}  {which}");
        out_list(out, "fields");
        if (is_setting)
            show_settings_at(out, board.layout, before, after, at);
        else if (at < IMAGE_EXT)
            show_register_fields(out, at, before->byte[at], after->byte[at]);
        out_end(out);
        out_end(out);
    }
}

void show_plan(struct call *call, const struct plan *plan, bool in_full)
{
    struct out *out = &call->out;
    const bool listed =
        in_full || out->json || call_is_dry(call) || plan->count <= LONGEST_LISTED_PLAN;
    out_list(out, "changes");
    if (listed)
        show_changes(call, &plan->before, &plan->after, &plan->changed);
    out_end(out);
    out_int(out, "changed", (int64_t)plan->count);
    if (!listed)
        out_text(out, "%zu bytes changed: %s", plan->count, locations_label(&plan->changed).text);
    if (!plan->count)
        out_text(out, "nothing to change");
}

/*
 * POST's own bytes are left out. The settings that come next in a layout are those needed to boot.
 */
void show_plan_in_brief(struct call *call, const struct plan *plan)
{
    struct out *out = &call->out;
    struct board board;
    make_board_of_change(call, &plan->before, &plan->after, &board);
    const struct layout *layout = board.layout;
    const struct label valid = checksum_valid_names(&board.checksums, &plan->after);
    size_t count = 0;
    out_int(out, "changed", (int64_t)plan->count);
    FOR_EACH_SETTING (setting, layout) {
        const struct setting_value old = layout_get(layout, setting, &plan->before),
                                   new = layout_get(layout, setting, &plan->after);
        if (strcmp(old.text, new.text) != 0 && layout_shows(layout, setting) &&
            setting->first_bit >= FIRST_SETTING * 8 && count++ < MOST_IN_BRIEF)
            out_text(out, "%.30s: %.20s -> %.20s", setting->name, old.text, new.text);
    }
    if (count > MOST_IN_BRIEF)
        out_text(out, "and %zu more settings", count - MOST_IN_BRIEF);
    out_text(out, plan->count ? "bytes (--dry-run lists each): %.120s" : "nothing to change%s",
             locations_label(&plan->changed).text);
    out_text(out, "checksums that will hold: %s", valid.text[0] ? valid.text : "none");
}

enum status show_written(struct call *call, const struct plan *plan)
{
    TRY(call_close(call));
    show_plan(call, plan, false);
    return STATUS_OK;
}

enum status show_write(struct call *call, const struct image *wanted)
{
    SCOPED(plan) plan = {0};
    TRY(store_write(call->store, wanted, &plan));
    return show_written(call, &plan);
}

void show_checksums(struct out *out, const struct checksum_set *set, const struct image *ram,
                    const char *pattern)
{
    const bool healthy = checksum_valid_names(set, ram).text[0];
    out_list(out, "checksums");
    FOR_EACH_CHECKSUM (scheme, set) {
        const struct checksum_result result = checksum_check(scheme, ram);
        if (result.state == CHECKSUM_UNKNOWN)
            continue;
        out_object(out, NULL);
        out_string(out, "scheme", scheme->name);
        out_string(out, "covers", checksum_range_label(scheme).text);
        out_hex(out, "at", scheme->at, 2);
        out_hex(out, "stored", result.stored, 2 * (int)checksum_width(scheme));
        out_hex(out, "computed", result.computed, 2 * (int)checksum_width(scheme));
        out_string(out, "state", checksum_state_name(result.state));
        /* If one sum holds, those that do not hold belong to other BIOSes, and are no fault. */
        const bool unused = result.state == CHECKSUM_INVALID && healthy &&
                            !basis_is_stated(scheme->basis) &&
                            !checksum_is_missed(set, scheme, ram);
        out_words(out, "verdict", unused ? "not used" : checksum_state_name(result.state));
        if (pattern)
            out_line(out, pattern);
        out_end(out);
    }
    out_end(out);
}

void show_timescale(struct call *call)
{
    out_string(&call->out, "timescale", call->clock->local ? "local" : "utc");
}

void show_time(struct call *call, struct clock_time time)
{
    out_string(&call->out, "time", clock_time_label(call->clock, &time).text);
    out_int(&call->out, "unix", time.unix_s);
    show_timescale(call);
}

static void show_number(struct out *out, const char *key, bool known, int64_t value)
{
    if (known)
        out_int(out, key, value);
    else
        out_null(out, key, "");
}

void show_alarm(struct call *call, const struct alarm_view *view)
{
    struct out *out = &call->out;
    const struct alarm_state *state = &view->state;
    const struct alarm *alarm = &state->alarm;
    struct label when =
        label_of("%s %s", alarm_label(alarm).text, call->clock->local ? "local time" : "UTC");
    if (alarm->day != ALARM_ANY)
        label_append(&when, " on day %s", alarm->day > 0 ? TEXT("%d", alarm->day) : "??");
    if (alarm->month > 0)
        label_append(&when, " of month %d", alarm->month);

    out_string(out, "alarm", alarm_label(alarm).text);
    show_number(out, "day", alarm->day >= 0, alarm->day);
    show_number(out, "month", alarm->month >= 0, alarm->month);
    out_flag(out, "enabled", state->interrupt || state->wake,
             state->wake ? "armed as a wake-up" : "armed", "off");
    out_flag(out, "wake", state->wake, "", "");
    out_words(out, "when", when.text);
    out_optional(out, "next", view->fires ? clock_time_label(call->clock, &view->next).text : NULL,
                 view->has_now ? "never" : "unknown");
    show_number(out, "next_unix", view->fires, view->next.unix_s);
    show_number(out, "next_in_s", view->fires, view->next_in_s);
    if (view->fires)
        out_words(out, "in", TEXT(" (in %s)", span_label(view->next_in_s).text));
}

enum status show_current_alarm(struct call *call)
{
    struct alarm_view view;
    TRY(alarms_view(call->clock, &view));
    show_alarm(call, &view);
    show_timescale(call);
    out_line(&call->out, "alarm: {when}\nstate: {enabled}\nnext:  {next}{in}");
    return STATUS_OK;
}

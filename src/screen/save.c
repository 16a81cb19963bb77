#include "screen/save.h"

#include "base/text.h"
#include "chip/power.h"
#include "clock/alarms.h"
#include "clock/configure.h"
#include "clock/sync.h"
#include "store/assign.h"

/* Firmware may count in a byte that nobody knows. If that mattered, nothing could ever be saved. */
static bool matters(const struct board *board, size_t location)
{
    const struct board_byte byte = board_byte_at(board, location);
    return byte.role != ROLE_UNKNOWN && !byte.is_live;
}

enum status save_look_again(struct clock *clock, struct draft *draft, struct outcome *outcome,
                            bool *has_moved)
{
    const struct image *ram = &outcome->before.ram;
    struct locations moved = {0};
    TRY(snapshot_take(clock, &outcome->before));
    if (clock->store->board.layout != draft->board.layout)
        return BAD_INPUT(clock->diag,
                         "something else has changed the RAM meanwhile, and it now has the %s "
                         "layout. Leave setup, and start it again",
                         clock->store->board.layout->name);
    for (size_t at = IMAGE_RAM; at < IMAGE_CMOS_SIZE; at++)
        locations_put(&moved, at,
                      ram->byte[at] != draft->start.ram.byte[at] && matters(&draft->board, at));
    *has_moved = locations_next(&moved, 0) < IMAGE_SIZE;
    if (!*has_moved)
        return STATUS_OK;
    diag_warn(clock->diag,
              "something else has changed %s meanwhile; your changes go on top of that",
              locations_label(&moved).text);
    draft_rebase(clock->diag, draft, ram);
    return STATUS_OK;
}

static enum status write_topic(struct clock *clock, const struct item *item)
{
    const bool is_off = text_is(item->wanted, "off");
    struct config_change change = {0};
    const struct config_key *key;
    if (item->topic == TOPIC_KICKSTART)
        return power_set_kickstart(clock->rtc, !is_off);
    if (item->topic == TOPIC_WAKE)
        return is_off ? rtc_modify(clock->rtc, REG_4B, XB_WIE, 0)
                      : alarms_arm(clock, item->wanted, true);
    TRY(config_key_parse(clock->diag, topics[item->topic].key, &key));
    TRY(config_add(clock->diag, key, item->wanted, &change));
    return configure_change(clock, &change);
}

static enum status write_settings(struct store *store, const struct draft *draft, struct plan *plan)
{
    struct sink text = {0};
    struct assignments given = {.file_name = "", .kind = MERGE_RESTORE};
    struct image ram;
    const struct layout *layout;
    FOR_EACH_ITEM (item, &draft->pages) {
        if (!item->setting || !item->wanted)
            continue;
        sink_format(&text, "%s=", item->setting->name);
        sink_write(&text, item->wanted, strlen(item->wanted) + 1);
        given.word_count++;
    }
    SCOPED_TEXT words = text.data;
    if (!given.word_count)
        return STATUS_OK;
    TRY(store_read_settings(store, facts_expect_upper_bank(store->facts), &ram));
    given.words = text.error ? NULL : calloc(given.word_count, sizeof *given.words);
    if (!given.words)
        return NO_MEMORY(store->rtc->diag);
    for (size_t i = 0, at = 0; i < given.word_count; i++, at += strlen(words + at) + 1)
        given.words[i] = words + at;
    const enum status status = assign_settings(store, &given, &ram, plan, &layout);
    free(given.words);
    return status;
}

enum status save_write(struct clock *clock, const struct draft *draft, struct outcome *outcome)
{
    const int64_t shown_s = snapshot_advance(&draft->start, draft->moment);
    int64_t unix_s;
    plan_free(&outcome->plan);
    outcome->plan = (struct plan){0};
    if (draft->sets_time)
        TRY(sync_set(clock, topic_time_to_set(clock, shown_s).text, &unix_s));
    FOR_EACH_ITEM (item, &draft->pages)
        if (item->wanted && !item->setting)
            TRY(write_topic(clock, item));
    TRY(snapshot_take(clock, &outcome->after));
    /* In a dry run, the kernel's driver still gives the old time. */
    snapshot_note_time(&outcome->after, shown_s);

    /* An image keeps nothing of a command that fails. */
    const bool has_written = clock->rtc->has_written && clock_ticks(clock) && !clock_is_dry(clock);
    const enum status status = write_settings(clock->store, draft, &outcome->plan);
    if (status != STATUS_OK && has_written)
        diag_aftermath(clock->diag,
                       ". The changes to the clock or the power were made first, and stay");
    return status;
}

bool save_has_changed(const struct draft *draft, const struct outcome *outcome, enum topic_id id)
{
    return topics[id].kind != TOPIC_IS_FACT &&
           (topics[id].kind != TOPIC_IS_CLOCK || draft->sets_time) &&
           strcmp(outcome->before.texts[id], outcome->after.texts[id]) != 0;
}

static void add_line(struct sink *text, const char **heading, const char *label, const char *old,
                     const char *new)
{
    sink_put(text, *heading);
    *heading = "";
    sink_format(text, "  %s: %.90s -> %.90s", label, old, new);
    sink_put(text, "\n");
}

void save_list(const struct draft *draft, const struct outcome *outcome, struct sink *text)
{
    const struct layout *layout = draft->board.layout;
    const struct plan *plan = &outcome->plan;
    const size_t used = text->used;
    const char *heading = plan->is_final ? "One write, with no undo record:\n"
                                         : "One write, which 'rtctool undo' takes back:\n";
    FOR_EACH_ITEM (item, &draft->pages)
        if (item->setting && draft_bits_differ(item->setting, &plan->before, &plan->after))
            add_line(text, &heading, item_label(item),
                     layout_get(layout, item->setting, &plan->before).text,
                     layout_get(layout, item->setting, &plan->after).text);
    heading = "The clock and the power, which 'rtctool undo' does not take back:\n";
    for (enum topic_id id = 0; id < TOPIC_COUNT; id++)
        if (save_has_changed(draft, outcome, id))
            add_line(text, &heading, topics[id].label, outcome->before.texts[id],
                     outcome->after.texts[id]);
    if (text->used == used)
        sink_put(text, "Everything has these values already.\n");
}

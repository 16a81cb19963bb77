#include "screen/draft.h"

#include "base/text.h"
#include "os/hostclock.h"

/* The bytes that a setting lies in. A disk's type may go on in a byte further up. */
#define FOR_EACH_BYTE(at, setting)                                                                 \
    for (size_t(at) = (setting)->first_bit / 8U; (at) <= last_byte(setting); (at)++)

static size_t last_byte(const struct setting *setting)
{
    return setting->kind == SETTING_DISK ? setting->link
                                         : (setting->first_bit + setting->bits - 1U) / 8;
}

bool draft_bits_differ(const struct setting *setting, const struct image *one,
                       const struct image *other)
{
    FOR_EACH_BYTE (at, setting)
        if (one->byte[at] != other->byte[at] &&
            (one->byte[at] ^ other->byte[at]) & setting_mask_at(setting, at))
            return true;
    return false;
}

static bool share_bits(const struct setting *one, const struct setting *other)
{
    FOR_EACH_BYTE (at, one)
        if (setting_mask_at(other, at) && setting_mask_at(other, at) & setting_mask_at(one, at))
            return true;
    return false;
}

static void follow(struct diag *diag, struct draft *draft)
{
    struct settings_edit finished = draft->edit;
    settings_finish(diag, &finished);
    draft->ram = finished.after;
}

static void start_edit(struct draft *draft)
{
    draft->ram = draft->edit.after = draft->start.ram;
    memset(draft->edit.touched, 0, sizeof draft->edit.touched);
}

enum status draft_begin(struct clock *clock, struct draft *draft)
{
    TRY(snapshot_take(clock, &draft->start));
    draft->board = clock->store->board;
    draft->has_drives = clock->store->facts->request.is_machine;
    draft->edit.layout = draft->board.layout;
    draft->edit.second = draft->board.facts->second_layout;
    draft->edit.misfit = draft->board.misfit;
    draft->edit.force = clock->store->force;
    draft->edit.before = &draft->start.ram;
    start_edit(draft);
    draft->moment = draft->start.moment;
    return pages_make(clock->diag, &draft->board, &draft->start, &draft->pages);
}

void draft_free(struct draft *draft)
{
    pages_free(&draft->pages);
}

static void give_bits_back(struct settings_edit *edit, const struct setting *setting)
{
    FOR_EACH_BYTE (at, setting) {
        const uint8_t mask = setting_mask_at(setting, at);
        edit->after.byte[at] ^= (edit->after.byte[at] ^ edit->before->byte[at]) & mask;
        edit->touched[at] &= (uint8_t)~mask;
    }
}

/* Two lines can stand for the same bits, and only the later change to them counts. */
static bool is_replaced_by(const struct item *earlier, const struct item *item)
{
    return earlier->wanted && (earlier == item || (earlier->setting && item->setting &&
                                                   share_bits(earlier->setting, item->setting)));
}

static void forget(struct draft *draft, const struct item *item)
{
    FOR_EACH_ITEM (earlier, &draft->pages) {
        if (!is_replaced_by(earlier, item))
            continue;
        if (earlier->setting)
            give_bits_back(&draft->edit, earlier->setting);
        free(earlier->wanted);
        earlier->wanted = NULL;
    }
}

void draft_revert(struct draft *draft, struct item *item)
{
    forget(draft, item);
    follow(SILENT, draft);
    if (item_is(item, TOPIC_IS_CLOCK)) {
        draft->sets_time = false;
        draft->moment = draft->start.moment;
    }
}

static enum status apply(struct diag *diag, struct settings_edit *edit,
                         const struct setting *setting, const char *value)
{
    char word[2 * sizeof(struct label)];
    snprintf(word, sizeof word, "%s=%s", setting->name, value);
    return settings_apply(diag, edit, word);
}

/* `*is_change` is false if the RAM would be the same without this value. */
static enum status try_setting(struct diag *diag, struct draft *draft, struct item *item,
                               const char *value, bool *is_change)
{
    struct settings_edit trial = draft->edit;
    FOR_EACH_ITEM (earlier, &draft->pages)
        if (is_replaced_by(earlier, item))
            give_bits_back(&trial, earlier->setting);
    memset(trial.detects, 0, sizeof trial.detects);
    TRY(apply(diag, &trial, item->setting, value));
    draft_revert(draft, item);
    *is_change = memchr(trial.detects, true, sizeof trial.detects) ||
                 draft_bits_differ(item->setting, &trial.after, &draft->ram) ||
                 memcmp(trial.after.byte, draft->edit.after.byte, IMAGE_CMOS_SIZE) != 0;
    if (*is_change) {
        draft->edit = trial;
        follow(diag, draft);
    }
    return STATUS_OK;
}

void draft_shift_time(struct draft *draft, int64_t span_s)
{
    draft->moment.shown_s += span_s;
    draft->sets_time = !draft->start.has_time ||
                       memcmp(&draft->moment, &draft->start.moment, sizeof draft->moment) != 0;
}

/* The time is read as UTC here only to keep its digits: the zone is applied when it is written. */
static enum status set_time(struct diag *diag, struct draft *draft, enum topic_id id,
                            const char *value)
{
    const int64_t now_s = snapshot_advance(&draft->start, draft->moment);
    const struct label date = topic_clock_text(TOPIC_DATE, now_s);
    const struct label time = topic_clock_text(TOPIC_TIME, now_s);
    struct when when;
    if (!*value)
        return BAD_INPUT(diag, "nothing was typed");
    TRY(when_parse(diag,
                   TEXT("%s %s UTC", id == TOPIC_DATE ? value : date.text,
                        id == TOPIC_TIME ? value : time.text),
                   now_s, &when));
    if (id == TOPIC_TIME && draft->start.runs)
        draft->moment = (struct moment){now_s, hostclock_steady_ns()};
    draft_shift_time(draft, when.unix_s - now_s);
    return STATUS_OK;
}

/* A wake-up is only parsed here. Whether it can be armed shows when the draft is written. */
static enum status try_topic(struct diag *diag, const struct draft *draft, const struct item *item,
                             const char *value, bool *is_change)
{
    struct when when;
    *is_change = !text_is(value, draft->start.texts[item->topic]);
    if (*is_change && item_is(item, TOPIC_IS_ALARM) && !text_is(value, "off"))
        return when_parse_next(diag, value, draft->moment.shown_s, &when);
    return STATUS_OK;
}

enum status draft_set(struct diag *diag, struct draft *draft, struct item *item, const char *value)
{
    if (item_is(item, TOPIC_IS_CLOCK))
        return set_time(diag, draft, item->topic, value);
    char *copy = malloc(strlen(value) + 1);
    if (!copy)
        return NO_MEMORY(diag);
    bool is_change = false;
    const enum status status = item->setting ? try_setting(diag, draft, item, value, &is_change)
                                             : try_topic(diag, draft, item, value, &is_change);
    if (status == STATUS_OK) {
        free(item->wanted);
        item->wanted = NULL;
    }
    if (status == STATUS_OK && is_change)
        item->wanted = memcpy(copy, value, strlen(value) + 1);
    else
        free(copy);
    return status;
}

void draft_rebase(struct diag *diag, struct draft *draft, const struct image *ram)
{
    draft->start.ram = *ram;
    start_edit(draft);
    FOR_EACH_ITEM (item, &draft->pages) {
        if (item->setting && item->wanted &&
            apply(diag, &draft->edit, item->setting, item->wanted) != STATUS_OK) {
            diag_warn(diag, "%s", diag->message);
            forget(draft, item);
        }
    }
    follow(SILENT, draft);
}

static struct label setting_text(const struct draft *draft, const struct setting *setting,
                                 const struct image *ram)
{
    const struct setting_value value = layout_get(draft->board.layout, setting, ram);
    return label_of(value.state == VALUE_OK ? "%s" : "%s" DRAFT_BAD_VALUE, value.text);
}

struct label draft_old_value(const struct draft *draft, const struct item *item)
{
    const struct snapshot *start = &draft->start;
    if (item->setting)
        return setting_text(draft, item->setting, &start->ram);
    if (item_is(item, TOPIC_IS_CLOCK) && start->has_time)
        return topic_clock_text(item->topic, snapshot_advance(start, start->moment));
    return label_of("%s", start->texts[item->topic]);
}

/* The drive is asked only when the draft is written, so until then the RAM has the old type. */
static bool awaits_detection(const struct item *item)
{
    return item->wanted && item->setting->kind == SETTING_DISK &&
           text_is(item->wanted, DRAFT_DETECT);
}

struct label draft_value(const struct draft *draft, const struct item *item)
{
    if (item->setting && !awaits_detection(item))
        return setting_text(draft, item->setting, &draft->ram);
    if (item_is(item, TOPIC_IS_CLOCK) && draft->sets_time)
        return topic_clock_text(item->topic, snapshot_advance(&draft->start, draft->moment));
    return item->wanted ? label_of("%s", item->wanted) : draft_old_value(draft, item);
}

bool draft_has_changed(const struct draft *draft, const struct item *item)
{
    if (item->setting && !awaits_detection(item))
        return draft_bits_differ(item->setting, &draft->start.ram, &draft->ram);
    return item_is(item, TOPIC_IS_CLOCK) ? draft->sets_time : item->wanted != NULL;
}

int draft_count(const struct draft *draft)
{
    int count = draft->sets_time;
    FOR_EACH_ITEM (item, &draft->pages)
        count += item->wanted != NULL;
    return count;
}

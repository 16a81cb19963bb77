#include "files/ledger.h"

static struct backlog_item *find_item(const struct journal *journal, unsigned number)
{
    for (size_t i = 0; journal->backlog && i < journal->backlog->count; i++)
        if (journal->backlog->item[i].on_disk.number == number)
            return &journal->backlog->item[i];
    return NULL;
}

/* NULL if the backlog is full, in which case the record is left as it is on the disk. */
static struct backlog_item *item_for(const struct journal *journal, struct journal_entry entry)
{
    struct backlog *backlog = journal->backlog;
    const enum ledger_state state = entry.pending ? LEDGER_PENDING : LEDGER_FINISHED;
    if (!find_item(journal, entry.number) && backlog->count < BACKLOG_SIZE)
        backlog->item[backlog->count++] = (struct backlog_item){entry, state, state};
    return find_item(journal, entry.number);
}

struct counter {
    struct journal_visitor visitor;
    const struct journal *journal;
    struct journal_census census;
};

static void keep_older(struct journal_entry *oldest, struct journal_entry entry)
{
    if (!oldest->number || entry.number < oldest->number)
        *oldest = entry;
}

static void count(struct journal_visitor *visitor, struct journal_entry entry)
{
    struct counter *counter = (struct counter *)visitor;
    struct journal_census *census = &counter->census;
    const struct backlog_item *item = find_item(counter->journal, entry.number);
    census->highest_number = MAX(census->highest_number, entry.number);
    if (item && item->if_saved == LEDGER_GONE)
        return;
    if (item)
        entry.pending = item->if_saved == LEDGER_PENDING;
    keep_older(&census->oldest, entry);
    if (entry.pending)
        keep_older(&census->oldest_pending, entry);
    if (entry.number > census->latest.number)
        census->latest = entry;
}

enum status ledger_census(struct diag *diag, const struct journal *journal,
                          struct journal_census *census)
{
    struct counter counter = {.visitor = {count}, .journal = journal};
    *census = counter.census;
    TRY(journal_scan(diag, journal, &counter.visitor));
    *census = counter.census;
    return STATUS_OK;
}

/* Returns whether the change is on the disk. */
static bool change_now(struct diag *diag, const struct journal *journal,
                       struct journal_entry *entry, enum ledger_state state)
{
    const bool pending = state == LEDGER_PENDING;
    const int error = state == LEDGER_GONE        ? journal_remove(journal, *entry)
                      : pending != entry->pending ? journal_mark(journal, entry, pending)
                                                  : 0;
    if (error)
        diag_warn(diag, "cannot %s the undo record %s: %s",
                  state == LEDGER_GONE ? "remove" : "rename", journal_label(journal, *entry).text,
                  journal_error_text(error));
    return !error;
}

/* The oldest goes first, so that an interruption leaves no gap among the records. */
static void prune(struct diag *diag, const struct journal *journal)
{
    struct journal_census census;
    while (ledger_census(SILENT, journal, &census) == STATUS_OK && !census.oldest.pending &&
           census.latest.number - census.oldest.number >= LEDGER_KEPT &&
           change_now(diag, journal, &census.oldest, LEDGER_GONE))
        continue;
}

void ledger_add(const struct journal *journal, struct journal_entry entry)
{
    struct backlog_item *item = journal->backlog ? item_for(journal, entry) : NULL;
    if (item)
        item->if_unsaved = LEDGER_GONE;
}

void ledger_change(struct diag *diag, const struct journal *journal, struct journal_entry *entry,
                   enum ledger_state state)
{
    if (!entry->number)
        return;
    if (!journal->backlog) {
        if (change_now(diag, journal, entry, state) && state == LEDGER_FINISHED)
            prune(diag, journal);
        return;
    }
    struct backlog_item *item = item_for(journal, *entry);
    if (!item)
        return;
    /* Being pending is right whether the file is saved or not, so that change need not wait. */
    if (state == LEDGER_PENDING)
        change_now(diag, journal, &item->on_disk, state);
    item->if_saved = state;
    entry->pending = state == LEDGER_PENDING;
}

void ledger_settle(struct diag *diag, const struct journal *journal, enum status saving)
{
    struct backlog *backlog = journal->backlog;
    bool has_finished = false;
    for (size_t i = 0; i < backlog->count && saving != STATUS_MISBEHAVED; i++) {
        struct backlog_item *item = &backlog->item[i];
        const enum ledger_state state = saving == STATUS_OK ? item->if_saved : item->if_unsaved;
        if (change_now(diag, journal, &item->on_disk, state) && state == LEDGER_FINISHED)
            has_finished = true;
    }
    backlog->count = 0;
    if (has_finished && saving == STATUS_OK)
        prune(diag, journal);
}

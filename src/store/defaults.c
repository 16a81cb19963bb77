#include "store/defaults.h"

#include "board/password.h"
#include "os/machine.h"
#include "store/detect.h"

/*
 * Enters a drive that has no type yet. A fixed type of another shape would put the disk's files out
 * of reach, so that choice is left to the user.
 */
static enum status ask_drive(struct store *store, enum drive_place place, struct defaults *defaults,
                             struct label *words)
{
    struct diag *diag = store->rtc->diag;
    const struct layout *layout = store->board.layout;
    struct detected found;
    if (!defaults->is_machine ||
        disk_of(layout, disk_setting_at(layout, place), &defaults->after, NULL).type)
        return STATUS_OK;

    const enum status status = detect_disk(store, place, FIT_OR_FAIL, &defaults->after, &found);
    if (status == STATUS_INTERRUPTED)
        return status;
    if (status == STATUS_OK || status == STATUS_NO) {
        defaults->origins[ITEM_DISK_C + place] = ORIGIN_FOUND;
        *words = label_of("%s", status == STATUS_OK ? found.drive.model
                                                    : drive_kind_words(found.drive.kind));
    } else {
        diag_warn(diag, "%s", diag->message);
    }
    return STATUS_OK;
}

enum status defaults_plan(struct store *store, const struct image *ram, bool is_fail_safe,
                          struct defaults_report *report, struct plan *plan)
{
    struct diag *diag = store->rtc->diag;
    const struct board *board = &store->board;
    struct time_note time;
    TRY(defaults_check_board(diag, board, ram));
    if (board->misfit && !store->force)
        return BAD_INPUT(diag, "another board's defaults can stop this one from starting. If the "
                               "ROM is this board's after all, add --force");
    TRY(time_note_take(store->rtc, store->driver, &time));

    struct defaults defaults = {board, ram, is_fail_safe, store->facts->request.is_machine,
                                .year = time.shown.year};
    if (defaults.is_machine) {
        defaults.equipment = equipment_of_machine();
        defaults.floppy_kib = machine_boot_floppy_kib();
    }
    defaults_load(&defaults);
    for (enum drive_place place = 0; place < SECONDARY_MASTER; place++)
        TRY(ask_drive(store, place, &defaults, &report->drives[place]));
    if (store->sums == SUMS_KEPT)
        defaults_seal(&defaults);
    memcpy(report->origins, defaults.origins, sizeof report->origins);

    const struct image wanted = image_changes(ram, &defaults.after);
    TRY(store_plan(store, &wanted, store->sums, plan));
    detect_warn_of_partitions(store, board->layout, ram, &plan->after);
    plan_warn_of_unknown_checksum(diag, plan);
    return passwords_check_plan(diag, plan, store->force);
}

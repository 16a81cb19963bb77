#include "commands/cmos_checksum.h"

#include "board/repair.h"
#include "board/sum_search.h"
#include "commands/cmos_show.h"
#include "commands/show.h"
#include "commands/show_board.h"
#include "store/edit.h"

struct finder {
    struct sum_search search;
    struct out *out;
};

static void show_found(struct sum_search *search, const struct checksum *scheme)
{
    struct out *out = ((struct finder *)search)->out;
    out_object(out, NULL);
    out_string(out, "checksum", repair_argument(scheme).text);
    out_string(out, "covers", checksum_range_label(scheme).text);
    out_hex(out, "at", scheme->at, 2);
    out_hex(out, "stored", checksum_check(scheme, search->ram).stored, 4);
    out_row(out, "--checksum {checksum}");
}

static enum status find(struct call *call, const struct image *ram)
{
    struct finder finder = {{ram, show_found, 0}, &call->out};
    out_list(&call->out, "found");
    sum_search_run(&finder.search);
    out_end(&call->out);
    if (!finder.search.count)
        return FAIL(&call->diag, STATUS_NO, "no range has a sum that holds");
    diag_note(&call->diag, "a range can hold by chance, and zeros at its edge hide where it ends. "
                           "Change an option in the BIOS's setup, and see which still hold");
    return STATUS_OK;
}

static enum status fix(struct call *call, struct image *ram)
{
    SCOPED(plan) plan = {0};
    TRY(edit_fix_checksums(call->store, &plan));
    *ram = image_without_ext(&plan.after);
    return show_written(call, &plan);
}

enum status cmos_run_checksum(struct call *call)
{
    struct out *out = &call->out;
    struct image ram;
    call->writes = call_has(call, OPT_FIX);
    TRY(cmos_open_ram(call, ROM_NAME, &ram));
    if (call_has(call, OPT_FIND))
        return find(call, &ram);
    if (call->writes)
        TRY(fix(call, &ram));

    /* If any scheme is stated, list only the stated ones. */
    const struct board *board = &call->store->board;
    struct checksum_set listed = board->checksums;
    const struct checksum_set *set = &listed;
    while (basis_is_stated(listed.schemes[0].basis) &&
           !basis_is_stated(listed.schemes[listed.count - 1].basis))
        listed.count--;
    const char *emptiness = board_emptiness(board, &ram);
    out_string(out, "ram", emptiness ? emptiness : "used");
    out_text(out, "scheme      covers       at  stored  computed  state");
    show_checksums(out, set, &ram,
                   "{scheme:11} {covers:12} {at}  {stored:7} {computed:9} {verdict!}");
    show_rom(out, board, "from the ROM: {rom}");
    const struct checksum *wrong = board_wrong_checksum(board, &ram);
    const bool any_valid = checksum_valid_names(set, &ram).text[0];
    if (call->writes || (any_valid && !(wrong && basis_is_stated(wrong->basis))))
        return STATUS_OK;
    if (any_valid)
        return FAIL(&call->diag, STATUS_NO,
                    "the %s checksum is wrong. If you trust the settings, %s", wrong->name,
                    repair_advice(set, wrong, &ram).text);
    if (emptiness)
        return FAIL(&call->diag, STATUS_NO, "no checksum holds: the RAM is %s (all %s)", emptiness,
                    *emptiness == 'b' ? "00" : "FF");
    const struct label doubt = repair_doubt(&set->schemes[0], &ram);
    if (doubt.text[0])
        return FAIL(&call->diag, STATUS_NO,
                    "no checksum holds, and %s: restore a backup, or run the BIOS setup",
                    doubt.text);
    if (wrong)
        return FAIL(&call->diag, STATUS_NO, "no checksum holds. If you trust the settings, %s",
                    repair_advice(set, wrong, &ram).text);
    return FAIL(&call->diag, STATUS_NO,
                "no checksum holds. If you know which is this BIOS's, and trust the settings, "
                "--fix SCHEME repairs it");
}

#include "commands/cmos_password.h"

#include "board/password.h"
#include "commands/cmos_show.h"
#include "store/edit.h"

#define OR_RESET "'rtctool cmos reset' removes any password, and all the other settings with it"

/* An answer may rest on what the RAM shows. A write needs the ROM, or the user's word. */
static enum status require_place(struct call *call)
{
    const struct board *board = &call->store->board;
    const struct rom *rom = board->facts->rom;
    const bool is_known = call->writes ? basis_is_stated(board->password_basis)
                                       : basis_bears_writes(board->password_basis);
    const bool is_doubted = board->misfit && rom->passwords.count;
    if ((is_known && board->passwords.each[0].flag_mask) || (is_doubted && call->store->force))
        return STATUS_OK;
    return UNSUPPORTED(
        &call->diag, "it is not known for certain where this BIOS keeps its password%s. " OR_RESET,
        is_doubted    ? "; if the ROM is this board's, add --force"
        : rom->vendor ? ""
                      : "; for Award or AMI, --rom with its ROM would tell");
}

static const char *verdict(unsigned count, bool clears, bool is_dry)
{
    if (!count)
        return "no password is set";
    if (!clears)
        return count == 1 ? "a password is set" : "two passwords are set";
    if (is_dry)
        return count == 1 ? "would remove the password" : "would remove both passwords";
    return count == 1 ? "the password is removed" : "both passwords are removed";
}

/* The plan is not listed as other writes are, since its old bytes are the password. */
enum status cmos_run_password(struct call *call)
{
    SCOPED(plan) plan = {0};
    struct image ram;
    call->writes = call_has(call, OPT_CLEAR);
    TRY(cmos_open_ram(call, ROM_OPTIONS, &ram));
    TRY(require_place(call));
    const struct board *board = &call->store->board;
    const unsigned count = passwords_set(board, &ram);
    if (call->writes)
        TRY(edit_remove_passwords(call->store, &ram, &plan));
    TRY(call_close(call));

    out_flag(&call->out, "set", count && (!call->writes || call_is_dry(call)), "", "");
    out_int(&call->out, "found", count);
    out_flag(&call->out, "certain", board->passwords.are_all, "", "");
    if (call->writes)
        out_int(&call->out, "changed", (int64_t)plan.count);
    out_text(&call->out, "%s", verdict(count, call->writes, call_is_dry(call)));

    if (board->password_basis == BASIS_FITTED)
        diag_warn(&call->diag,
                  "that goes by the checksums, which suggest a BIOS from %s; --rom "
                  "with its ROM would make it certain",
                  board->layout->vendor);
    else if (!board->passwords.are_all)
        diag_warn(&call->diag, "this BIOS may keep a second password, in a place that is not "
                               "known. " OR_RESET);
    cmos_warn_unless_it_holds(call, board_wrong_checksum(board, &ram),
                              call->writes ? &plan.after : &ram);
    return STATUS_OK;
}

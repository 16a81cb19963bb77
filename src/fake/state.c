#include "fake/state.h"

#include "files/record.h"

enum { VERSION = 1, BANK1_FIRST = IMAGE_BANK1 + IMAGE_WINDOW, BANK1_SIZE = 64, DEFECT_BYTES = 7 };

/* Every number in the file: key, member, type, least and greatest value. */
#define NUMBERS(X)                                                                                 \
    X("manual", manual, bool, 0, 1)                                                                \
    X("saved-ns", saved_ns, int64_t, 0, INT64_MAX)                                                 \
    X("upper-bank", chip.upper, enum fake_upper, 0, FAKE_UPPER_REGISTER)                           \
    X("day-alarm", chip.day_alarm, bool, 0, 1)                                                     \
    X("phase-ns", chip.phase_ns, int64_t, 0, NS_PER_S - 1)                                         \
    X("crystal-rest", chip.crystal_rest, int64_t, 0, NS_PER_S - 1)                                 \
    X("dse-due", chip.dse_due, enum fake_dse, 0, FAKE_DSE_AUTUMN)                                  \
    X("time-written", chip.time_written, bool, 0, 1)                                               \
    X("elapsed-written", chip.elapsed_written, bool, 0, 1)                                         \
    X("vcc", chip.vcc, bool, 0, 1)                                                                 \
    X("battery", chip.battery, bool, 0, 1)                                                         \
    X("aux-battery", chip.aux_battery, bool, 0, 1)                                                 \
    X("pwr-kept", chip.pwr_kept, bool, 0, 1)                                                       \
    X("pwr-timeout-ns", chip.pwr_timeout_ns, int64_t, 0, 2 * NS_PER_S)                             \
    X("recovery-ns", chip.recovery_ns, int64_t, 0, NS_PER_S)                                       \
    X("stuck-uip", chip.faults.stuck_uip, bool, 0, 1)                                              \
    X("frozen", chip.faults.frozen, bool, 0, 1)                                                    \
    X("crystal-ppb", chip.faults.crystal_ppb, int64_t, -100000000, 100000000)                      \
    X("first-tick-us", chip.faults.first_tick_us, int64_t, 0, 1000000)                             \
    X("trap", chip.faults.trap, enum fake_trap, 0, FAKE_TRAP_SIGKILL)                              \
    X("trap-in", chip.faults.trap_in, int64_t, 0, UINT32_MAX)                                      \
    X("stray-index", chip.faults.stray_index, uint8_t, 0, UINT8_MAX)                               \
    X("defect-count", chip.faults.defect_count, size_t, 0, FAKE_MAX_DEFECTS)

static enum status parse_numbers(const struct record *record, struct fake_state *state)
{
    int64_t value;
#define PARSE(key, member, type, min, max)                                                         \
    TRY(record_number(record, key, min, max, &value));                                             \
    state->member = (type)value;
    NUMBERS(PARSE)
#undef PARSE
    if (record_text(record, "update-window")) {
        TRY(record_number(record, "update-window", 0, FAKE_WINDOW_OTHER, &value));
        state->chip.faults.window = (enum fake_window)value;
    }
    return STATUS_OK;
}

static enum status parse_defects(const struct record *record, struct fake_faults *faults)
{
    uint8_t packed[FAKE_MAX_DEFECTS * DEFECT_BYTES] = {0};
    TRY(record_bytes(record, "defects", packed, faults->defect_count * DEFECT_BYTES));
    for (size_t i = 0; i < faults->defect_count; i++) {
        const uint8_t *at = packed + i * DEFECT_BYTES;
        struct fake_defect *defect = &faults->defects[i];
        *defect = (struct fake_defect){at[0], (uint16_t)(at[1] << 8 | at[2]),
                                       (uint16_t)(at[3] << 8 | at[4]), at[5], at[6]};
        if (at[0] > DEFECT_ALIAS || defect->first >= IMAGE_SIZE || defect->last >= IMAGE_SIZE)
            return BAD_INPUT(record->diag, "it is damaged: a bad defect");
    }
    return STATUS_OK;
}

static void format_defects(struct record_writer *writer, const struct fake_faults *faults)
{
    uint8_t packed[FAKE_MAX_DEFECTS * DEFECT_BYTES];
    uint8_t *at = packed;
    for (size_t i = 0; i < faults->defect_count; i++) {
        const struct fake_defect *defect = &faults->defects[i];
        *at++ = (uint8_t)defect->kind;
        *at++ = (uint8_t)(defect->first >> 8);
        *at++ = (uint8_t)defect->first;
        *at++ = (uint8_t)(defect->last >> 8);
        *at++ = (uint8_t)defect->last;
        *at++ = defect->mask;
        *at++ = defect->value;
    }
    record_put_bytes(writer, "defects", packed, faults->defect_count * DEFECT_BYTES);
}

static size_t cmos_size(const struct fake *chip)
{
    return chip->upper == FAKE_UPPER_PRESENT ? IMAGE_CMOS_SIZE : chip->part->size;
}

static size_t bank1_size(const struct fake *chip)
{
    return part_has(chip->part, PART_BANK1) ? BANK1_SIZE : 0;
}

enum status fake_state_parse(struct diag *diag, char *text, struct fake_state *state)
{
    struct record record;
    struct fake *chip = &state->chip;
    memset(state, 0, sizeof *state);
    TRY(record_parse(diag, text, "fake", VERSION, false, &record));
    const char *name = record_text(&record, "chip");
    TRY(part_parse(diag, name ? name : "", &chip->part));
    TRY(parse_numbers(&record, state));
    TRY(parse_defects(&record, &chip->faults));
    if (chip->upper == FAKE_UPPER_REGISTER)
        TRY(record_bytes(&record, "board-register", &chip->board_register, 1));
    TRY(record_bytes(&record, "smi-stack", chip->smi_stack, sizeof chip->smi_stack));
    TRY(record_bytes(&record, "held", chip->held, IMAGE_RAM));
    TRY(record_bytes(&record, "held-bank1", chip->held + BANK1_FIRST, bank1_size(chip)));
    TRY(record_bytes(&record, "cmos", chip->cell, cmos_size(chip)));
    TRY(record_bytes(&record, "bank1", chip->cell + BANK1_FIRST, bank1_size(chip)));
    return record_bytes(&record, "ext", chip->cell + IMAGE_EXT, chip->part->ext_size);
}

void fake_state_put(struct sink *file, const struct fake_state *state)
{
    const struct fake *chip = &state->chip;
    struct record_writer writer = record_begin(file, "fake", VERSION);
    record_put(&writer, "chip %s", chip->part->name);
#define FORMAT(key, member, type, min, max)                                                        \
    record_put(&writer, key " %lld", (long long)state->member);
    NUMBERS(FORMAT)
#undef FORMAT
    if (chip->faults.window)
        record_put(&writer, "update-window %d", (int)chip->faults.window);
    format_defects(&writer, &chip->faults);
    if (chip->upper == FAKE_UPPER_REGISTER)
        record_put_bytes(&writer, "board-register", &chip->board_register, 1);
    record_put_bytes(&writer, "smi-stack", chip->smi_stack, sizeof chip->smi_stack);
    record_put_bytes(&writer, "held", chip->held, IMAGE_RAM);
    record_put_bytes(&writer, "held-bank1", chip->held + BANK1_FIRST, bank1_size(chip));
    record_put_bytes(&writer, "cmos", chip->cell, cmos_size(chip));
    record_put_bytes(&writer, "bank1", chip->cell + BANK1_FIRST, bank1_size(chip));
    record_put_bytes(&writer, "ext", chip->cell + IMAGE_EXT, chip->part->ext_size);
    record_end(&writer);
}

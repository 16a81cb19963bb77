/* The checks after the last row: that no byte is missing, and that the text is only one dump. */
#include "dumps/place.h"
#include "dumps/reader.h"

enum status reader_refuse_count(const struct reader *reader, unsigned line, size_t count,
                                size_t usual)
{
    return BAD_INPUT(reader->dump->diag,
                     "line %u has %zu bytes where other rows have %zu, so there is no telling "
                     "which is %s",
                     line, count, usual, count < usual ? "missing" : "one too many");
}

/* A block after a gap is more of the chip, unless it looks like a second dump of the same bank. */
static enum status check_banks(const struct reader *reader)
{
    struct dump *dump = reader->dump;
    for (size_t i = 0; i < COUNT(reader->bank_line); i++) {
        const size_t split = (i + 1) * IMAGE_WINDOW;
        const unsigned line = reader->bank_line[i];
        bool differs = false;
        for (size_t at = reader->bank ? 0 : IMAGE_RAM; at < split; at++)
            differs = differs || (image_has(&dump->bytes, split + at) &&
                                  dump->bytes.byte[at] != dump->bytes.byte[split + at]);
        if (line && !differs && reader->bank) {
            image_forget(&dump->bytes, split, split);
            dump->end = split;
        } else if (line && differs &&
                   (dump_starts_again(dump, split) ||
                    (reader->bank && (dump->end > IMAGE_CMOS_SIZE ||
                                      !(dump->start_given || dump_evidence_at(dump, 0)))))) {
            return BAD_INPUT(dump->diag,
                             "line %u starts a second dump, so bytes are given twice; keep one "
                             "dump to a file",
                             line);
        } else if (line && split == IMAGE_UPPER && (reader->bank || reader->heading)) {
            dump->upper_line = line;
        }
    }
    return STATUS_OK;
}

/* Each address has confirmed the length of the row before it, which leaves the last row. */
static enum status finish_addressed(const struct reader *reader)
{
    struct dump *dump = reader->dump;
    const size_t run = reader->run, usual = reader->last_run;
    const size_t group = MAX(reader->table->width / 2, 1);
    dump->length_given = !run;
    if (!run && (usual <= 1 || reader->bank + reader->offset + group <= dump->end))
        return dump_refuse_line(dump, reader->run_line);
    if (!run)
        dump->end = reader->bank + reader->offset;
    if (run && usual > 2 && !binary_shape_of(dump->end) &&
        (run > usual || (run + group == usual && !reader->row_is_spelt)))
        return reader_refuse_count(reader, reader->run_line, run, usual);
    if (reader->suspect && reader->suspect <= reader->table->first && !image_has(&dump->bytes, 0) &&
        !dump->start_given && !dump_is_evident(dump))
        return dump_refuse_line(dump, reader->suspect); /* the top of the dump has been cut off */
    if (!usual && !binary_shape_of(dump->end) &&
        (run > LONGEST_ROW || reader->row_line != reader->run_line))
        return reader_refuse_count(reader, reader->run_line, run, GRID_COLUMNS);
    return check_banks(reader);
}

/* Without addresses, only the total shows that nothing is missing. */
static enum status finish_bare(const struct reader *reader)
{
    struct dump *dump = reader->dump;
    const struct table *table = reader->table;
    dump->unaddressed = dump->length_given = true;
    TRY(columns_find_addresses(dump, table));
    if (!dump->unaddressed)
        return reader->heading ? dump_refuse_line(dump, reader->heading) : STATUS_OK;
    const struct binary_shape *shape = binary_shape_of(dump->end);
    const bool whole = shape && !shape->first;
    const bool vouched = dump->start_given || dump_is_evident(dump);
    /* One row more would spoil a whole chip's size, unless the rows are very long. */
    if (reader->suspect && (!whole || !vouched || table->usual.bytes >= IMAGE_WINDOW))
        return dump_refuse_line(dump, reader->suspect);
    if (!whole && (reader->heading || (reader->aside && !vouched)))
        return dump_refuse_line(dump, reader->heading ? reader->heading : reader->aside);
    if (reader->odd_line && (!shape || (!vouched && reader->odd_line == table->first)) &&
        !table->usual.has_keyword)
        return reader_refuse_count(reader, reader->odd_line, reader->odd_bytes, table->usual.bytes);
    if (!dump->start_given && (!shape || (shape->model && !vouched)))
        return BAD_INPUT(dump->diag,
                         "it has %zu bytes and no addresses, in lines %u to %u: expected %s",
                         dump->end, table->first, table->last, BINARY_SIZES);
    return check_banks(reader);
}

enum status reader_finish(const struct reader *reader)
{
    return reader->table->addressed ? finish_addressed(reader) : finish_bare(reader);
}

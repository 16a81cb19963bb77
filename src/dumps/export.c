#include "dumps/export.h"

#include "base/text.h"
#include "board/ibm.h"

static const uint8_t com_code[] = {
#include "dumps/restorer_com.inc"
};

static const uint8_t boot_code[] = {
#include "dumps/restorer_boot.inc"
};

enum {
    SECTOR_SIZE = 512,
    SIGNATURE_AT = SECTOR_SIZE - 2,
    FLOPPY_SECTORS = 2880,
    FAT_SECTORS = 9,
    LONGEST_TABLE = 2 + IMAGE_UPPER - IMAGE_RAM,
    COM_ORIGIN = 0x100,
};

_Static_assert(MAX(sizeof com_code, sizeof boot_code) + LONGEST_TABLE <= SIGNATURE_AT,
               "each program and its table have to fit a boot sector");

const char *export_format_name(enum export_format format)
{
    static const char names[][sizeof "floppy"] = {"com", "floppy", "basic", "debug"};
    return names[format];
}

enum status export_format_of(struct diag *diag, const char *path, enum export_format *format)
{
    static const struct {
        char extension[sizeof ".com"];
        uint8_t format;
    } known[] = {{".com", EXPORT_COM},
                 {".img", EXPORT_FLOPPY},
                 {".bas", EXPORT_BASIC},
                 {".dbg", EXPORT_DEBUG},
                 {".scr", EXPORT_DEBUG}};
    const char *extension = strrchr(path, '.');
    for (size_t i = 0; extension && i < COUNT(known); i++) {
        if (text_is(extension, known[i].extension)) {
            *format = (enum export_format)known[i].format;
            return STATUS_OK;
        }
    }
    return BAD_INPUT(diag, "which kind of program? Add --format " EXPORT_FORMAT_NAMES
                           ", or end the name in .com, .img, .bas or .dbg");
}

static size_t ram_limit(const struct image *ram)
{
    return image_count(ram, IMAGE_WINDOW, IMAGE_WINDOW) ? IMAGE_UPPER : IMAGE_WINDOW;
}

/* Joins the code and the table that restorer.asm expects after it. Returns their size. */
static size_t link_program(uint8_t program[SECTOR_SIZE], const uint8_t *code, size_t size,
                           const struct image *ram)
{
    const size_t limit = ram_limit(ram);
    uint8_t gap = 0;
    while (memchr(ram->byte + IMAGE_RAM, gap, limit - IMAGE_RAM))
        gap++; /* 114 bytes cannot use up 256 values */
    memcpy(program, code, size);
    program[size++] = (uint8_t)limit;
    program[size++] = gap;
    for (size_t at = IMAGE_RAM; at < limit; at++)
        program[size++] = image_has(ram, at) ? ram->byte[at] : gap;
    return size;
}

static void put_com(struct sink *sink, const struct image *ram)
{
    uint8_t program[SECTOR_SIZE];
    const size_t size = link_program(program, com_code, sizeof com_code, ram);
    sink_write(sink, (const char *)program, size);
}

static void put_floppy(struct sink *sink, const struct image *ram)
{
    static const uint8_t empty_fat[] = {0xf0, 0xff, 0xff};
    uint8_t sector[SECTOR_SIZE] = {0};
    link_program(sector, boot_code, sizeof boot_code, ram);
    sector[SIGNATURE_AT] = 0x55;
    sector[SIGNATURE_AT + 1] = 0xaa;
    for (size_t number = 0; number < FLOPPY_SECTORS; number++) {
        if (number == 1 || number == 1 + FAT_SECTORS)
            memcpy(sector, empty_fat, sizeof empty_fat);
        sink_write(sink, (const char *)sector, sizeof sector);
        memset(sector, 0, sizeof sector);
    }
}

static int32_t basic_value(const struct image *ram, size_t at)
{
    return image_has(ram, at) ? ram->byte[at] : -1;
}

/*
 * Lines 40-80 and 120 make the same tests as restorer.asm: for DV0, a mirror, and a century at 37h.
 * Lines 10-20 check a sum of the DATA, to catch typing mistakes. It stays below 2^24, so BASIC's
 * single precision holds it exactly.
 */
static void put_basic(struct sink *sink, const struct image *ram)
{
    enum { PER_LINE = 16, DATA_LINE = 200 };
    const size_t limit = ram_limit(ram);
    int32_t sum = 0;
    for (size_t at = IMAGE_RAM; at < limit; at++)
        sum += (int32_t)at * basic_value(ram, at);
    sink_format(sink,
                "10 S=0:FOR A=14 TO %u:READ V:S=S+A*V:NEXT\r\n"
                "20 IF S<>%d THEN PRINT \"MISTYPED DATA: NOTHING WRITTEN\":END\r\n"
                "30 RESTORE:FOR A=14 TO 63:GOSUB 110:NEXT\r\n",
                (unsigned)limit - 1, (int)sum);
    if (limit > IMAGE_WINDOW)
        sink_put(sink, "40 OUT 112,13:V=INP(113):D=0:OUT 112,10:IF INP(113) AND 16 THEN 80\r\n"
                       "50 FOR A=13 TO 63:OUT 112,A:V=INP(113):OUT 112,A+64\r\n"
                       "60 IF INP(113)<>V THEN D=1\r\n"
                       "70 NEXT\r\n"
                       "80 IF D=0 THEN PRINT \"SKIPPED 40H-7FH\":GOTO 100\r\n"
                       "90 FOR A=64 TO 127:GOSUB 110:NEXT\r\n");
    sink_put(sink, "100 PRINT \"CMOS RAM WRITTEN: RESTART\":END\r\n"
                   "110 READ V:OUT 112,50:C=INP(113):OUT 112,A\r\n"
                   "120 IF A=55 AND INP(113)=C AND (C=25 OR C=32) THEN RETURN\r\n"
                   "130 IF V>=0 THEN OUT 113,V\r\n"
                   "140 RETURN");
    for (size_t at = IMAGE_RAM; at < limit; at++) {
        if (at == IMAGE_RAM || at % PER_LINE == 0)
            sink_format(sink, "\r\n%u DATA ", (unsigned)(DATA_LINE + at / PER_LINE * 10));
        else
            sink_put(sink, ",");
        sink_format(sink, "%d", (int)basic_value(ram, at));
    }
    sink_put(sink, "\r\n");
}

static void put_debug(struct sink *sink, const struct image *ram)
{
    enum { PAIR_SIZE = sizeof "o 70 xx\r\no 71 yy\r\n" - 1, PER_LINE = 16 };
    /* DEBUG has no conditionals, so the tests that guard 37h and 40h-7Fh need machine code. */
    const bool with_code = ram_limit(ram) > IMAGE_WINDOW;
    size_t pairs = 0;
    for (size_t at = IMAGE_RAM; at < IMAGE_WINDOW; at++) {
        if (!image_has(ram, at) || (with_code && at == CENTURY_PS2))
            continue;
        sink_format(sink, "o 70 %02x\r\no 71 %02x\r\n", (unsigned)at, ram->byte[at]);
        /*
         * Pad the script's first sector with blank lines, so that no pair of lines spans two
         * sectors. If DOS read the disk in mid-pair, the BIOS's floppy code would move the index.
         */
        if (++pairs == SECTOR_SIZE / PAIR_SIZE)
            sink_put(sink, "\r\n\r\n\r\n\r\n");
    }
    if (with_code) {
        uint8_t program[SECTOR_SIZE];
        const size_t size = link_program(program, com_code, sizeof com_code, ram);
        for (size_t at = 0; at < size; at += PER_LINE)
            sink_format(sink, "e %x %s\r\n", (unsigned)(COM_ORIGIN + at),
                        label_hex(program + at, MIN(size - at, (size_t)PER_LINE), " ").text);
        sink_put(sink, "g=100\r\n");
    }
    sink_put(sink, "q\r\n");
}

void export_put(struct sink *sink, enum export_format format, const struct image *ram)
{
    static void (*const writers[])(struct sink *, const struct image *) = {
        [EXPORT_COM] = put_com,
        [EXPORT_FLOPPY] = put_floppy,
        [EXPORT_BASIC] = put_basic,
        [EXPORT_DEBUG] = put_debug,
    };
    writers[format](sink, ram);
}

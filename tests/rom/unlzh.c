/*
 * unlzh FILE: unpacks the first file of an LHA archive with level 0 headers, and checks its CRC.
 * It writes out what lh5_unpack() keeps, which is the whole file if that is 64 KiB or less.
 */
#include "base/bytes.h"
#include "rom/lh5.h"

enum { PACKED_SIZE = 7, SIZE = 11, NAME_LENGTH = 21, NAME = 22 };

int main(int argc, char **argv)
{
    static struct diag diag;
    static uint8_t bytes[UINT16_MAX + 1];
    SCOPED(medium) file = {0};
    uint8_t header[NAME + UINT8_MAX + 2] = {0};
    if (argc != 2 || medium_open_file(&diag, argv[1], &file) != STATUS_OK ||
        !medium_read(&file, 0, header, MIN(sizeof header, file.size)))
        return 2;
    struct reading reading = {.medium = &file, .size = file.size};
    struct module module = {header[0] + 2U, little32(header + PACKED_SIZE), little32(header + SIZE),
                            .is_stored = header[5] == '0'};
    if (!lh5_unpack(&reading, &module, bytes, 0) ||
        module.crc != little16(header + NAME + header[NAME_LENGTH]))
        return 1;
    fwrite(bytes, 1, MIN(module.size, sizeof bytes), stdout);
    return 0;
}

#include "store/backup.h"

#include "chip/serial.h"
#include "dumps/source.h"
#include "files/record.h"
#include "files/stamp.h"

void backup_put(struct sink *sink, const struct image *image)
{
    struct record_writer writer = record_begin(sink, "backup", BACKUP_VERSION);
    record_put(&writer, "made %s", stamp_now().text);
    record_put(&writer, "chip %s", image->part->name);
    if (image_count(image, REG_MODEL, SERIAL_SIZE) == SERIAL_SIZE)
        record_put(&writer, "serial %s", label_hex(image->byte + REG_MODEL, SERIAL_SIZE, ":").text);
    record_put_image(&writer, "cmos", image, &image->known, 0, IMAGE_CMOS_SIZE);
    record_put_image(&writer, "bank1", image, &image->known, IMAGE_BANK1, IMAGE_UPPER);
    record_put_image(&writer, "ext", image, &image->known, IMAGE_EXT, IMAGE_EXT_SIZE);
    record_end(&writer);
}

enum status backup_put_raw(struct diag *diag, struct sink *sink, const struct image *image)
{
    const size_t size = image_cmos_size(image);
    /*
     * Missing clock registers are saved as zeros, as nvramtool does. Zeros for missing settings
     * would do harm.
     */
    if (image_count(image, 0x10, size - 0x10) != size - 0x10)
        return UNSUPPORTED(
            diag,
            "some bytes are unknown, and a raw image has no way to say so: use a text format");
    sink_write(sink, (const char *)image->byte, size);
    return STATUS_OK;
}

void backup_pad_for_nvramtool(struct diag *diag, struct image *image, bool upper_is_alias)
{
    const size_t size = image_cmos_size(image);
    /* On a chip that repeats at higher addresses, writing zeros there would wipe the settings. */
    const size_t mirror_end = upper_is_alias ? IMAGE_CMOS_SIZE : IMAGE_UPPER;
    for (size_t at = size; at < IMAGE_CMOS_SIZE; at++)
        image_set(image, at, at < mirror_end ? image->byte[at % size] : 0);
    if (size < IMAGE_CMOS_SIZE)
        diag_warn(
            diag,
            "there are no bytes from %02zxh on to save, but 'nvramtool -B' writes all 256: %s",
            size,
            size < mirror_end ? "the file repeats the first ones, so set the clock afterwards"
                              : "the file has zeros there");
}

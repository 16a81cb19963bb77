#include "board/layout_file.h"

#include "base/suggest.h"
#include "base/text.h"
#include "board/builtin.h"
#include "board/coreboot_table.h"
#include "os/file.h"

static enum status parse(struct diag *diag, const char *name, struct blob *file,
                         struct coreboot_layout *loaded)
{
    const bool is_binary = coreboot_is_binary(file->data, file->size);
    if (!is_binary)
        TRY(text_decode(diag, file));
    loaded->text = (char *)file->data;
    file->data = NULL;
    return is_binary ? coreboot_parse_binary(diag, name, file->size, loaded)
                     : coreboot_parse(diag, name, loaded);
}

enum status layout_load(struct diag *diag, const char *name, struct coreboot_layout *loaded,
                        const struct layout **layout)
{
    SCOPED(blob) file = {0};
    *layout = builtin_layout_named(name);
    if (*layout)
        return STATUS_OK;
    if (!strpbrk(name, "./") && !file_is_standard(name) && !file_facts(name).exists) {
        struct suggestion suggestion = {.typed = name};
        for (size_t i = 0; builtin_layout_at(i); i++)
            suggest_offer(&suggestion, builtin_layout_at(i)->name);
        return BAD_INPUT(diag, "unknown layout '%.60s': choose from %s, or name a cmos.layout file",
                         name, suggestion.all.text);
    }
    TRY(file_read(diag, name, &file));
    *layout = &loaded->layout;
    return diag_within(diag, parse(diag, name, &file, loaded), "%s: ", file_display_name(name));
}

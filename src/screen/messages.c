#include "screen/messages.h"

#include "base/wrap.h"

void messages_begin(struct messages *messages, struct diag *diag)
{
    *messages = (struct messages){diag, {0}, diag->stream, diag->terminal, diag->colour};
    diag->stream = &messages->text;
    diag->terminal = diag->colour = diag->quiet = false;
}

static void drop_program_name(char *text)
{
    static const char name[] = "rtctool: ";
    const char *from = text;
    for (bool starts_line = true; *from; starts_line = text[-1] == '\n') {
        if (starts_line && strncmp(from, name, strlen(name)) == 0)
            from += strlen(name);
        *text++ = *from++;
    }
    *text = '\0';
}

const char *messages_text(struct messages *messages, enum status status)
{
    struct sink *text = &messages->text;
    if (status != STATUS_OK)
        diag_print_failure(messages->diag, status);
    sink_write(text, "", 1);
    if (text->error)
        return "error: there is no memory left for the messages\n";
    drop_program_name(text->data);
    text->used = strlen(text->data);
    return text->data;
}

void messages_clear(struct messages *messages)
{
    messages->text.used = 0;
    messages->text.error = 0;
}

void messages_end(struct messages *messages)
{
    struct diag *diag = messages->diag;
    diag->stream = messages->stream;
    diag->terminal = messages->terminal;
    diag->colour = messages->colour;
    wrap_into(diag->stream, &messages->text);
    sink_flush(diag->stream);
}

/* What the keys of the full-screen editor do. It works on a draft, and never sees a chip. */
#pragma once

#include "screen/messages.h"
#include "screen/view.h"

struct editor {
    struct view view;
    struct messages messages;
    const char *refusal; /* why nothing can be changed; or NULL */
};

/*
 * Takes keys until the user asks to save, which gives true, or agrees to leave. It also gives false
 * once `view.canvas.status` is a failure.
 */
bool editor_run(struct editor *editor);

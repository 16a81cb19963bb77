/* The last step for any file: deciding by evidence which register its first byte is. */
#pragma once

#include "dumps/dump.h"

/* What dump_evidence() gives at least, when both IBM's checksum and the clock agree. */
enum { EVIDENCE_OF_BOTH = 8 };

struct place_request {
    const char *start;   /* the value of --image-start, or NULL */
    bool evidence_first; /* there are two files, so `start` may be meant for the other one */
};

/* `name` is for notes. `image` starts out empty. */
enum status dump_place(const struct dump *dump, const struct place_request *request,
                       const char *name, struct placement *placement, struct image *image);

/* Says in a note where the file starts, and what that rests on. */
void placement_explain(struct diag *diag, const struct placement *placement, const char *name);

/* Whether IBM's checksum or the clock's registers show where it starts. */
bool dump_is_evident(const struct dump *dump);

/* How strongly the bytes from `offset` on look like a PC's CMOS from 00h; 0 for not at all. */
unsigned dump_evidence_at(const struct dump *dump, size_t offset);

/* The same at whichever placement suits the dump best. */
unsigned dump_evidence(const struct dump *dump);

/* Whether the bytes from `offset` on look like a second dump, and not like more of the first. */
bool dump_starts_again(const struct dump *dump, size_t offset);

/* The files in which VMware and Virtual PC keep a machine's CMOS. Neither maker documents them. */
#pragma once

#include "parts/image.h"

bool vmware_is_in(const struct blob *blob);
enum status vmware_read(struct diag *diag, const struct blob *blob, struct image *image);

/* A .vmc file, or its <cmos> element alone. */
bool virtualpc_is_in(const char *text);

/* No message quotes the text, which holds its owner's paths and serial numbers. */
enum status virtualpc_read(struct diag *diag, const char *text, struct image *image);

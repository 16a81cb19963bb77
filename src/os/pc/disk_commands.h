/* The floppy's own commands for files. `operands` ends with NULL. */
#pragma once

#include "base/diag.h"

enum status run_dir(struct diag *diag, char **operands);
enum status run_type(struct diag *diag, char **operands);
enum status run_del(struct diag *diag, char **operands);
enum status run_copy(struct diag *diag, char **operands);

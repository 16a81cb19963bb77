/* A wrapper that prints every access, in the form that `reg script` reads. */
#pragma once

#include "bus/bus.h"

struct bus trace_wrap(struct bus *inner);

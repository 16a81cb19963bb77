#pragma once

/* Rewrites TZ into a form that glibc and musl read alike. Call this before any use of the zone. */
void timezone_normalise(void);

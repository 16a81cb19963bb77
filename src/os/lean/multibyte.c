/* mbtowc for the static builds. Only getopt_long calls it, and always in the C locale. */
#include <stdlib.h>

int mbtowc(wchar_t *restrict pwc, const char *restrict s, size_t n)
{
    if (s && !n)
        return -1;
    if (s && pwc)
        *pwc = (unsigned char)*s;
    return s && *s;
}

/* RTCTOOL.EXE's own library functions, against the C library and the compiler. */
#include "rig.h"

#include <errno.h>
#include <getopt.h>

#include "os/lean/heap.h"

/* CMake compiles os/lean under these names for this test. */
int lean_vsnprintf(char *text, size_t size, const char *format, va_list args);
char *lean_strstr(const char *text, const char *wanted);
long lean_strtol(const char *text, char **end, int base);
long long lean_strtoll(const char *text, char **end, int base);
unsigned long lean_strtoul(const char *text, char **end, int base);
unsigned long long lean_strtoull(const char *text, char **end, int base);
int lean_getopt_long(int argc, char *const *argv, const char *letters, const struct option *options,
                     int *index);
extern char *lean_optarg;
extern int lean_optind;
void *lean_malloc(size_t size);
void *lean_realloc(void *memory, size_t size);
void lean_free(void *memory);
int64_t lean_divmod(int64_t dividend, int64_t divisor, int64_t *remainder);
uint64_t lean_udivmod(uint64_t dividend, uint64_t divisor, uint64_t *remainder);

static _Alignas(16) uint8_t arena[40000];
static size_t arena_used;

uint8_t *heap_extend(size_t size)
{
    return size > sizeof arena - arena_used ? NULL : arena + (arena_used += size) - size;
}

static void agrees(size_t size, const char *format, ...)
{
    char ours[80] = "x", theirs[80] = "x";
    va_list args, again;
    va_start(args, format);
    va_copy(again, args);
    assert_int_equal(lean_vsnprintf(ours, size, format, args),
                     vsnprintf(theirs, size, format, again));
    va_end(again);
    va_end(args);
    assert_string_equal(ours, theirs);
}

static uint64_t any_size(uint32_t *seed)
{
    uint64_t value = 0;
    for (int i = 0; i < 4; i++)
        value = value << 16 | rig_random(seed, 65536);
    value >>= rig_random(seed, 64);
    return rig_random(seed, 2) ? value : -value;
}

static void formatting_agrees_with_libc(void **state)
{
    uint32_t seed = 1;
    for (int round = 0; round < 20000; round++) {
        const long long value = (long long)any_size(&seed);
        const int count = (int)rig_random(&seed, 30) - 8;
        const size_t size = rig_random(&seed, 80);
        agrees(size, "%lld %0*lld|%llu", value, count, value, value);
        agrees(size, "%d %02x %+.4ld %-*d|%04X%%", (int)value, (unsigned)value, (long)value, count,
               (int)value, (unsigned)value);
        agrees(size, "%zu %04zx %.*d %u", (size_t)value, (size_t)value, count, (int)value % 2,
               (unsigned)value);
        agrees(size, "%.*s|%*s|%-8s|%.3s%c", count, "some words", count, "ab", "c", "defgh", 'i');
    }
}

static void every_flag_and_size_agrees_with_libc(void **state)
{
    static const char *const sizes[] = {"hh", "h", "", "l", "ll", "j", "z", "t"};
    uint32_t seed = 6;
    for (int round = 0; round < 100000; round++) {
        char flags[8] = "", format[32];
        for (size_t i = rig_random(&seed, 4); i-- > 0;)
            flags[i] = "-0+ #"[rig_random(&seed, 5)];
        const char *size = sizes[rig_random(&seed, COUNT(sizes))];
        snprintf(format, sizeof format, "%%%s*.*%s%c|", flags, size,
                 "diouxX"[rig_random(&seed, 6)]);
        const int width = (int)rig_random(&seed, 40) - 10;
        const int precision = (int)rig_random(&seed, 50) - 25;
        const uint64_t value = any_size(&seed);
        if (!*size || *size == 'h')
            agrees(80, format, width, precision, (int)value);
        else if (*size == 'j' || size[1])
            agrees(80, format, width, precision, (long long)value);
        else
            agrees(80, format, width, precision, (long)value);
    }
}

static void refuses(const char *format, ...)
{
    char text[16];
    va_list args;
    va_start(args, format);
    assert_int_equal(lean_vsnprintf(text, sizeof text, format, args), -1);
    va_end(args);
    assert_string_equal(text, "a ");
}

static void other_conversions_are_refused(void **state)
{
    refuses("a %f b", 1.5);
    refuses("a %p b", state);
    refuses("a %ls b", L"wide");
    refuses("a %n b", &(int){0});
    refuses("a %");
}

static void searching_agrees_with_libc(void **state)
{
    uint32_t seed = 4;
    for (int round = 0; round < 5000; round++) {
        char text[12] = "", wanted[4] = "";
        for (size_t i = rig_random(&seed, sizeof text); i-- > 0;)
            text[i] = "ab"[rig_random(&seed, 2)];
        for (size_t i = rig_random(&seed, sizeof wanted); i-- > 0;)
            wanted[i] = "ab"[rig_random(&seed, 2)];
        assert_ptr_equal(lean_strstr(text, wanted), strstr(text, wanted));
    }
}

#define SCANS_ALIKE(function, text, base)                                                          \
    do {                                                                                           \
        char *our_end, *their_end;                                                                 \
        errno = 0;                                                                                 \
        const unsigned long long ours = lean_##function(text, &our_end, base);                     \
        const int our_errno = errno;                                                               \
        errno = 0;                                                                                 \
        const unsigned long long theirs = function(text, &their_end, base);                        \
        if (ours != theirs || our_end != their_end || our_errno != errno)                          \
            fail_msg(#function " differs on '%s' in base %d", text, base);                         \
    } while (0)

static void scanning_agrees_with_libc(void **state)
{
    static const char *const starts[] = {"", "", " ", "-", "\t+", "0", "0x", "-0X", "--"};
    static const char *const middles[] = {"",
                                          "",
                                          "214748364",
                                          "429496729",
                                          "922337203685477580",
                                          "1844674407370955161",
                                          "7fffffffffffff",
                                          "ffffffffffffff"};
    uint32_t seed = 5;
    for (int round = 0; round < 20000; round++) {
        char text[48], tail[4] = "";
        for (size_t i = rig_random(&seed, sizeof tail); i-- > 0;)
            tail[i] = "0456789aFgx @\xc1"[rig_random(&seed, 14)];
        const char *start = starts[rig_random(&seed, COUNT(starts))];
        snprintf(text, sizeof text, "%s%s%s", start, middles[rig_random(&seed, COUNT(middles))],
                 tail);
        const int base = (int[]){0, 10, 16}[round % 3];
        SCANS_ALIKE(strtol, text, base);
        SCANS_ALIKE(strtoll, text, base);
        SCANS_ALIKE(strtoul, text, base);
        SCANS_ALIKE(strtoull, text, base);
    }
}

/* rtctool gives up at the first error, so the comparison ends there too. */
static void options_agree_with_libc(void **state)
{
    static const struct option options[] = {
        {"fake", required_argument, NULL, 256}, {"json", no_argument, NULL, 257}, {0}};
    static char *const words[] = {
        "--fake", "--fake=a", "--fake=", "--json", "--json=1", "--jsonx", "-n",
        "-ny",    "-nq",      "-:",      "-",      "--",       "word"};
    uint32_t seed = 7;
    for (int round = 0; round < 5000; round++) {
        char *argv[6] = {"rtctool"};
        const int argc = 1 + (int)rig_random(&seed, 5);
        for (int i = 1; i < argc; i++)
            argv[i] = words[rig_random(&seed, COUNT(words))];
        optind = 0;
        lean_optind = 1;
        for (int found = 0; found != -1 && found != '?' && found != ':';) {
            found = getopt_long(argc, argv, "+:ny", options, NULL);
            assert_int_equal(lean_getopt_long(argc, argv, "+:ny", options, NULL), found);
            assert_int_equal(lean_optind, optind);
            if (found == 256)
                assert_string_equal(lean_optarg, optarg);
        }
    }
}

static void division_agrees_with_the_compiler(void **state)
{
    uint32_t seed = 2;
    for (int round = 0; round < 200000; round++) {
        const uint64_t a = any_size(&seed), b = any_size(&seed);
        uint64_t rest;
        int64_t signed_rest;
        if (!b)
            continue;
        assert_true(lean_udivmod(a, b, &rest) == a / b && rest == a % b);
        assert_true(lean_divmod((int64_t)a, (int64_t)b, &signed_rest) == (int64_t)a / (int64_t)b);
        assert_true(signed_rest == (int64_t)a % (int64_t)b);
    }
}

/* The arena is small enough to run out now and then. */
static void blocks_keep_their_contents_and_all_come_back(void **state)
{
    uint8_t *blocks[24] = {0};
    size_t sizes[24] = {0};
    uint32_t seed = 3, refusals = 0;
    for (int round = 0; round < 20000; round++) {
        const size_t i = rig_random(&seed, COUNT(blocks)), size = rig_random(&seed, 4000);
        if (rig_random(&seed, 3) == 0) {
            lean_free(blocks[i]);
            blocks[i] = NULL;
            sizes[i] = 0;
        }
        uint8_t *moved = lean_realloc(blocks[i], size);
        refusals += !moved;
        if (!moved)
            continue;
        assert_int_equal((uintptr_t)moved % 16, 0);
        for (size_t at = 0; at < MIN(size, sizes[i]); at++)
            assert_int_equal(moved[at], i);
        blocks[i] = memset(moved, (int)i, sizes[i] = size);
    }
    assert_in_range(refusals, 1, 15000);
    for (size_t i = 0; i < COUNT(blocks); i++)
        lean_free(blocks[i]);
    assert_null(lean_malloc(SIZE_MAX));
    assert_non_null(lean_malloc(sizeof arena - 32));
    heap_reset();
    assert_non_null(lean_malloc(sizeof arena - 32));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(formatting_agrees_with_libc),
        cmocka_unit_test(every_flag_and_size_agrees_with_libc),
        cmocka_unit_test(other_conversions_are_refused),
        cmocka_unit_test(searching_agrees_with_libc),
        cmocka_unit_test(scanning_agrees_with_libc),
        cmocka_unit_test(options_agree_with_libc),
        cmocka_unit_test(division_agrees_with_the_compiler),
        cmocka_unit_test(blocks_keep_their_contents_and_all_come_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

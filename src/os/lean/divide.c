/*
 * Division of 64-bit numbers, which the compiler calls by these names on a 32-bit processor.
 * Debian's libgcc needs a Pentium Pro, so rtctool-i486 and RTCTOOL.EXE use these instead.
 */
#include "base/util.h"

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
uint64_t __udivmoddi4(uint64_t dividend, uint64_t divisor, uint64_t *remainder)
{
    uint64_t quotient = 0, bit = 1;
    if (!((dividend | divisor) >> 32)) {
        quotient = (uint32_t)dividend / (uint32_t)divisor;
        dividend = (uint32_t)dividend % (uint32_t)divisor;
        bit = 0;
    }
    for (; bit && divisor <= dividend >> 1; bit <<= 1)
        divisor <<= 1;
    for (; bit; bit >>= 1, divisor >>= 1) {
        if (dividend >= divisor) {
            dividend -= divisor;
            quotient |= bit;
        }
    }
    if (remainder)
        *remainder = dividend;
    return quotient;
}

static uint64_t negated_if(bool negative, uint64_t value)
{
    return negative ? -value : value;
}

int64_t __divmoddi4(int64_t dividend, int64_t divisor, int64_t *remainder)
{
    uint64_t rest;
    const uint64_t quotient = __udivmoddi4(negated_if(dividend < 0, (uint64_t)dividend),
                                           negated_if(divisor < 0, (uint64_t)divisor), &rest);
    *remainder = (int64_t)negated_if(dividend < 0, rest);
    return (int64_t)negated_if((dividend < 0) != (divisor < 0), quotient);
}

uint64_t __udivdi3(uint64_t dividend, uint64_t divisor)
{
    return __udivmoddi4(dividend, divisor, NULL);
}

uint64_t __umoddi3(uint64_t dividend, uint64_t divisor)
{
    __udivmoddi4(dividend, divisor, &dividend);
    return dividend;
}

int64_t __divdi3(int64_t dividend, int64_t divisor)
{
    return __divmoddi4(dividend, divisor, &dividend);
}

int64_t __moddi3(int64_t dividend, int64_t divisor)
{
    __divmoddi4(dividend, divisor, &dividend);
    return dividend;
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

/* Small aids to the compiler, for both the library and the commands. */
#ifndef COMPILER_H
#define COMPILER_H

#include <limits.h>
#include <stdint.h>

_Static_assert(INT_MAX >= INT32_MAX, "noktone needs an int of at least 32 bits");

enum {
    WORD_BYTES = 8,
    WORD_BITS = 64,
};

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* For tables that are formulas, which the compiler works out for each index. */
/* clang-format off */
#define FOR_4(f, i) f(i), f((i) + 1), f((i) + 2), f((i) + 3)
#define FOR_16(f, i) FOR_4(f, i), FOR_4(f, (i) + 4), FOR_4(f, (i) + 8), FOR_4(f, (i) + 12)
#define FOR_32(f, i) FOR_16(f, i), FOR_16(f, (i) + 16)
#define FOR_128(f, i) FOR_32(f, i), FOR_32(f, (i) + 32), FOR_32(f, (i) + 64), FOR_32(f, (i) + 96)
/* clang-format on */

#if defined __MINGW32__ && !defined __clang__ /* whose "printf" is Microsoft's, without %zu */
#define PRINTF_LIKE(format_index)                                                                  \
    __attribute__((format(gnu_printf, (format_index), (format_index) + 1)))
#elif defined __GNUC__
#define PRINTF_LIKE(format_index)                                                                  \
    __attribute__((format(printf, (format_index), (format_index) + 1)))
#else
#define PRINTF_LIKE(format_index)
#endif

/* The index of the lowest set bit; there must be one. */
static inline unsigned lowest_bit(uint64_t word)
{
#ifdef __GNUC__
    return (unsigned)__builtin_ctzll(word);
#else
    unsigned index = 0;

    while (!(word >> index & 1))
        index++;
    return index;
#endif
}

#endif

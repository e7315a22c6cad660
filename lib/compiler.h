/* Small aids to the compiler, for both the library and the commands. */
#ifndef COMPILER_H
#define COMPILER_H

#include <stdint.h>

enum {
    WORD_BYTES = 8,
    WORD_BITS = 64,
};

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#ifdef __GNUC__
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

/* C#'s wrapping arithmetic without undefined behaviour, for the twins of the kernels that IKernels.cs describes.
 * It relies on what GCC and Clang define: >> keeps the sign, and a conversion to a signed type wraps. */
#ifndef EDGEEEG_ARITHMETIC_H
#define EDGEEEG_ARITHMETIC_H

#include "../interop/functions.h"

enum { EE_SAMPLE_LIMIT = (1 << 29) - 1, EE_HALF_Q30 = 1 << 29 };

/* A hot loop, kept out of its caller so that it has the registers to itself. */
#define EE_LOOP static __attribute__((noinline))

/* A loop that is compiled anew for each caller's constants. */
#define EE_INLINE static inline __attribute__((always_inline))

#define EE_LIKELY(condition) __builtin_expect(condition, 1)

/* A sum that may wrap. */
typedef uint64_t ee_sum;

/* A 32-bit value in a whole register. */
typedef int_fast32_t ee_fast;

static inline ee_sum ee_times(ee_fast a, ee_fast b)
{
    return (ee_sum)((int64_t)a * b);
}

static inline int64_t ee_shifted(ee_sum sum, int bits)
{
    return (int64_t)sum >> bits;
}

static inline void ee_add_to(int64_t *total, ee_sum term)
{
    *total = (int64_t)((ee_sum)*total + term);
}

static inline int32_t ee_clamp(int64_t value, int32_t limit)
{
    if (__builtin_expect((ee_sum)value + (ee_sum)limit > 2 * (ee_sum)limit, 0)) {
        return value < 0 ? -limit : limit;
    }

    return (int32_t)value;
}

/* A sum with 30 fraction bits as a sample. Its upper word alone shows that most are far from the limit. */
static inline int32_t ee_sample_of(ee_sum sum)
{
    enum { SAFE_UPPER = EE_SAMPLE_LIMIT / 4 };
    if (EE_LIKELY((uint32_t)(sum >> 32) + SAFE_UPPER <= 2 * SAFE_UPPER)) {
        return (int32_t)(sum >> 30);
    }

    return ee_clamp(ee_shifted(sum, 30), EE_SAMPLE_LIMIT);
}

/* log2 in Q10 of 1 to 2^23. */
static inline int32_t ee_quick_log2(int32_t value)
{
    const int32_t whole = 31 - __builtin_clz((uint32_t)value | 1);
    const int32_t f = ((value << (23 - whole)) >> 9) & 0x3FFF;
    const int32_t bow = (((f * (0x4000 - f)) >> 14) * (6929 - ((2608 * f) >> 14))) >> 14;
    return (whole << 10) + ((f + bow + 8) >> 4);
}

#endif

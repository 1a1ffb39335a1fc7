/* The two kernels of second-order sections: with 64-bit sums, and with 32-bit ones. */
#include "arithmetic.h"

#include <stddef.h>

enum { COEFFICIENTS = 5, MEMORIES = 6, PAIR_MEMORIES = 4 };
enum { PAIR_FRACTION_BITS = 8, PAIR_LIMIT = 1 << 21 };

static inline int32_t rounding_error(ee_sum sum)
{
    return (int32_t)(sum & ((1 << 30) - 1)) - EE_HALF_Q30;
}

/* One section on one channel, whose samples and memories both lie a stride apart. */
EE_INLINE void biquad(
    const int32_t *section, int32_t *memory, int32_t *samples, int32_t frames, ptrdiff_t stride, bool second_order)
{
    const int32_t b0 = section[0], b1 = section[1], b2 = section[2], a1 = section[3], a2 = section[4];
    int32_t x1 = memory[0], x2 = memory[stride], y1 = memory[2 * stride], y2 = memory[3 * stride];
    int32_t e1 = memory[4 * stride], e2 = memory[5 * stride];
    for (ptrdiff_t at = 0; at < frames * stride; at += stride) {
        const int32_t x = samples[at];
        ee_sum sum = (ee_sum)ee_shifted(ee_times(a1, e1) + (second_order ? ee_times(a2, e2) : 0), 30) + EE_HALF_Q30;
        sum += ee_times(b0, x) + ee_times(b1, x1) + ee_times(a1, y1);
        sum += second_order ? ee_times(b2, x2) + ee_times(a2, y2) : 0;
        x2 = x1;
        x1 = x;
        e2 = e1;
        e1 = rounding_error(sum);
        y2 = y1;
        samples[at] = y1 = ee_sample_of(sum);
    }

    memory[0] = x1;
    memory[stride] = x2;
    memory[2 * stride] = y1;
    memory[3 * stride] = y2;
    memory[4 * stride] = e1;
    memory[5 * stride] = e2;
}

EE_LOOP void ee_biquad(const int32_t *section, int32_t *memory, int32_t *samples, int32_t frames, ptrdiff_t stride)
{
    if (section[2] == 0 && section[4] == 0) {
        biquad(section, memory, samples, frames, stride, false);
    } else {
        biquad(section, memory, samples, frames, stride, true);
    }
}

int32_t ee_biquads(ee_ints sections, ee_ints state, ee_ints block, int32_t frames, int32_t channels)
{
    const int32_t count = sections.length / COEFFICIENTS;
    if (!ee_holds(block.length, 0, frames, channels)
        || !ee_holds(state.length, 0, (int64_t)count * MEMORIES, channels)) {
        return EE_REFUSED;
    }

    for (int32_t section = 0; frames > 0 && section < count; section++) {
        int32_t *memory = state.at + section * MEMORIES * channels;
        for (int32_t channel = 0; channel < channels; channel++) {
            ee_biquad(sections.at + section * COEFFICIENTS, memory + channel, block.at + channel, frames, channels);
        }
    }

    return EE_DONE;
}

/* The upper word of a product: one instruction on an ESP32. */
static inline uint32_t upper(int32_t a, int32_t b)
{
    return (uint32_t)(ee_times(a, b) >> 32);
}

/* In transposed direct form II. Most sections have b2 = b0, and so a product less. */
EE_INLINE int32_t short_section(const int32_t *section, uint32_t *memory, int32_t x, bool mirrored)
{
    const uint32_t outer = upper(section[0], x);
    const uint32_t sum = memory[0] + outer;
    memory[0] = memory[1] + upper(section[1], x);
    memory[1] = mirrored ? outer : upper(section[2], x);
    const int32_t y = (int32_t)(sum << 2);
    memory[0] += upper(section[3], y);
    memory[1] += upper(section[4], y);
    return y;
}

EE_INLINE void pair(
    const int32_t *sections, int32_t *memory, int32_t *samples, int32_t frames, ptrdiff_t stride, bool mirrored)
{
    uint32_t first[] = { (uint32_t)memory[0], (uint32_t)memory[stride] };
    uint32_t second[] = { (uint32_t)memory[2 * stride], (uint32_t)memory[3 * stride] };
    for (ptrdiff_t at = 0; at != frames * stride; at += stride) {
        int32_t x = samples[at];
        if (!EE_LIKELY((uint32_t)x + PAIR_LIMIT <= 2 * PAIR_LIMIT)) {
            x = PAIR_LIMIT - ((x >> 31) & (2 * PAIR_LIMIT));
        }

        x *= 1 << PAIR_FRACTION_BITS;
        x = short_section(sections + COEFFICIENTS, second, short_section(sections, first, x, mirrored), mirrored);
        samples[at] = (int32_t)((uint32_t)x + (1 << (PAIR_FRACTION_BITS - 1))) >> PAIR_FRACTION_BITS;
    }

    memory[0] = (int32_t)first[0];
    memory[stride] = (int32_t)first[1];
    memory[2 * stride] = (int32_t)second[0];
    memory[3 * stride] = (int32_t)second[1];
}

EE_LOOP void ee_pair(const int32_t *sections, int32_t *memory, int32_t *samples, int32_t frames, ptrdiff_t stride)
{
    pair(sections, memory, samples, frames, stride, false);
}

EE_LOOP void ee_mirrored_pair(
    const int32_t *sections, int32_t *memory, int32_t *samples, int32_t frames, ptrdiff_t stride)
{
    pair(sections, memory, samples, frames, stride, true);
}

int32_t ee_biquad_pairs(ee_ints sections, ee_ints state, ee_ints block, int32_t frames, int32_t channels)
{
    const int32_t count = sections.length / (2 * COEFFICIENTS);
    if (!ee_holds(block.length, 0, frames, channels)
        || !ee_holds(state.length, 0, (int64_t)count * PAIR_MEMORIES, channels)) {
        return EE_REFUSED;
    }

    for (int32_t done = 0; frames > 0 && done < count; done++) {
        const int32_t *one = sections.at + done * 2 * COEFFICIENTS, *other = one + COEFFICIENTS;
        const bool mirrored = one[0] == one[2] && other[0] == other[2];
        int32_t *memory = state.at + done * PAIR_MEMORIES * channels;
        for (int32_t channel = 0; channel < channels; channel++) {
            (mirrored ? ee_mirrored_pair : ee_pair)(one, memory + channel, block.at + channel, frames, channels);
        }
    }

    return EE_DONE;
}

/* Kernels that reduce a block to a few numbers. */
#include "arithmetic.h"

int32_t ee_range(ee_ints block, int32_t frames, int32_t channels, ee_ints extremes)
{
    if (!ee_holds(block.length, 0, frames, channels) || !ee_holds(extremes.length, 0, 2, channels)) {
        return EE_REFUSED;
    }

    for (int32_t channel = 0; channel < channels; channel++) {
        int32_t lowest = INT32_MAX, highest = INT32_MIN;
        for (int32_t frame = 0; frame < frames; frame++) {
            const int32_t value = block.at[frame * channels + channel];
            lowest = value < lowest ? value : lowest;
            highest = value > highest ? value : highest;
        }

        extremes.at[channel] = lowest;
        extremes.at[channels + channel] = highest;
    }

    return EE_DONE;
}

EE_LOOP ee_sum ee_squares(const int32_t *samples, int32_t frames, int32_t stride)
{
    ee_sum sum = 0;
    for (int32_t at = 0, end = frames * stride; at != end; at += stride) {
        sum += ee_times(samples[at], samples[at]);
    }

    return sum;
}

int32_t ee_add_squares(ee_ints block, int32_t frames, int32_t channels, int32_t shift, ee_longs sums, int32_t at)
{
    if (!ee_holds(block.length, 0, frames, channels) || !ee_holds(sums.length, at, channels, 1) || shift < 0
        || shift > 63) {
        return EE_REFUSED;
    }

    for (int32_t channel = 0; frames > 0 && channel < channels; channel++) {
        ee_add_to(&sums.at[at + channel], (ee_sum)ee_shifted(ee_squares(block.at + channel, frames, channels), shift));
    }

    return EE_DONE;
}

EE_LOOP ee_sum ee_squared_differences(const int32_t *one, const int32_t *other, int32_t end, int32_t stride)
{
    ee_sum sum = 0;
    for (int32_t at = 0; at != end; at += stride) {
        const int32_t difference = (int32_t)((uint32_t)one[at] - (uint32_t)other[at]);
        sum += ee_times(difference, difference);
    }

    return sum;
}

int32_t ee_add_differences(ee_ints block, int32_t frames, int32_t channels, int32_t shift, ee_longs sums)
{
    if (!ee_holds(block.length, 0, frames, channels) || !ee_holds(sums.length, 0, channels, channels) || shift < 0
        || shift > 63) {
        return EE_REFUSED;
    }

    for (int32_t lag = 1; frames > 0 && lag < channels; lag++) {
        for (int32_t channel = 0; channel + lag < channels; channel++) {
            const int32_t *one = block.at + channel;
            const ee_sum sum = ee_squared_differences(one, one + lag, frames * channels, channels);
            ee_add_to(&sums.at[lag * channels + channel], (ee_sum)ee_shifted(sum, shift));
        }
    }

    return EE_DONE;
}

int32_t ee_add_moments(ee_ints values, int32_t count, ee_longs sums, int32_t at)
{
    if (!ee_holds(values.length, 0, count, 1) || !ee_holds(sums.length, at, 3, 1)) {
        return EE_REFUSED;
    }

    for (int32_t i = 0; i < count; i++) {
        const int32_t value = ((values.at[i] >> 7) + 1) >> 1;
        const ee_sum square = ee_times(value, value);
        ee_add_to(&sums.at[at], (ee_sum)value);
        ee_add_to(&sums.at[at + 1], square);
        ee_add_to(&sums.at[at + 2], square * (ee_sum)ee_quick_log2(value < 0 ? -value : value));
    }

    return EE_DONE;
}

/* Kernels that turn one block into another. */
#include "arithmetic.h"

#include <stddef.h>

/* The shapes that have loops of their own, in which every offset is a constant. */
enum { ALL_CHANNELS = 16, WIDE_TAPS = 20, MEAN_TAPS = 4, CHANGE_TAPS = 5, DB6_ROTATIONS = 6 };

EE_LOOP void ee_scale_channel(
    const int32_t *source, int32_t *target, ptrdiff_t end, ptrdiff_t stride, int32_t gain, int32_t limit)
{
    /* Samples up to this size cannot saturate, so their products fit 32 bits. */
    const uint32_t safe = (uint32_t)limit / (gain < 0 ? -(uint32_t)gain : gain == 0 ? 1 : (uint32_t)gain);
    for (ptrdiff_t at = 0; at < end; at += stride) {
        const int32_t x = source[at];
        target[at] = EE_LIKELY((uint32_t)x + safe <= 2 * safe) ? x * gain
            : gain == 0                                        ? 0
            : (x < 0) != (gain < 0)                            ? -limit
                                                               : limit;
    }
}

int32_t ee_scale(ee_ints source, ee_ints target, int32_t frames, ee_ints gains, int32_t limit)
{
    const int32_t channels = gains.length;
    if (!ee_holds(source.length, 0, frames, channels) || !ee_holds(target.length, 0, frames, channels) || limit < 0) {
        return EE_REFUSED;
    }

    for (int32_t channel = 0; channel < channels && frames > 0; channel++) {
        ee_scale_channel(
            source.at + channel, target.at + channel, frames * channels, channels, gains.at[channel], limit);
    }

    return EE_DONE;
}

int32_t ee_mix(ee_ints block, int32_t frames, ee_ints weights, ee_ints output)
{
    if (!ee_holds(block.length, 0, frames, weights.length) || frames > output.length) {
        return EE_REFUSED;
    }

    /* A mix is mostly of one channel or a few, so those without weight at either end are passed over. */
    int32_t first = 0, end = weights.length;
    while (end > 0 && weights.at[end - 1] == 0) {
        end--;
    }

    while (first < end && weights.at[first] == 0) {
        first++;
    }

    for (int32_t frame = 0; frame < frames; frame++) {
        const int32_t *samples = block.at + frame * weights.length;
        ee_sum sum = 1 << 15;
        for (int32_t channel = first; channel < end; channel++) {
            sum += ee_times(weights.at[channel], samples[channel]);
        }

        output.at[frame] = (int32_t)ee_shifted(sum, 16);
    }

    return EE_DONE;
}

EE_INLINE void filter_frame(const int32_t *row, int32_t length, const int32_t *window, int32_t *frame, int32_t channels)
{
    for (const int32_t *end = frame + channels; frame < end; frame++, window++) {
        ee_sum sum = EE_HALF_Q30;
        if (__builtin_constant_p(length)) {
#pragma GCC unroll 20
            for (int32_t tap = 0; tap < length; tap++) {
                sum += ee_times(row[tap], window[tap * channels]);
            }
        } else {
            for (int32_t tap = 0; tap < length; tap++) {
                sum += ee_times(row[tap], window[tap * channels]);
            }
        }

        *frame = ee_sample_of(sum);
    }
}

EE_LOOP void ee_filter_frame(
    const int32_t *row, int32_t length, const int32_t *window, int32_t *frame, int32_t channels)
{
    if (channels == ALL_CHANNELS && length == WIDE_TAPS) {
        filter_frame(row, WIDE_TAPS, window, frame, ALL_CHANNELS);
    } else if (channels == ALL_CHANNELS && length == MEAN_TAPS) {
        filter_frame(row, MEAN_TAPS, window, frame, ALL_CHANNELS);
    } else if (channels == ALL_CHANNELS && length == CHANGE_TAPS) {
        filter_frame(row, CHANGE_TAPS, window, frame, ALL_CHANNELS);
    } else {
        filter_frame(row, length, window, frame, channels);
    }
}

int32_t ee_resample(ee_ints taps, int32_t up, int32_t down, int32_t phase, ee_ints input, ee_ints output,
    int32_t frames, int32_t channels)
{
    if (up < 1 || up > taps.length || down < 0 || phase < 0 || !ee_holds(output.length, 0, frames, channels)) {
        return EE_REFUSED;
    }

    const int32_t length = taps.length / up;
    const int64_t last_phase = phase + (int64_t)(frames - 1) * down;
    if (frames > 0 && (last_phase > INT32_MAX || !ee_holds(input.length, (int32_t)last_phase / up, length, channels))) {
        return EE_REFUSED;
    }

    for (int32_t frame = 0; frame < frames; frame++) {
        const int32_t position = phase + frame * down;
        const int32_t *row = taps.at + position % up * length, *window = input.at + position / up * channels;
        ee_filter_frame(row, length, window, output.at + frame * channels, channels);
    }

    return EE_DONE;
}

static int32_t sheared(int32_t value, int32_t factor, int32_t other)
{
    return (int32_t)((ee_sum)value + ((ee_times(factor, other) + EE_HALF_Q30) >> 30));
}

/* One pair of frames. The delays lie a frame apart. */
EE_INLINE void lift_frames(const int32_t *steps, int32_t rotations, int32_t *delays, const int32_t *even,
    int32_t *smooth, int32_t *detail, int32_t channels)
{
    for (int32_t channel = 0; channel < channels; channel++) {
        int32_t lower = (int32_t)ee_times(even[channel], steps[0]);
        int32_t upper = (int32_t)ee_times(even[channels + channel], steps[0]);
#pragma GCC unroll 6
        for (int32_t rotation = 0; rotation < rotations; rotation++) {
            if (rotation > 0) {
                const int32_t delayed = delays[(rotation - 1) * channels + channel];
                delays[(rotation - 1) * channels + channel] = lower;
                lower = delayed;
            }

            upper = sheared(upper, steps[2 * rotation + 1], lower);
            lower = sheared(lower, steps[2 * rotation + 2], upper);
            upper = sheared(upper, steps[2 * rotation + 1], lower);
        }

        smooth[channel] = upper;
        detail[channel] = lower;
    }
}

EE_LOOP void ee_lift_frames(const int32_t *steps, int32_t rotations, int32_t *delays, const int32_t *even,
    int32_t *smooth, int32_t *detail, int32_t channels)
{
    if (channels == ALL_CHANNELS && rotations == DB6_ROTATIONS) {
        lift_frames(steps, DB6_ROTATIONS, delays, even, smooth, detail, ALL_CHANNELS);
    } else {
        lift_frames(steps, rotations, delays, even, smooth, detail, channels);
    }
}

int32_t ee_lift(ee_ints steps, ee_ints state, ee_ints input, int32_t first, ee_ints smooth, ee_ints detail,
    int32_t pairs, int32_t channels)
{
    const int32_t rotations = steps.length / 2;
    if (steps.length % 2 != 1 || !ee_holds(state.length, 0, rotations - 1, channels)
        || !ee_holds(input.length, first, 2 * (int64_t)pairs, channels) || !ee_holds(smooth.length, 0, pairs, channels)
        || !ee_holds(detail.length, 0, pairs, channels)) {
        return EE_REFUSED;
    }

    for (int32_t pair = 0; pair < pairs; pair++) {
        ee_lift_frames(steps.at, rotations, state.at, input.at + (first + 2 * pair) * channels,
            smooth.at + pair * channels, detail.at + pair * channels, channels);
    }

    return EE_DONE;
}

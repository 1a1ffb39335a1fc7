/* Kernels on the few levels that describe each channel. */
#include "arithmetic.h"

int32_t ee_add_bands(ee_longs spectra, int32_t bins, int32_t channels, ee_ints edges, ee_longs sums)
{
    if (!ee_holds(spectra.length, 0, channels, bins) || !ee_holds(sums.length, 0, edges.length - 1, channels)) {
        return EE_REFUSED;
    }

    for (int32_t edge = 0; edge < edges.length; edge++) {
        if (edges.at[edge] < 0 || edges.at[edge] > bins) {
            return EE_REFUSED;
        }
    }

    for (int32_t band = 0; band < edges.length - 1; band++) {
        for (int32_t channel = 0; channel < channels; channel++) {
            ee_sum sum = 0;
            for (int32_t bin = edges.at[band]; bin < edges.at[band + 1]; bin++) {
                sum += (ee_sum)spectra.at[channel * bins + bin];
            }

            ee_add_to(&sums.at[band * channels + channel], sum);
        }
    }

    return EE_DONE;
}

int32_t ee_logarithms(ee_longs values, int32_t count, int32_t bow, ee_ints logarithms)
{
    if (!ee_holds(values.length, 0, count, 1) || !ee_holds(logarithms.length, 0, count, 1) || bow < 0 || bow > 1024) {
        return EE_REFUSED;
    }

    for (int32_t i = 0; i < count; i++) {
        const uint64_t value = values.at[i] < 1 ? 1 : (uint64_t)values.at[i];
        const int32_t whole = 63 - __builtin_clzll(value);
        const int32_t fraction = (int32_t)((value << (62 - whole)) >> 46) & 0xFFFF, f = fraction >> 6;
        logarithms.at[i] = (whole << 16) + fraction + (((f * (1024 - f) * bow + (1 << 19)) >> 20) << 6);
    }

    return EE_DONE;
}

int32_t ee_follow_means(
    ee_ints values, int32_t mask, int32_t ceiling, int32_t margin, int32_t memory, ee_ints counts, ee_ints means)
{
    if (values.length < means.length || counts.length < means.length || memory < 1 || counts.at == means.at) {
        return EE_REFUSED;
    }

    for (int32_t channel = 0; channel < means.length; channel++) {
        if (counts.at[channel] < 0) {
            return EE_REFUSED;
        }
    }

    for (int32_t channel = 0; channel < means.length; channel++, mask >>= 1) {
        if (mask & 1) {
            const uint32_t mean = (uint32_t)means.at[channel];
            const int32_t value = values.at[channel], limit = (int32_t)((uint32_t)ceiling * mean + (uint32_t)margin);
            const int32_t count = counts.at[channel] < memory ? counts.at[channel] + 1 : memory;
            const int32_t gap = (int32_t)((uint32_t)(value > limit && count > 1 ? limit : value) - mean);
            counts.at[channel] = count;
            means.at[channel] = (int32_t)(mean + (uint32_t)(gap / count));
        }
    }

    return EE_DONE;
}

/* Kernels on the chips' frames. */
#include "arithmetic.h"

enum { STATUS_MARK = 0xC0 };

static bool has_status(const uint8_t *chip, int32_t checked, int32_t levels)
{
    return ((chip[0] & 0xF0) | (chip[2] & checked)) == (STATUS_MARK | levels);
}

int32_t ee_count_regular(
    ee_bytes frames, ee_longs stamps, int32_t first, int32_t count, int32_t chips, int32_t signature, int32_t longest)
{
    if (!ee_holds(frames.length, first, count, EE_FRAME_BYTES) || !ee_holds(stamps.length, first, count, 1)
        || chips < 1 || chips > 2) {
        return EE_REFUSED;
    }

    const int32_t checked = signature == 0 ? 0 : 0x0F;
    for (int32_t frame = first; frame < first + count; frame++) {
        const uint8_t *bytes = frames.at + frame * EE_FRAME_BYTES;
        if (!has_status(bytes, checked, signature & 0x0F)
            || (chips == 2 && !has_status(bytes + EE_CHIP_BYTES, checked, (signature >> 4) & 0x0F))
            || (frame > first && (int64_t)((ee_sum)stamps.at[frame] - (ee_sum)stamps.at[frame - 1]) > longest)) {
            return frame - first;
        }
    }

    return count;
}

int32_t ee_unpack(
    ee_bytes frames, int32_t first, int32_t count, ee_ints offsets, ee_ints channels, int32_t scale, ee_ints block,
    int32_t at)
{
    if (!ee_holds(frames.length, first, count, EE_FRAME_BYTES) || !ee_holds(block.length, at, count, channels.length)
        || channels.at == block.at || offsets.at == block.at) {
        return EE_REFUSED;
    }

    for (int32_t channel = 0; channel < channels.length; channel++) {
        if (!ee_holds(offsets.length, channels.at[channel], 1, 1) || !ee_is_code(offsets.at[channels.at[channel]])) {
            return EE_REFUSED;
        }
    }

    for (int32_t channel = 0; channel < channels.length; channel++) {
        const int32_t offset = offsets.at[channels.at[channel]];
        for (int32_t frame = 0; frame < count; frame++) {
            const uint8_t *code = frames.at + (first + frame) * EE_FRAME_BYTES + offset;
            const int32_t value = (int8_t)code[0] * 65536 + code[1] * 256 + code[2];
            block.at[(at + frame) * channels.length + channel] = (int32_t)ee_times(value, scale);
        }
    }

    return EE_DONE;
}

/* From the chips' frames to a BDF record. */
#include "arithmetic.h"

enum { RECORD_FRAMES = 250 };

int32_t ee_pack(ee_bytes frames, int32_t first, int32_t count, ee_ints offsets, ee_bytes record, int32_t at)
{
    if (!ee_holds(frames.length, first, count, EE_FRAME_BYTES) || !ee_holds(RECORD_FRAMES, at, count, 1)
        || !ee_holds(record.length, 0, offsets.length, RECORD_FRAMES * EE_CODE_BYTES)) {
        return EE_REFUSED;
    }

    for (int32_t channel = 0; channel < offsets.length; channel++) {
        if (!ee_is_code(offsets.at[channel])) {
            return EE_REFUSED;
        }
    }

    for (int32_t channel = 0; channel < offsets.length; channel++) {
        const int32_t offset = offsets.at[channel];
        for (int32_t frame = 0; frame < count; frame++) {
            const uint8_t *code = frames.at + (first + frame) * EE_FRAME_BYTES + offset;
            uint8_t *sample = record.at + EE_CODE_BYTES * (channel * RECORD_FRAMES + at + frame);
            sample[0] = code[2];
            sample[1] = code[1];
            sample[2] = code[0];
        }
    }

    return EE_DONE;
}

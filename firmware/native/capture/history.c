/* The memory of the live frames, which is too large for the managed heap. Only the interpreter uses it. */
#include "capture.h"

static uint8_t *history;

static bool has_slots(int32_t slot, int32_t count)
{
    return history && ee_holds(EE_HISTORY_FRAMES, slot, count, 1);
}

void ee_history_attach(uint8_t *memory)
{
    history = memory;
}

int32_t ee_history_put(int32_t slot, int32_t count, ee_bytes frames, int32_t first)
{
    if (!has_slots(slot, count) || (frames.length > 0 && !ee_holds(frames.length, first, count, EE_FRAME_BYTES))) {
        return EE_REFUSED;
    }

    uint8_t *target = history + slot * EE_FRAME_BYTES;
    if (frames.length > 0) {
        __builtin_memcpy(target, frames.at + first * EE_FRAME_BYTES, (uint32_t)count * EE_FRAME_BYTES);
    } else {
        __builtin_memset(target, 0, (uint32_t)count * EE_FRAME_BYTES);
    }

    return EE_DONE;
}

int32_t ee_history_get(int32_t slot, int32_t count, ee_bytes target)
{
    if (!has_slots(slot, count) || target.length == 0 || !ee_holds(target.length, 0, count, EE_FRAME_BYTES)) {
        return EE_REFUSED;
    }

    __builtin_memcpy(target.at, history + slot * EE_FRAME_BYTES, (uint32_t)count * EE_FRAME_BYTES);
    return EE_DONE;
}

/* Checks the history's copies and bounds. The exit code is the line of the first check that fails. */
#include "../../firmware/native/capture/capture.h"

#include <string.h>

#define CHECK(holds) if (!(holds)) return __LINE__

int main(void)
{
    static uint8_t memory[EE_HISTORY_FRAMES * EE_FRAME_BYTES], in[3 * EE_FRAME_BYTES], out[2 * EE_FRAME_BYTES];
    const ee_bytes frames = {in, sizeof in}, target = {out, sizeof out}, none = {0};
    const int32_t last = EE_HISTORY_FRAMES - 1;
    for (size_t at = 0; at < sizeof in; at++) {
        in[at] = (uint8_t)(at + 1);
    }

    CHECK(ee_history_put(0, 1, frames, 0) == EE_REFUSED);
    ee_history_attach(memory);
    CHECK(ee_history_put(last - 1, 2, frames, 1) == EE_DONE && ee_history_get(last - 1, 2, target) == EE_DONE);
    CHECK(memcmp(out, in + EE_FRAME_BYTES, sizeof out) == 0);
    CHECK(ee_history_put(last, 1, none, 0) == EE_DONE && ee_history_get(last - 1, 2, target) == EE_DONE);
    CHECK(out[EE_FRAME_BYTES - 1] != 0 && out[EE_FRAME_BYTES] == 0 && out[sizeof out - 1] == 0);
    CHECK(ee_history_put(last, 2, frames, 0) == EE_REFUSED && ee_history_put(-1, 1, none, 0) == EE_REFUSED);
    CHECK(ee_history_put(0, 2, frames, 2) == EE_REFUSED && ee_history_put(0, -1, none, 0) == EE_REFUSED);
    CHECK(ee_history_get(last, 2, target) == EE_REFUSED && ee_history_get(0, 3, target) == EE_REFUSED);
    return 0;
}

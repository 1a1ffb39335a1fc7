/* Arrays that know their length, as the interpreter hands them over. A null array has length 0. */
#ifndef EDGEEEG_ARRAYS_H
#define EDGEEEG_ARRAYS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint8_t *at;
    int32_t length;
} ee_bytes;

typedef struct {
    int32_t *at;
    int32_t length;
} ee_ints;

typedef struct {
    int64_t *at;
    int32_t length;
} ee_longs;

/* What a function returns, having touched nothing, if an argument is out of range. No result is negative. */
enum { EE_REFUSED = -1, EE_DONE = 0 };

enum { EE_CODE_BYTES = 3, EE_CHIP_BYTES = 27, EE_FRAME_BYTES = 2 * EE_CHIP_BYTES };

/* Whether an array holds rows first to first + count - 1, each of the given width. */
static inline bool ee_holds(int32_t length, int64_t first, int64_t count, int32_t width)
{
    return first >= 0 && count >= 0 && width > 0 && first + count <= length / width;
}

/* Whether a code at this offset lies within a frame. */
static inline bool ee_is_code(int32_t offset)
{
    return offset >= 0 && offset <= EE_FRAME_BYTES - EE_CODE_BYTES;
}

#endif

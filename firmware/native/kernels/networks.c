/* Kernels of the quantized networks. */
#include "arithmetic.h"

enum { ROW_BYTES = 4, INPUT_BYTES = 6 };

int32_t ee_dot(ee_bytes weights, int32_t offset, ee_ints inputs, int32_t columns, ee_ints sums, int32_t rows)
{
    if (!ee_holds(inputs.length, 0, columns, 1) || !ee_holds(sums.length, 0, rows, 1)
        || !ee_holds(weights.length, offset, (int64_t)rows * columns, 1)) {
        return EE_REFUSED;
    }

    for (int32_t row = 0; row < rows; row++) {
        uint32_t sum = 0;
        for (int32_t column = 0; column < columns; column++) {
            sum += (uint32_t)(int8_t)weights.at[offset++] * (uint32_t)inputs.at[column];
        }

        sums.at[row] = (int32_t)sum;
    }

    return EE_DONE;
}

int32_t ee_activate(ee_bytes file, int32_t offset, ee_ints sums, int32_t lowest, ee_ints values, int32_t rows)
{
    if (!ee_holds(sums.length, 0, rows, 1) || !ee_holds(values.length, 0, rows, 1)
        || !ee_holds(file.length, offset, (int64_t)rows * ROW_BYTES, 1)) {
        return EE_REFUSED;
    }

    for (int32_t row = 0; row < rows; row++) {
        const uint8_t *bytes = file.at + offset + row * ROW_BYTES;
        const int64_t scaled = (ee_shifted(ee_times(sums.at[row], bytes[2]), (bytes[3] - 1) & 63) + 1) >> 1;
        const int64_t value = scaled + (int8_t)bytes[1] * 256 + bytes[0];
        values.at[row] = value < lowest ? lowest : value > INT16_MAX ? INT16_MAX : (int32_t)value;
    }

    return EE_DONE;
}

int32_t ee_standardise(ee_bytes file, int32_t offset, ee_ints values, int32_t count)
{
    if (!ee_holds(values.length, 0, count, 1) || !ee_holds(file.length, offset, (int64_t)count * INPUT_BYTES, 1)) {
        return EE_REFUSED;
    }

    for (int32_t i = 0; i < count; i++) {
        const uint8_t *bytes = file.at + offset + i * INPUT_BYTES;
        const int32_t centre = (int8_t)bytes[3] * (1 << 24) + (bytes[2] << 16) + (bytes[1] << 8) + bytes[0];
        values.at[i] = ee_clamp((((int64_t)values.at[i] - centre) * bytes[4]) >> (bytes[5] & 63), INT16_MAX);
    }

    return EE_DONE;
}

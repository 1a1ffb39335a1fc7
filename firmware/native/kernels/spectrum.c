/* The 200-point FFT. Even and odd samples are the real and imaginary parts of a 100-point one, done as 4 x 5 x 5. */
#include "arithmetic.h"

enum { POINTS = 200, HALF = POINTS / 2, QUARTER = POINTS / 4, FIFTH = POINTS / 5, LARGEST_INPUT = 1 << 17 };

/* A signed value whose sums may wrap. */
typedef uint32_t word;

/* a × p + b × q, and a × p - b × q, for Q2.30 factors. */
EE_INLINE word plus(word a, int32_t p, word b, int32_t q)
{
    return (word)((ee_times((int32_t)a, p) + ee_times((int32_t)b, q)) >> 30);
}

EE_INLINE word minus(word a, int32_t p, word b, int32_t q)
{
    return (word)((ee_times((int32_t)a, p) - ee_times((int32_t)b, q)) >> 30);
}

/* Hann's is (1 - cos) / 2. The results have five fraction bits. */
EE_LOOP void ee_apply_window(const int32_t *cosines, const int32_t *samples, int32_t stride, word *to)
{
    for (int32_t n = 0; n < POINTS; n++) {
        int32_t x = samples[n * stride];
        if (!EE_LIKELY((word)x + LARGEST_INPUT <= 2 * LARGEST_INPUT)) {
            x = LARGEST_INPUT - ((x >> 31) & (2 * LARGEST_INPUT));
        }

        to[n] = ((word)x << 4) + (word)((ee_times(-x, cosines[n]) + (1 << 25)) >> 26);
    }
}

EE_LOOP void ee_join_fours(const word *from, word *to)
{
    for (int32_t n = 0; n < HALF / 4; n++, from += 2, to += 8) {
        const word sum_re = from[0] + from[HALF], sum_im = from[1] + from[HALF + 1];
        const word re = from[0] - from[HALF], im = from[1] - from[HALF + 1];
        const word *odd = from + QUARTER, *last = from + 3 * QUARTER;
        to[0] = sum_re + odd[0] + last[0];
        to[1] = sum_im + odd[1] + last[1];
        to[2] = re + odd[1] - last[1];
        to[3] = im - odd[0] + last[0];
        to[4] = sum_re - odd[0] - last[0];
        to[5] = sum_im - odd[1] - last[1];
        to[6] = re - odd[1] + last[1];
        to[7] = im + odd[0] - last[0];
    }
}

EE_INLINE void rotate(word *term, int32_t cosine, int32_t sine)
{
    const word x = term[0], y = term[1];
    term[0] = minus(x, cosine, y, sine);
    term[1] = plus(x, sine, y, cosine);
}

/* The real or the imaginary parts of one transform of five terms. Terms 1 and 4, and 2 and 3, are mirror images. */
EE_INLINE void join_part(const int32_t *cosines, const word *own, const word *other, word sign, word *to, int32_t step)
{
    const int32_t cos1 = cosines[FIFTH], cos2 = cosines[2 * FIFTH];
    const int32_t sin1 = cosines[FIFTH + QUARTER], sin2 = cosines[2 * FIFTH + QUARTER];
    const word first = own[0], sum1 = own[FIFTH] + own[4 * FIFTH], sum2 = own[2 * FIFTH] + own[3 * FIFTH];
    const word gap1 = other[FIFTH] - other[4 * FIFTH], gap2 = other[2 * FIFTH] - other[3 * FIFTH];
    const word even1 = first + plus(sum1, cos1, sum2, cos2), odd1 = sign * plus(gap1, sin1, gap2, sin2);
    const word even2 = first + plus(sum1, cos2, sum2, cos1), odd2 = sign * minus(gap1, sin2, gap2, sin1);
    to[0] = first + sum1 + sum2;
    to[step] = even1 + odd1;
    to[2 * step] = even2 + odd2;
    to[3 * step] = even2 - odd2;
    to[4 * step] = even1 - odd1;
}

/* Joins transforms of one length, five at a time. A quarter turn further on, the table gives -sin. */
EE_INLINE void join_fives(const int32_t *cosines, word *from, word *to, int32_t length)
{
    for (int32_t group = 0; group < HALF / 5; group += length, to += 8 * length) {
        for (int32_t turn = 0; turn < FIFTH; turn += FIFTH / length, from += 2, to += 2) {
            if (turn > 0) {
                const int32_t last = 4 * turn + QUARTER;
                rotate(from + FIFTH, cosines[turn], cosines[turn + QUARTER]);
                rotate(from + 2 * FIFTH, cosines[2 * turn], cosines[2 * turn + QUARTER]);
                rotate(from + 3 * FIFTH, cosines[3 * turn], cosines[3 * turn + QUARTER]);
                rotate(from + 4 * FIFTH, cosines[4 * turn], cosines[last < POINTS ? last : last - POINTS]);
            }

            join_part(cosines, from, from + 1, (word)-1, to, 2 * length);
            join_part(cosines, from + 1, from, 1, to + 1, 2 * length);
        }
    }
}

EE_LOOP void ee_join_twenties(const int32_t *cosines, word *from, word *to)
{
    join_fives(cosines, from, to, 4);
}

EE_LOOP void ee_join_hundred(const int32_t *cosines, word *from, word *to)
{
    join_fives(cosines, from, to, 20);
}

/* Since inputs saturate, every term fits 32 bits. */
EE_LOOP void ee_add_bins(const int32_t *cosines, const word *result, int64_t *power)
{
    for (int32_t bin = 0; bin <= HALF; bin++) {
        const word *own = result + (bin == HALF ? 0 : 2 * bin), *mirror = result + (bin == 0 ? 0 : POINTS - 2 * bin);
        const word odd_re = own[1] + mirror[1], odd_im = mirror[0] - own[0];
        const int32_t cosine = cosines[bin], sine = cosines[bin + QUARTER];
        const int32_t re = (int32_t)(own[0] + mirror[0] + minus(odd_re, cosine, odd_im, sine)) >> 1;
        const int32_t im = (int32_t)(own[1] - mirror[1] + plus(odd_re, sine, odd_im, cosine)) >> 1;
        ee_add_to(&power[bin], (ee_times(re, re) + ee_times(im, im)) >> 10);
    }
}

int32_t ee_add_spectrum(
    ee_ints cosines, ee_ints block, int32_t start, int32_t stride, ee_ints work, ee_longs power, int32_t at)
{
    if (cosines.length < POINTS || work.length < 2 * POINTS || stride < 0 || !ee_holds(power.length, at, HALF + 1, 1)
        || !ee_holds(block.length, start, (int64_t)(POINTS - 1) * stride + 1, 1)) {
        return EE_REFUSED;
    }

    word *const first = (word *)work.at, *const second = first + POINTS;
    ee_apply_window(cosines.at, block.at + start, stride, first);
    ee_join_fours(first, second);
    ee_join_twenties(cosines.at, second, first);
    ee_join_hundred(cosines.at, first, second);
    ee_add_bins(cosines.at, second, power.at + at);
    return EE_DONE;
}

/* Frame capture: a task that DRDY wakes reads the chips into a ring, from which the interpreter takes them. */
#ifndef EDGEEEG_CAPTURE_H
#define EDGEEEG_CAPTURE_H

#include "../interop/functions.h"

/* Five seconds, and the one slot that tells a full ring from an empty one. */
enum { EE_RING_SLOTS = 5 * 250 + 1 };

typedef struct {
    int64_t stamp;
    uint8_t frame[EE_FRAME_BYTES];
} ee_slot;

/* The platform gives the ring its EE_RING_SLOTS slots, once, before its task starts. */
void ee_capture_attach(ee_slot *memory);

/* The frames that are kept for live clients: 8.2 s. */
enum { EE_HISTORY_FRAMES = 2048 };

/* The platform gives the history its EE_HISTORY_FRAMES * EE_FRAME_BYTES bytes, once. */
void ee_history_attach(uint8_t *memory);

/* The platform's task calls this after each fall of DRDY, with the low 32 bits of ee_microseconds() at that edge. */
void ee_capture_on_edge(uint32_t edge);

/* The platform supplies these two. A read returns whether the bus gave a whole frame. */
int64_t ee_microseconds(void);
bool ee_platform_read_frame(uint8_t *frame);

#endif

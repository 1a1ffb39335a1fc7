// The native half of Posix.cs, and the platform under the native library when nanoCLR runs on a PC.
// EDGEEEG_TAPE names the file that the probe's ports read, and EDGEEEG_NOTES the one for its results.
#include <cstdio>
#include <cstdlib>

#if __has_include(<valgrind/callgrind.h>)
#include <valgrind/callgrind.h>
#else
#define CALLGRIND_DUMP_STATS
#endif

#include "../../firmware/native/interop/marshal.h"

extern "C" {
#include "../../firmware/native/capture/capture.h"
}

namespace {

struct chars {
    char16_t *at;
    int32_t length;
};

FILE *const tape = fopen(getenv("EDGEEEG_TAPE"), "rb");
FILE *const notes = fopen(getenv("EDGEEEG_NOTES"), "wb");
ee_slot slots[EE_RING_SLOTS];
uint8_t history[EE_HISTORY_FRAMES * EE_FRAME_BYTES];
int64_t now;

int32_t next_bytes(ee_bytes target, int32_t offset, int32_t count)
{
    const bool read = ee_holds(target.length, offset, count, 1)
        && fread_unlocked(target.at + offset, 1, count, tape) == size_t(count);
    return read ? EE_DONE : EE_REFUSED;
}

int64_t next()
{
    int64_t value;
    return fread_unlocked(&value, sizeof value, 1, tape) == 1 ? value : int64_t{EE_REFUSED};
}

int32_t convert()
{
    for (int64_t frames = next(); frames > 0; frames--) {
        now = next();
        ee_capture_on_edge(uint32_t(now));
    }

    return EE_DONE;
}

template <typename Array> int32_t note_all(Array values)
{
    fwrite(values.at, sizeof *values.at, values.length, notes);
    return EE_DONE;
}

int32_t note(int64_t value) { return note_all(ee_longs{&value, 1}); }

int32_t note_bytes(ee_bytes values, int32_t offset, int32_t count)
{
    return ee_holds(values.length, offset, count, 1) ? note_all(ee_bytes{values.at + offset, count}) : EE_REFUSED;
}

int32_t mark()
{
    CALLGRIND_DUMP_STATS;
    return EE_DONE;
}

// The runtime marks its own structures, such as threads and stack frames, as events.
int32_t heap_bytes(bool with_events)
{
    int32_t bytes = 0;
    for (auto *cluster = static_cast<CLR_RT_HeapCluster *>(g_CLR_RT_ExecutionEngine.m_heap.FirstNode());
         cluster->Next(); cluster = static_cast<CLR_RT_HeapCluster *>(cluster->Next())) {
        for (auto *block = cluster->m_payloadStart; block < cluster->m_payloadEnd; block += block->DataSize()) {
            const bool unused = block->DataType() == DATATYPE_FREEBLOCK || block->DataType() == DATATYPE_CACHEDBLOCK;
            bytes += unused || (block->IsEvent() && !with_events) ? 0 : block->DataSize() * sizeof *block;
        }
    }

    return bytes;
}

int32_t object_bytes() { return heap_bytes(false); }

int32_t collections() { return g_CLR_RT_GarbageCollector.m_numberOfGarbageCollections; }

int32_t live_bytes()
{
    g_CLR_RT_ExecutionEngine.PerformGarbageCollection();
    return heap_bytes(true);
}

using edgeeeg::function;
using edgeeeg::procedure;

const CLR_RT_MethodHandler methods[] = {
    function<next>,
    procedure<next_bytes>,
    procedure<convert>,
    procedure<note>,
    procedure<note_bytes>,
    procedure<note_all<chars>>,
    procedure<note_all<ee_ints>>,
    procedure<note_all<ee_longs>>,
    procedure<mark>,
    function<object_bytes>,
    function<collections>,
    function<live_bytes>,
};

}

extern const CLR_RT_NativeAssemblyData g_CLR_AssemblyNative_EdgeEeg_Probe_Host;
const CLR_RT_NativeAssemblyData g_CLR_AssemblyNative_EdgeEeg_Probe_Host =
    {"EdgeEeg.Probe.Host", HOST_CHECKSUM, methods, {1, 0, 0, 0}};

// Each reading is a microsecond later, so that a wait for the clock ends. Stamps do not depend on it.
int64_t ee_microseconds(void) { return now++; }

bool ee_platform_read_frame(uint8_t *frame)
{
    return next_bytes({frame, EE_FRAME_BYTES}, 0, EE_FRAME_BYTES) == EE_DONE;
}

int32_t ee_capture_open(int32_t, int32_t, int32_t, int32_t, int32_t)
{
    ee_capture_attach(slots);
    ee_history_attach(history);
    return EE_DONE;
}

// A PC has no card and no watchdog.
int64_t ee_card_free_bytes_plus_one(void) { return 0; }

int32_t ee_watchdog_start(int32_t) { return EE_REFUSED; }

int32_t ee_watchdog_feed(void) { return EE_REFUSED; }

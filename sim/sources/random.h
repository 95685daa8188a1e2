/* Repeatable random numbers, by the SplitMix64 mixing function. */
#ifndef SIM_SOURCES_RANDOM_H
#define SIM_SOURCES_RANDOM_H

#include <stdint.h>

/* Each use of a seed draws from a stream of its own, so that adding a fault moves no other. */
enum random_stream {
    RANDOM_EDGE = 1,
    RANDOM_JUMP,
    RANDOM_NOISE,
    RANDOM_IMPULSE,
    RANDOM_DROPOUT,
    RANDOM_JITTER_SIZE,
    RANDOM_JITTER_ANGLE,
    RANDOM_SNOW
};

static inline uint64_t random_bits(uint64_t *state) {
    uint64_t bits = *state += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31);
}

static inline uint64_t random_start(uint64_t seed, enum random_stream stream) {
    uint64_t state = seed * 16 + (uint64_t)stream;
    return random_bits(&state);
}

/* From 0 up to, but not including, 1. */
static inline double random_unit(uint64_t *state) {
    return (double)(random_bits(state) >> 11) * 0x1p-53;
}

/* From -1 to 1, and always the same for one line. */
static inline double random_for_line(uint64_t seed, enum random_stream stream, long index) {
    uint64_t state = random_start(seed, stream) + (uint64_t)index;
    state = random_bits(&state);
    return 2 * random_unit(&state) - 1;
}

#endif

#include "tests/blocks/bench.h"

/* Verilator's interface to bench.v. */
struct vector {
    uint32_t value, unknown;
};
void *blocks_bench_protectlib_create(const char *scope);
long long blocks_bench_protectlib_combo_update(void *bench, const struct vector *inputs,
                                               struct vector *outputs);

static uint64_t at(uint64_t value, int bit) {
    return value << bit;
}

static uint64_t exchange(struct block_inputs in, bool running) {
    static void *bench;
    static bool turn;
    if (!bench)
        bench = blocks_bench_protectlib_create("bench");
    turn = !turn;
    const uint64_t bits = at(running, 0) | at(in.sync, 1) | at(in.pal, 2) | at(in.fixed_key, 3) |
                          at(in.lines_1, 4) | at(in.lines_2, 16) | at(in.luma, 28) |
                          at((uint8_t)in.sample, 38) | at(in.timing, 46) | at(turn, 47);
    const struct vector inputs[] = {{(uint32_t)bits, 0}, {(uint32_t)(bits >> 32), 0}};
    struct vector outputs[2] = {0};
    blocks_bench_protectlib_combo_update(bench, inputs, outputs);
    return outputs[0].value | at(outputs[1].value, 32);
}

void bench_reset(struct block_inputs inputs) {
    for (int clock = 0; clock < 8; clock++)
        exchange(inputs, false);
}

struct block_outputs bench_clock(struct block_inputs inputs) {
    const uint64_t bits = exchange(inputs, true);
    return (struct block_outputs){.sync = bits & 1,
                                  .blank = bits >> 1 & 1,
                                  .gate = bits >> 2 & 1,
                                  .fraction = (double)(bits >> 3 & 63) / 64,
                                  .luma = (int)(bits >> 9 & 1023),
                                  .add_burst = bits >> 19 & 1,
                                  .done = bits >> 20 & 1,
                                  .valid = bits >> 21 & 1,
                                  .timed_out = bits >> 22 & 1,
                                  .slipped = bits >> 23 & 1,
                                  .offset = (int16_t)(bits >> 24) / 2048.0};
}

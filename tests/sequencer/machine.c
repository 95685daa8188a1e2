#include "tests/sequencer/machine.h"

#include <stdlib.h>
#include <string.h>

#include "host/link/crc.h"

enum { PROGRAM_WORDS = 10240, DATA_WORDS = 1024 + 256, PORTS = 48 };
enum stage { LOAD = 0, REWIND = 1, FETCH = 2, RUN = 6 };

/* Verilator's interface to bench.v, which orders the ports by width. */
struct vector {
    uint32_t value, unknown;
};
void *sequencer_bench_protectlib_create(const char *scope);
long long sequencer_bench_protectlib_combo_update(void *bench, const struct vector *stage,
                                                  uint8_t *write, struct vector *port,
                                                  const struct vector *address,
                                                  const struct vector *instruction,
                                                  const struct vector *data, struct vector *word);
long long sequencer_bench_protectlib_seq_update(void *bench, uint8_t clk, uint8_t *write,
                                                struct vector *port, struct vector *word);

struct outcome compile(const char *source, const char *options) {
    write_file(scratch_path("main.seq"), source, strlen(source));
    return run_shell("cd '%s' && '%s' --program program.bin --data data.hex --listing listing.txt "
                     "%s main.seq",
                     scratch_path("."), build_path("san/seqc"), options);
}

const char *listing(void) {
    static char *text;
    free(text);
    text = read_file(scratch_path("listing.txt"), NULL);
    return text;
}

static void read_hex(const char *name, uint32_t *words, int count) {
    char *text = read_file(scratch_path(name), NULL), *rest = text;
    for (int i = 0; i < count; i++)
        words[i] = (uint32_t)strtoul(rest, &rest, 16);
    assert_string_equal(rest, "\n");
    free(text);
}

struct pins {
    uint8_t write;
    struct vector stage, address, instruction, data, port, word;
};

static void tick(struct pins *p) {
    static void *bench;
    if (!bench)
        bench = sequencer_bench_protectlib_create("bench");
    sequencer_bench_protectlib_combo_update(bench, &p->stage, &p->write, &p->port, &p->address,
                                            &p->instruction, &p->data, &p->word);
    sequencer_bench_protectlib_seq_update(bench, 0, &p->write, &p->port, &p->word);
    sequencer_bench_protectlib_seq_update(bench, 1, &p->write, &p->port, &p->word);
}

const struct port_log *run_compiled(int clocks) {
    static uint32_t data[DATA_WORDS];
    static struct port_log logs[PORTS];
    read_hex("data.hex", data, DATA_WORDS);
    size_t size;
    uint8_t *flash = read_file(scratch_path("program.bin"), &size);
    require(size == 2 * PROGRAM_WORDS + 2);

    struct pins pins = {.stage.value = REWIND};
    tick(&pins);
    pins.stage.value = LOAD;
    uint16_t word = CRC_INITIAL;
    for (size_t n = 0; n < PROGRAM_WORDS; n++) {
        word = crc_add(crc_add(word, flash[2 * n], 8), flash[2 * n + 1], 8);
        pins.instruction.value = word;
        pins.address.value = (uint32_t)(n % DATA_WORDS);
        pins.data.value = data[n % DATA_WORDS];
        tick(&pins);
    }
    free(flash);
    pins.stage.value = FETCH;
    tick(&pins);
    pins.stage.value = RUN;
    for (int port = 0; port < PORTS; port++)
        logs[port].count = 0;
    for (int clock = 0; clock < clocks; clock++) {
        tick(&pins);
        if (!pins.write)
            continue;
        require(pins.port.value < PORTS);
        struct port_log *log = &logs[pins.port.value];
        require(log->count < MAX_WRITES);
        log->words[log->count] = pins.word.value;
        log->clocks[log->count++] = clock;
    }
    return logs;
}

const struct port_log *run_source(const char *source, int clocks) {
    expect_exit(compile(text_of("%s\noutput OUT = 0, OTHER = 1;\n", source), ""), 0);
    return run_compiled(clocks);
}

/* Headerless samples. */
#include "sim/writers/format.h"

#include <endian.h>

void sim_write_words(FILE *file, const uint16_t *words, size_t count) {
    enum { CHUNK = 16384 };
    uint16_t little[CHUNK];
    for (size_t first = 0; first < count; first += CHUNK) {
        const size_t size = count - first < CHUNK ? count - first : CHUNK;
        for (size_t i = 0; i < size; i++)
            little[i] = htole16(words[first + i]);
        fwrite(little, sizeof *little, size, file);
    }
}

static void take_samples(sim_writer *writer, const int16_t *samples, size_t count) {
    sim_write_words(writer->files[0].file, (const uint16_t *)samples, count);
}

const sim_format sim_s16_format = {.suffixes = {""}, .take_samples = take_samples};

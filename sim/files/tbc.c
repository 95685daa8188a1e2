/* Field-stored .tbc files, joined into a continuous signal.
 *
 * Every field is stored with 263 or 313 lines, so the last line of a second field is one too many.
 * The samples are locked to the lines, whatever rate the sidecar gives: PAL has exactly 1135 to a
 * line, 100 Hz under 4 fsc, and its subcarrier runs on unbroken at that rate. The exception is
 * subcarrier-locked PAL, which is true 4 fsc and keeps a frame's four further samples in the
 * spare line.
 *
 * vhs-decode keeps a tape's colour in a second file of the same layout, which is added here. */
#include "sim/files/reader.h"

#include <complex.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "host/util/error.h"
#include "sim/files/sidecar.h"

enum { HEIGHT_525 = 263, HEIGHT_625 = 313, NARROWEST = 256, WIDEST = 8192, SAMPLE_BYTES = 2 };

#define CHROMA_SUFFIX "_chroma"

/* No colour is code 32767, which as a sample is one step under 0 V. */
#define NO_CHROMA (-1.0F / INT16_MAX)

typedef struct {
    sim_reader reader;
    sim_sidecar sidecar;
    sim_file chroma;        /* its stream is NULL if there is none */
    uint64_t stored;        /* samples in a field of the file */
    uint64_t second_length; /* those of a second field that belong to the signal */
    uint64_t field, offset; /* the position */
} tbc_reader;

/* Past the end of the sidecar, fields alternate. */
static uint64_t length_of(const tbc_reader *tbc, uint64_t field) {
    const sim_sidecar *sidecar = &tbc->sidecar;
    uint64_t known = field < sidecar->fields ? field : sidecar->fields - 1;
    bool first = sidecar->is_first[known] == ((field - known) % 2 == 0);
    return first ? tbc->stored : tbc->second_length;
}

static bp_result seek_field(tbc_reader *tbc, uint64_t field, bp_error *error) {
    tbc->field = field;
    tbc->offset = 0;
    const uint64_t position = field * tbc->stored * SAMPLE_BYTES;
    if (tbc->chroma.stream)
        BP_TRY(sim_file_seek(&tbc->chroma, position, error));
    return sim_file_seek(tbc->reader.file, position, error);
}

static bp_result add_chroma(tbc_reader *tbc, float *samples, size_t count, bp_error *error) {
    enum { BLOCK = 4096 };
    for (size_t first = 0; tbc->chroma.stream && first < count; first += BLOCK) {
        float chroma[BLOCK];
        size_t got = count - first < BLOCK ? count - first : BLOCK;
        bool leftover = false;
        BP_TRY(sim_read_encoded(&tbc->chroma, SIM_U16, chroma, &got, &leftover, error));
        for (size_t i = 0; i < got; i++)
            samples[first + i] += chroma[i] - NO_CHROMA;
    }
    return BP_OK;
}

static bp_result read_tbc(sim_reader *reader, float *samples, size_t *count, bp_error *error) {
    tbc_reader *tbc = (tbc_reader *)reader;
    size_t done = 0;
    while (done < *count) {
        if (tbc->offset == length_of(tbc, tbc->field))
            BP_TRY(seek_field(tbc, tbc->field + 1, error));
        uint64_t left = length_of(tbc, tbc->field) - tbc->offset;
        size_t got = left < *count - done ? (size_t)left : *count - done;
        bool leftover = false;
        BP_TRY(sim_read_encoded(reader->file, SIM_U16, samples + done, &got, &leftover, error));
        if (got == 0)
            break;
        BP_TRY(add_chroma(tbc, samples + done, got, error));
        done += got;
        tbc->offset += got;
    }
    *count = done;
    return BP_OK;
}

static bp_result rewind_tbc(sim_reader *reader, bp_error *error) {
    return seek_field((tbc_reader *)reader, 0, error);
}

static void release_tbc(sim_reader *reader) {
    tbc_reader *tbc = (tbc_reader *)reader;
    free(tbc->sidecar.is_first);
    sim_file_close(&tbc->chroma);
}

static bp_result refuse_chroma_alone(const sim_file *file, bp_error *error) {
    const char *extension = sim_extension_of(file->name);
    const int stem = (int)(extension - file->name) - (int)strlen(CHROMA_SUFFIX ".");
    if (!*extension || stem < 0 ||
        strncmp(file->name + stem, CHROMA_SUFFIX ".", strlen(CHROMA_SUFFIX ".")) != 0)
        return BP_OK;
    return sim_file_fail(file, error,
                         "it holds only a tape's colour; give %.*s.%s, and both are read", stem,
                         file->name, extension);
}

static bp_result load_sidecar(tbc_reader *tbc, bp_error *error) {
    static const struct {
        const char *suffix;
        bp_result (*read)(const char *path, sim_sidecar *sidecar, bp_error *error);
    } kinds[] = {{"db", sim_read_sqlite_sidecar},
                 {"json", sim_read_json_sidecar},
                 {"DB", sim_read_sqlite_sidecar},
                 {"JSON", sim_read_json_sidecar}};
    const sim_file *file = tbc->reader.file;
    char *path = tbc->reader.companions[SIM_SIDECAR];
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        snprintf(path, PATH_MAX, "%s.%s", file->name, kinds[i].suffix);
        if (access(path, F_OK) == 0)
            return kinds[i].read(path, &tbc->sidecar, error);
    }
    BP_TRY(refuse_chroma_alone(file, error));
    return sim_file_fail(file, error, "its sidecar is missing: there is no %s.json or %s.db",
                         file->name, file->name);
}

static void count_samples(tbc_reader *tbc) {
    const sim_file *file = tbc->reader.file;
    const uint64_t field_bytes = tbc->stored * SAMPLE_BYTES;
    const uint64_t whole = file->size / field_bytes, rest = file->size % field_bytes / SAMPLE_BYTES;
    for (uint64_t field = 0; field < whole; field++)
        tbc->reader.length += length_of(tbc, field);
    tbc->reader.length += rest < length_of(tbc, whole) ? rest : length_of(tbc, whole);

    if (file->size % field_bytes != 0 || whole < tbc->sidecar.fields)
        sim_file_warn(file, "it is truncated: it holds %.2f fields, and its sidecar lists %zu",
                      (double)file->size / (double)field_bytes, tbc->sidecar.fields);
}

/* ---- The second file of a pair ---- */

bool sim_chroma_path(const char *path, char chroma[PATH_MAX]) {
    const char *extension = sim_extension_of(path);
    if (strcasecmp(extension, "tbc") != 0)
        return false;
    snprintf(chroma, PATH_MAX, "%.*s" CHROMA_SUFFIX ".%s", (int)(extension - path) - 1, path,
             extension);
    return true;
}

/* Compares the size of the burst with the depth of sync, on lines spread over the whole file.
 * Not every sidecar says that the file is half of a pair, but no such half has a burst. */
static bp_result find_lack_of_burst(tbc_reader *tbc, bool *lacking, bp_error *error) {
    enum { PROBES = 200, FIRST_ROW = 30, SAMPLES_PER_CYCLE = 4, WINDOW = 6 * SAMPLES_PER_CYCLE };
    const double least_depth = 0.06, least_burst = 0.1; /* a seventh and a fifth of the usual */
    sim_file *file = tbc->reader.file;
    const size_t width = (size_t)tbc->sidecar.width, tip_at = width / 48, burst_at = width / 11;
    const uint64_t fields = file->size / SAMPLE_BYTES / tbc->stored;
    double depth = 0, burst = 0;
    for (uint64_t probe = 0; probe < PROBES; probe++) {
        float line[WIDEST] = {0};
        size_t count = burst_at + WINDOW;
        bool leftover = false;
        const uint64_t at = probe * fields / PROBES * tbc->stored + (FIRST_ROW + probe) * width;
        BP_TRY(sim_file_seek(file, at * SAMPLE_BYTES, error));
        BP_TRY(sim_read_encoded(file, SIM_U16, line, &count, &leftover, error));
        double complex phasor = 0, turn = 1;
        for (size_t i = 0; i < WINDOW; i++, turn *= I) {
            depth += (double)(line[burst_at + i] - line[tip_at + i]) / WINDOW / PROBES;
            phasor += line[burst_at + i] * turn * 2 / WINDOW;
        }
        burst += cabs(phasor) / PROBES;
    }
    *lacking = depth > least_depth && burst < least_burst * depth;
    return seek_field(tbc, 0, error);
}

static bp_result open_chroma(tbc_reader *tbc, bp_error *error) {
    const sim_file *file = tbc->reader.file;
    char *path = tbc->reader.companions[SIM_CHROMA];
    if (!sim_chroma_path(file->name, path))
        return BP_OK;
    if (access(path, F_OK) != 0) {
        bool lacking = false;
        BP_TRY(find_lack_of_burst(tbc, &lacking, error));
        if (lacking)
            sim_file_warn(file,
                          "it has no colour, and %s, where vhs-decode keeps a tape's, is missing",
                          path);
        *path = '\0';
        return BP_OK;
    }
    BP_TRY(sim_file_open(&tbc->chroma, path, error));
    const double field_bytes = (double)tbc->stored * SAMPLE_BYTES;
    if (tbc->chroma.size != file->size)
        sim_file_warn(&tbc->chroma, "its length is %.2f fields, and that of %s is %.2f; %s",
                      (double)tbc->chroma.size / field_bytes, file->name,
                      (double)file->size / field_bytes,
                      tbc->chroma.size < file->size ? "the rest has no colour"
                                                    : "they may not belong together");
    return BP_OK;
}

bp_result sim_open_tbc(sim_file *file, sim_reader **reader, bp_error *error) {
    if (!file->seekable || file->stream == stdin)
        return sim_file_fail(file, error, "a .tbc has to be a named file, beside its sidecar");
    *reader = sim_reader_new(file, sizeof(tbc_reader), error);
    tbc_reader *tbc = (tbc_reader *)*reader;
    if (!tbc)
        return BP_USAGE;
    tbc->reader.read = read_tbc;
    tbc->reader.rewind = rewind_tbc;
    tbc->reader.release = release_tbc;
    BP_TRY(load_sidecar(tbc, error));

    const int64_t width = tbc->sidecar.width, height = tbc->sidecar.height;
    if ((height != HEIGHT_525 && height != HEIGHT_625) || width < NARROWEST || width > WIDEST)
        return sim_file_fail(file, error,
                             "its sidecar gives fields of %lld by %lld samples, which is neither "
                             "525- nor 625-line video",
                             (long long)width, (long long)height);
    if (tbc->sidecar.fields == 0)
        return sim_file_fail(file, error, "its sidecar lists no fields");

    tbc->stored = (uint64_t)(width * height);
    tbc->second_length = tbc->stored - (uint64_t)width;
    if (height == HEIGHT_625 && tbc->sidecar.subcarrier_locked)
        tbc->second_length += 4;
    const double frames_per_second = height == HEIGHT_625 ? 25 : 30 / 1.001;
    tbc->reader.rate = (double)(tbc->stored + tbc->second_length) * frames_per_second;
    count_samples(tbc);
    tbc->chroma = (sim_file){.on_warning = file->on_warning, .context = file->context};
    return open_chroma(tbc, error);
}

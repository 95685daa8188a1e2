/* Chooses a format. */
#include "sim/files/reader.h"

#include <stdlib.h>

#include "host/util/error.h"
#include "host/util/names.h"
#include "sim/files/rf.h"

#define FORMAT_NAMES "u8, s8, u16, s16, f32, wav, flac, csv or tbc"

static const struct format {
    const char *name;
    bp_result (*open)(sim_file *file, sim_reader **reader, bp_error *error); /* NULL for raw */
    sim_encoding encoding;
    bool seeks;
} formats[] = {
    {"u8", .encoding = SIM_U8},
    {"s8", .encoding = SIM_S8},
    {"u16", .encoding = SIM_U16},
    {"s16", .encoding = SIM_S16},
    {"f32", .encoding = SIM_F32},
    {"wav", .open = sim_open_sound},
    {"flac", .open = sim_open_sound, .seeks = true},
    {"csv", .open = sim_open_csv, .seeks = true},
    {"tsv", .open = sim_open_csv, .seeks = true},
    {"txt", .open = sim_open_csv, .seeks = true},
    {"tbc", .open = sim_open_tbc},
};

enum { FORMAT_COUNT = sizeof formats / sizeof *formats };

/* The Domesday Duplicator's and ld-decode's. */
static const char *const rf_extensions[] = {"lds", "ldf", "r30", NULL};

/* As ffmpeg, SoX and cxadc's guides spell them. */
static const char *const other_names[][2] = {
    {"uint8", "u8"},    {"r8", "u8"},     {"int8", "s8"},   {"u16le", "u16"}, {"uint16", "u16"},
    {"r16", "u16"},     {"s16le", "s16"}, {"int16", "s16"}, {"f32le", "f32"}, {"float", "f32"},
    {"float32", "f32"}, {"wave", "wav"},  {"rf64", "wav"}};

static bp_result choose_format(const sim_file *file, const char *asked, size_t *index,
                               bp_error *error) {
    const char *typed = asked ? asked : sim_extension_of(file->name);
    if (bp_find_name(typed, rf_extensions, index))
        return sim_file_fail(file, error, SIM_RF_ADVICE);
    for (size_t i = 0; i < sizeof other_names / sizeof *other_names; i++)
        if (bp_same_name(typed, other_names[i][0]))
            typed = other_names[i][1];
    const char *names[FORMAT_COUNT + 1] = {NULL};
    for (size_t i = 0; i < FORMAT_COUNT; i++)
        names[i] = formats[i].name;
    if (bp_find_name(typed, names, index))
        return BP_OK;
    if (!asked)
        return sim_file_fail(file, error,
                             "no extension tells its format; give --format " FORMAT_NAMES);
    char suggestion[BP_VALUE_SIZE];
    bp_suggest_name(asked, names, "", suggestion);
    return bp_fail(error, BP_USAGE, "unknown --format '%.64s'%s; use " FORMAT_NAMES, asked,
                   suggestion);
}

bp_result sim_reader_open(sim_file *file, const char *format, sim_reader **reader,
                          bp_error *error) {
    *reader = NULL;
    size_t index = 0;
    BP_TRY(choose_format(file, format, &index, error));
    const struct format *found = &formats[index];
    if (found->seeks)
        BP_TRY(sim_file_make_seekable(file, error));
    if (file->seekable && file->size == 0)
        return sim_file_fail(file, error, "it is empty");

    bp_result result = found->open ? found->open(file, reader, error)
                                   : sim_open_raw(file, found->encoding, reader, error);
    if (result != BP_OK) {
        sim_reader_close(*reader);
        *reader = NULL;
    }
    return result;
}

sim_reader *sim_reader_new(sim_file *file, size_t size, bp_error *error) {
    sim_reader *reader = calloc(1, size);
    if (!reader) {
        bp_explain(error, "out of memory");
        return NULL;
    }
    reader->file = file;
    reader->channels = 1;
    return reader;
}

void sim_reader_close(sim_reader *reader) {
    if (reader && reader->release)
        reader->release(reader);
    free(reader);
}

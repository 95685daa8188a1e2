/* WAV and FLAC, through libsndfile. */
#include "sim/files/reader.h"

#include <fcntl.h>
#include <math.h>
#include <sndfile.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "host/util/error.h"

enum { BLOCK = 8192 };

typedef struct {
    sim_reader reader;
    SNDFILE *sound;
    double scale;
    uint64_t position;
    bool ended, warned;
} sound_reader;

/* libsndfile divides by a power of two; the raw formats divide by their largest value. */
static double scale_of(int format) {
    switch (format & SF_FORMAT_SUBMASK) {
    case SF_FORMAT_PCM_S8:
    case SF_FORMAT_PCM_U8:
        return 128.0 / INT8_MAX;
    case SF_FORMAT_PCM_16:
        return 32768.0 / INT16_MAX;
    default:
        return 1;
    }
}

static void warn_truncated(sound_reader *state, uint64_t samples) {
    if (!state->warned)
        sim_file_warn(state->reader.file,
                      "it is truncated or damaged: it stops after %llu samples, before the end "
                      "that its header gives",
                      (unsigned long long)samples);
    state->warned = true;
}

static bp_result read_sound(sim_reader *reader, float *samples, size_t *count, bp_error *error) {
    sound_reader *state = (sound_reader *)reader;
    float frames[BLOCK];
    size_t done = 0;
    while (done < *count && !state->ended) {
        size_t wanted = BLOCK / reader->channels;
        wanted = wanted < *count - done ? wanted : *count - done;
        size_t got = (size_t)sf_readf_float(state->sound, frames, (sf_count_t)wanted);
        for (size_t i = 0; i < got; i++)
            samples[done++] =
                (float)(frames[i * reader->channels + reader->channel] * state->scale);
        state->position += got;

        bool damaged = sf_error(state->sound) != SF_ERR_NO_ERROR;
        state->ended = damaged || got < wanted;
        if (damaged || (state->ended && state->position < reader->length))
            warn_truncated(state, state->position);
    }
    *count = done;
    return sim_check_floats(reader->file, samples, done, error);
}

static void release_sound(sim_reader *reader) {
    sound_reader *state = (sound_reader *)reader;
    if (state->sound)
        sf_close(state->sound);
    state->sound = NULL;
}

/* Opens it afresh, since a FLAC stream of unknown length cannot seek. */
static bp_result start(sound_reader *state, SF_INFO *info, bp_error *error) {
    sim_file *file = state->reader.file;
    release_sound(&state->reader);
    if (file->seekable)
        lseek(fileno(file->stream), 0, SEEK_SET);
    *info = (SF_INFO){0};
    /* libsndfile may close its descriptor on failure whatever it is told, so it gets its own. */
    state->sound = sf_open_fd(fcntl(fileno(file->stream), F_DUPFD_CLOEXEC, 0), SFM_READ, info, 1);
    if (!state->sound)
        return sim_file_fail(file, error,
                             "it is not WAV or FLAC, or is truncated in its header: %s",
                             sf_strerror(NULL));
    state->position = 0;
    state->ended = false;
    return BP_OK;
}

static bp_result rewind_sound(sim_reader *reader, bp_error *error) {
    SF_INFO info;
    return start((sound_reader *)reader, &info, error);
}

/* libsndfile shortens a WAV file's length to what is there, so the header has to be asked. Tools
 * that write to a pipe leave one of the largest sizes in it. */
static bool data_chunk_is_cut(SNDFILE *sound, const SF_INFO *info) {
    SF_CHUNK_INFO chunk = {.id = "data", .id_size = 4};
    SF_CHUNK_ITERATOR *iterator = sf_get_chunk_iterator(sound, &chunk);
    if (!iterator || sf_get_chunk_size(iterator, &chunk) != SF_ERR_NO_ERROR)
        return false;
    double frame_bytes = (double)sf_current_byterate(sound) / info->samplerate;
    return frame_bytes > 0 && chunk.datalen < 0x7FFFF000U &&
           chunk.datalen > (double)info->frames * frame_bytes;
}

/* The comment counts only while it agrees with the header, since editors carry comments over. */
static double rate_of(SNDFILE *sound, const SF_INFO *info) {
    const char *comment = sf_get_string(sound, SF_STR_COMMENT);
    const char *stated = comment ? strstr(comment, SIM_TRUE_RATE_COMMENT) : NULL;
    const double rate = stated ? strtod(stated + strlen(SIM_TRUE_RATE_COMMENT), NULL) : 0;
    return round(rate / 1000) == info->samplerate ? rate : info->samplerate;
}

bp_result sim_open_sound(sim_file *file, sim_reader **reader, bp_error *error) {
    *reader = sim_reader_new(file, sizeof(sound_reader), error);
    sound_reader *state = (sound_reader *)*reader;
    if (!state)
        return BP_USAGE;
    state->reader.read = read_sound;
    state->reader.rewind = rewind_sound;
    state->reader.release = release_sound;

    SF_INFO info;
    BP_TRY(start(state, &info, error));
    state->scale = scale_of(info.format);
    state->reader.rate = rate_of(state->sound, &info);
    state->reader.channels = (unsigned)info.channels;
    if (file->seekable && info.frames != SF_COUNT_MAX)
        state->reader.length = (uint64_t)info.frames;
    if (file->seekable && data_chunk_is_cut(state->sound, &info))
        warn_truncated(state, state->reader.length);
    return BP_OK;
}

/* WAV, RF64 and FLAC, through libsndfile. It writes through our stream, so that an error in the
 * last block, which it would not report, is seen too. */
#include "sim/writers/format.h"

#include <sndfile.h>

#include "host/util/error.h"

/* A WAV file counts its bytes in 32 bits. */
#define MOST_WAV_SAMPLES ((UINT32_MAX - 4096) / sizeof(int16_t))

typedef struct {
    SNDFILE *sound;
    bool failed;
} sound_state;

static sf_count_t tell_stream(void *stream) {
    return ftello(stream);
}

static sf_count_t seek_stream(sf_count_t offset, int whence, void *stream) {
    return fseeko(stream, offset, whence) == 0 ? ftello(stream) : -1;
}

static sf_count_t measure_stream(void *stream) {
    const sf_count_t position = tell_stream(stream), length = seek_stream(0, SEEK_END, stream);
    seek_stream(position, SEEK_SET, stream);
    return length;
}

static sf_count_t write_stream(const void *bytes, sf_count_t count, void *stream) {
    return (sf_count_t)fwrite(bytes, 1, (size_t)count, stream);
}

/* FLAC cannot state a rate above 1 MHz, so capture tools write kilohertz for megahertz. RF64
 * becomes WAV if it turns out short, but with a kind of header that fewer programs read. */
static SF_INFO choose_header(const sim_writer_options *options) {
    const bool flac = options->kind == SIM_AS_FLAC;
    const bool fits = options->most_samples > 0 && options->most_samples <= MOST_WAV_SAMPLES;
    const int container = flac ? SF_FORMAT_FLAC : fits ? SF_FORMAT_WAV : SF_FORMAT_RF64;
    return (SF_INFO){.samplerate = flac ? BP_CLOCK_HZ / 1000 : BP_CLOCK_HZ,
                     .channels = 1,
                     .format = container | SF_FORMAT_PCM_16};
}

static bp_result start(sim_writer *writer, bp_error *error) {
    sound_state *state = writer->state;
    FILE *stream = writer->files[0].file;
    if (tell_stream(stream) != 0)
        return bp_fail(error, BP_USAGE,
                       "cannot write '%s': WAV and FLAC need a file, since their header comes "
                       "last; a pipe can take .s16",
                       writer->options.path);
    SF_VIRTUAL_IO calls = {.get_filelen = measure_stream,
                           .seek = seek_stream,
                           .write = write_stream,
                           .tell = tell_stream};
    SF_INFO info = choose_header(&writer->options);
    const int container = info.format & SF_FORMAT_TYPEMASK;
    state->sound = sf_open_virtual(&calls, SFM_WRITE, &info, stream);
    if (!state->sound)
        return bp_fail(error, BP_USAGE, "cannot write '%s': %s", writer->options.path,
                       sf_strerror(NULL));
    if (container == SF_FORMAT_RF64)
        sf_command(state->sound, SFC_RF64_AUTO_DOWNGRADE, NULL, SF_TRUE);
    if (container == SF_FORMAT_FLAC) {
        char comment[BP_VALUE_SIZE];
        snprintf(comment, sizeof comment, SIM_TRUE_RATE_COMMENT "%d", BP_CLOCK_HZ);
        sf_set_string(state->sound, SF_STR_COMMENT, comment);
    }
    return BP_OK;
}

static void take_samples(sim_writer *writer, const int16_t *samples, size_t count) {
    sound_state *state = writer->state;
    state->failed |= sf_write_short(state->sound, samples, (sf_count_t)count) != (sf_count_t)count;
}

static void release(sim_writer *writer) {
    sound_state *state = writer->state;
    if (state->sound)
        state->failed |= sf_close(state->sound) != 0;
    state->sound = NULL;
}

static bp_result finish(sim_writer *writer, bp_error *error) {
    release(writer);
    if (((sound_state *)writer->state)->failed && !ferror(writer->files[0].file))
        return bp_fail(error, BP_USAGE, "cannot write '%s': the encoder failed",
                       writer->options.path);
    return BP_OK;
}

const sim_format sim_sound_format = {.suffixes = {""},
                                     .state_size = sizeof(sound_state),
                                     .start = start,
                                     .take_samples = take_samples,
                                     .finish = finish,
                                     .release = release};

/* Raw samples, WAV and FLAC as they are written. */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tests/files/loading.h"
#include "tests/files/writing.h"
#include "tests/support/test.h"

static void expect_same_samples(struct writing job) {
    job.source = (struct source_options){.snr_db = 40};
    job.fields = 1;
    const char *path = write_cleanly(job);
    const size_t count = source_field_samples(&job.source, 1);
    int16_t *samples = source_record(&job.source, count);
    require(samples);
    const struct loaded file = load_input((sim_input_options){.path = path, .gain = 1}, SIZE_MAX);
    expect_loaded(&file);
    expect_within("rate, Hz", file.rate, 27e6, 0);
    assert_int_equal(file.count, count);
    for (size_t i = 0; i < count; i++)
        require(lround(file.samples[i] * 32767.0) == samples[i]);
    free(samples);
}

static const char *probe(const char *name) {
    const struct outcome outcome =
        run_program("ffprobe", "-v", "warning", "-of", "csv=p=0", "-show_entries",
                    "stream=codec_name,sample_rate,channels,duration", scratch_path(name));
    assert_string_equal(outcome.err, "");
    return outcome.out;
}

static void wav_is_plain_pcm_at_the_true_rate(void **state) {
    (void)state;
    expect_same_samples((struct writing){.name = "a.WAV"});
    assert_string_equal(probe("a.WAV"), "pcm_s16le,27000000,1,0.016683\n");
    char *bytes = read_file(scratch_path("a.WAV"), NULL);
    assert_memory_equal(bytes + 8, "WAVEfmt \x10\0\0\0\x01\0", 14);
    free(bytes);
}

static void wav_of_unknown_length_is_rf64_only_if_it_must_be(void **state) {
    (void)state;
    expect_same_samples((struct writing){.name = "b.wav", .length_is_unknown = true});
    assert_string_equal(probe("b.wav"), "pcm_s16le,27000000,1,0.016683\n");
    assert_string_equal(run_program("head", "-c", "4", scratch_path("b.wav")).out, "RIFF");
}

static void wav_beyond_4_gib_is_rf64(void **state) {
    (void)state;
    enum { BLOCK = 1 << 20, BLOCKS = 2049 };
    static int16_t samples[BLOCK];
    const sim_writer_options options = {.path = scratch_path("long.wav"),
                                        .kind = SIM_AS_WAV,
                                        .most_samples = (uint64_t)BLOCK * BLOCKS};
    sim_writer *writer = NULL;
    require(sim_writer_open(&options, &writer, NULL) == BP_OK);
    /* The samples are zeros, so their room on the disk can be given back as they are written. */
    const int file_so_far = open(text_of("%s.%d.part", options.path, getpid()), O_WRONLY);
    require(file_so_far >= 0);
    for (off_t i = 0; i < BLOCKS; i++) {
        require(sim_writer_write(writer, samples, BLOCK, NULL) == BP_OK);
        fallocate(file_so_far, FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE, 4096 + 2 * i * BLOCK,
                  2 * BLOCK);
    }
    close(file_so_far);
    require(sim_writer_finish(writer, NULL) == BP_OK && sim_writer_commit(writer, NULL) == BP_OK);
    sim_writer_close(writer);
    assert_string_equal(run_program("head", "-c", "4", options.path).out, "RF64");
    assert_string_equal(probe("long.wav"), "pcm_s16le,27000000,1,79.575268\n");
    const struct loaded file = load_samples(options.path);
    remove(options.path);
    expect_loaded(&file);
}

static void flac_states_kilohertz_and_reads_back_at_the_true_rate(void **state) {
    (void)state;
    expect_same_samples((struct writing){.name = "a.flac"});
    assert_string_equal(probe("a.flac"), "flac,27000,1,16.683333\n");
    expect_exit(run_program("flac", "--test", "--warnings-as-errors", scratch_path("a.flac")), 0);
}

static void only_the_last_extension_chooses_the_format(void **state) {
    (void)state;
    static const char *const raw[] = {"-", "wav", "a.wav.s16", "a.tbc/b", "a.", "a.bin"};
    for (size_t i = 0; i < sizeof raw / sizeof *raw; i++)
        assert_int_equal(sim_writer_kind_of(raw[i]), SIM_AS_S16);
    assert_int_equal(sim_writer_kind_of("a.wav/b.s16.Tbc"), SIM_AS_TBC);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(wav_is_plain_pcm_at_the_true_rate),
        cmocka_unit_test(wav_of_unknown_length_is_rf64_only_if_it_must_be),
        cmocka_unit_test(wav_beyond_4_gib_is_rf64),
        cmocka_unit_test(flac_states_kilohertz_and_reads_back_at_the_true_rate),
        cmocka_unit_test(only_the_last_extension_chooses_the_format),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

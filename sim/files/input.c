#include "sim/files/input.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "host/util/error.h"
#include "sim/files/rate.h"
#include "sim/files/resampler.h"
#include "sim/files/rf.h"
#include "sim/files/survey.h"

enum {
    LINE = 1716,
    FIELD = 262 * LINE,
    /* How many surveys may pass before the video starts. A pipe's are held in memory. */
    FILE_SURVEYS = 230,
    PIPE_SURVEYS = 8,
    MOST_CHANNELS_TRIED = 8
};

struct sim_input {
    sim_input_options options;
    sim_input_facts facts;
    sim_file file;
    sim_reader *reader;
    sim_resampler resampler;

    float *head; /* what the surveys took from a pipe, to be given first */
    size_t head_count;
    uint64_t surveyed;
    bool is_rf;

    bp_result result;
    bp_error error;
};

/* Asking for the rate of an RF capture would only put off the true advice. */
static bp_result refuse_rf(sim_input *input, bp_error *error) {
    float *samples = malloc(SIM_RF_SAMPLES * sizeof *samples);
    size_t count = SIM_RF_SAMPLES;
    const bool is_rf = samples && input->file.seekable &&
                       input->reader->read(input->reader, samples, &count, NULL) == BP_OK &&
                       sim_looks_like_rf(samples, count);
    free(samples);
    return is_rf ? sim_file_fail(&input->file, error, SIM_RF_ADVICE) : BP_OK;
}

static bp_result choose_rate(sim_input *input, bp_error *error) {
    const double given = input->options.rate, rate = given > 0 ? given : input->reader->rate;
    input->facts.rate = rate;
    if (rate >= SIM_LOWEST_RATE && rate <= SIM_HIGHEST_RATE)
        return BP_OK;
    BP_TRY(refuse_rf(input, error));
    if (given > 0)
        return bp_fail(error, BP_USAGE,
                       "--rate %.10g cannot be video, which needs 2M to 100G samples a second; "
                       "27 MS/s is written 27M",
                       given);
    if (rate == 0)
        return sim_file_fail(&input->file, error,
                             "its sample rate is missing; give it with --rate, as in --rate 27M");
    bool in_kilohertz = rate * 1e3 >= SIM_LOWEST_RATE && rate < 2e5;
    return sim_file_fail(&input->file, error,
                         "it states a sample rate of %.10g Hz, which cannot be video (2 MS/s to "
                         "100 GS/s); give the true rate with --rate, as in --rate %.8gM",
                         rate, in_kilohertz ? rate / 1e3 : 27);
}

static bp_result start_channel(sim_input *input, unsigned channel, bp_error *error) {
    input->reader->channel = channel;
    if (input->file.seekable)
        BP_TRY(input->reader->rewind(input->reader, error));
    return sim_resampler_start(&input->resampler, input->reader, input->facts.rate, error);
}

/* Reads on until a stretch holds video. */
static bp_result survey_channel(sim_input *input, sim_survey *survey, bp_error *error) {
    const bool keep = !input->file.seekable;
    const unsigned most = keep || input->options.gain != 0 ? PIPE_SURVEYS : FILE_SURVEYS;
    input->surveyed = 0;
    for (unsigned i = 0; i < most; i++) {
        float *head = realloc(input->head, (input->head_count + SIM_SURVEY_SAMPLES) * sizeof *head);
        if (!head)
            return bp_fail(error, BP_USAGE, "out of memory");
        input->head = head;

        float *stretch = head + input->head_count;
        size_t count = SIM_SURVEY_SAMPLES;
        BP_TRY(sim_resample(&input->resampler, stretch, &count, error));
        input->surveyed += count;
        input->head_count += keep ? count : 0;
        if (i > 0 && count < FIELD) /* a scrap at the end proves little */
            break;
        /* First, since distortion can leave a trace of sync in RF. */
        input->is_rf = sim_looks_like_rf(stretch, count);
        if (input->is_rf)
            break;
        if (!sim_survey_signal(stretch, count, survey))
            return bp_fail(error, BP_USAGE, "out of memory");
        if (survey->video || count < SIM_SURVEY_SAMPLES)
            break;
    }
    return BP_OK;
}

/* Leaves the input at its start, on the channel to be used. */
static bp_result survey_channels(sim_input *input, sim_survey *survey, bp_error *error) {
    const unsigned channels = input->reader->channels, asked = input->options.channel;
    if (asked > channels)
        return sim_file_fail(&input->file, error, "there is no --channel %u: it has %u", asked,
                             channels);
    const unsigned first = asked ? asked - 1 : 0;
    const unsigned tries = asked || !input->file.seekable ? 1 : MOST_CHANNELS_TRIED;

    unsigned chosen = first;
    bool any_rf = false;
    for (unsigned i = first; i < channels && i < first + tries && !survey->video; i++) {
        BP_TRY(start_channel(input, i, error));
        BP_TRY(survey_channel(input, survey, error));
        chosen = survey->video ? i : first;
        any_rf |= input->is_rf;
    }
    input->is_rf = any_rf && !survey->video;
    if (chosen != first)
        sim_file_warn(&input->file, "using channel %u, the first that holds video", chosen + 1);
    return input->file.seekable ? start_channel(input, chosen, error) : BP_OK;
}

static bp_result survey_rates(sim_input *input, sim_survey *survey, bp_error *error) {
    const double first = input->facts.rate, other = input->options.other_rate;
    BP_TRY(survey_channels(input, survey, error));
    if (survey->video || input->is_rf || other == 0 || !input->file.seekable)
        return BP_OK;
    input->facts.rate = other;
    BP_TRY(survey_channels(input, survey, error));
    if (survey->video)
        return BP_OK;
    input->facts.rate = first;
    return start_channel(input, input->reader->channel, error);
}

/* With a gain from the user there is always a run to make, so a fault is only a warning. */
static bp_result object(sim_input *input, const char *fault, bp_error *error) {
    if (input->options.gain == 0)
        return sim_file_fail(&input->file, error, "%s, or give --gain to run it as it is", fault);
    sim_file_warn(&input->file, "%s", fault);
    return BP_OK;
}

static bp_result judge(sim_input *input, const sim_survey *survey, bp_error *error) {
    const sim_input_options *options = &input->options;
    const double milliseconds = (double)input->surveyed * 1e3 / BP_CLOCK_HZ;
    char fault[256];

    if (input->surveyed == 0)
        return sim_file_fail(&input->file, error, "it is empty: there are no samples");
    if (input->is_rf && options->gain == 0)
        return sim_file_fail(&input->file, error, SIM_RF_ADVICE);
    if (input->is_rf)
        return object(input, SIM_RF_ADVICE, error);
    if (input->surveyed < LINE)
        return object(input, "it is too short to lock: less than one line; check --rate", error);

    input->facts.too_short = input->surveyed < FIELD && !options->loop;
    if (input->facts.too_short)
        sim_file_warn(&input->file,
                      "it is too short to lock fully: %.3g ms is %u lines, and vertical lock can "
                      "take two fields (40 ms)",
                      milliseconds, (unsigned)(input->surveyed / LINE));

    /* A few lines, such as those of the vertical interval, may have no ordinary sync to find. */
    if (!survey->video && input->surveyed > 16 * LINE) {
        snprintf(fault, sizeof fault,
                 "it is not video: there is no line sync in the first %.3g ms at %.8g MS/s; check "
                 "--rate and --format",
                 fmin(milliseconds, 9990), input->facts.rate / 1e6);
        return object(input, fault, error);
    }
    if (survey->video && survey->inverted != (options->invert != (options->gain < 0)))
        return object(input,
                      survey->inverted
                          ? "the signal is inverted, with sync pointing up; add --invert"
                          : "the signal is upright, and would be inverted; leave out "
                            "--invert or the gain's sign",
                      error);
    return BP_OK;
}

static bp_result prepare(sim_input *input, bp_error *error) {
    const sim_input_options *options = &input->options;
    input->file = (sim_file){.on_warning = options->on_warning, .context = options->context};
    BP_TRY(sim_file_open(&input->file, options->path, error));
    BP_TRY(sim_reader_open(&input->file, options->format, &input->reader, error));
    BP_TRY(choose_rate(input, error));
    if (options->loop && !input->file.seekable)
        return sim_file_fail(&input->file, error, "--loop cannot repeat a pipe; save it to a file");

    sim_survey survey = {0};
    BP_TRY(survey_rates(input, &survey, error));
    BP_TRY(judge(input, &survey, error));
    input->resampler.loop = options->loop;
    const char *exact = sim_rate_rounded_from(options->rate);
    if (exact)
        sim_file_warn(&input->file,
                      "%.8gM is taken as it stands; if it is short for %s, give --rate %s, or "
                      "colour may be lost",
                      options->rate / 1e6, exact, exact);

    sim_input_facts *facts = &input->facts;
    facts->gain = options->gain != 0 ? options->gain : survey.video ? sim_survey_gain(&survey) : 1;
    facts->gain *= options->invert ? -1 : 1;
    facts->length = (uint64_t)round((double)input->reader->length * BP_CLOCK_HZ / facts->rate);
    facts->waits = !input->file.seekable;
    for (size_t i = 0; i < SIM_COMPANIONS; i++)
        facts->companions[i] = *input->reader->companions[i] ? input->reader->companions[i] : NULL;
    return BP_OK;
}

bp_result sim_input_open(const sim_input_options *options, sim_input **input, bp_error *error) {
    *input = NULL;
    sim_input *opened = calloc(1, sizeof *opened);
    if (!opened)
        return bp_fail(error, BP_USAGE, "out of memory");
    opened->options = *options;
    bp_result result = prepare(opened, error);
    if (result == BP_OK)
        *input = opened;
    else
        sim_input_close(opened);
    return result;
}

void sim_input_close(sim_input *input) {
    if (!input)
        return;
    sim_resampler_stop(&input->resampler);
    sim_reader_close(input->reader);
    sim_file_close(&input->file);
    free(input->head);
    free(input);
}

size_t sim_input_read(void *input, float *volts, size_t count) {
    sim_input *from = input;
    sim_input_facts *facts = &from->facts;
    size_t done = 0;
    if (facts->position < from->head_count) {
        done = from->head_count - (size_t)facts->position;
        done = done < count ? done : count;
        memcpy(volts, from->head + facts->position, done * sizeof *volts);
    }
    if (done < count && !facts->ended) {
        size_t more = count - done;
        from->result = sim_resample(&from->resampler, volts + done, &more, &from->error);
        done += from->result == BP_OK ? more : 0;
    }
    for (size_t i = 0; i < done; i++)
        volts[i] = (float)(volts[i] * facts->gain);
    facts->position += done;
    facts->ended |= done < count;
    return done;
}

bp_result sim_input_result(const sim_input *input, bp_error *error) {
    if (input->result != BP_OK && error)
        *error = input->error;
    return input->result;
}

const sim_input_facts *sim_input_describe(const sim_input *input) {
    return &input->facts;
}

/* A trial: the simulated board with a known signal at its input.
 *
 * There is one at a time. It ends when another starts or its test case ends, so a test has nothing
 * to free. The case then fails if a program ever ran out of time or a cue came late. Times are
 * in nominal fields from the first sample. Any error goes to fail_test. */
#ifndef TESTS_TRIAL_TRIAL_H
#define TESTS_TRIAL_TRIAL_H

#include "host/control/registers.h"
#include "sim/board/session.h"
#include "sim/measure/raster.h"
#include "sim/sources/source.h"
#include "tests/support/expect.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* Fields enough for a lock and its clamp to settle, and for a raster to be found. */
#define LOCK_FIELDS 5.0
#define TBC_LOCK_FIELDS 6.0
#define WATCH_FIELDS 2.2

/* What a trial has gathered, and the truth that it is scored against. */
struct evidence {
    const struct source_options *source;
    const bp_record *records;
    size_t record_count;
    struct trace video;
};

/* Changes the source's signal at `at_us` after 0H of a line, counted from 0. It needs a source that
 * starts at line 1 and keeps nominal time. */
typedef float trial_edit(float volts, long line, double at_us);

struct trial_setup {
    const struct source_options *source; /* copied, but its `next` must last as long as the trial */
    trial_edit *edit;
    struct trace recording; /* if given, it plays, and `source` only names the norm */
    bool loop;              /* the recording plays for ever */
    bool unplugged;         /* there is no input, and `source` only names the norm */
    const char *const *settings;
    bool real_board;     /* with its filters, converter errors and clock jitter */
    struct flash *flash; /* the board's, if it is to outlast the trial */
    bool button_held;    /* at power-on */
    bool without_psram;
    bool keep_video;
    sim_video_handler *on_video;  /* if given, it sees every sample */
    bool without_records;         /* the link is then idle, and answers sooner */
    bp_record_handler *on_record; /* if given, records go here and are not kept */
    void *context;
};

/* ---- Starting and ending ---- */

void trial_start(struct trial_setup setup);

/* Starts without records or kept video. `edit` may be NULL. */
void trial_play(const struct source_options *source, trial_edit *edit, const char *const *settings);

/* Starts in a norm with no input, keeps the video, and runs for some fields. */
void trial_generate(const struct standard *standard, const char *const *settings, double fields);

void trial_end(void);

/* ---- Running ---- */

void trial_run(double fields);
void trial_run_to(double field);
double trial_now(void);
void trial_set(const char *assignment);

/* The norm in which fields are counted and rasters are read: the source's, until it is changed. */
const struct standard *trial_standard(void);
void trial_use_standard(const struct standard *standard);

/* For the button, the LEDs and libbackporch. */
sim_session *trial_session(void);

/* ---- Asking the board ---- */

/* The board runs on meanwhile: some lines for a reading, and up to a field for the status. */
double trial_reading(unsigned address);
uint32_t trial_counter(bp_counter counter);
bp_status trial_status(void);

/* Runs to a field, polling a reading, and returns the time from which it stayed at `value`: NAN if
 * it ends at another. */
double trial_settling(unsigned address, double value, double to_field);

/* ---- The output ---- */

/* What has been kept. It is good until the trial next runs. */
struct evidence trial_evidence(void);
const sim_results *trial_kept(void);

/* Runs on and returns what came out meanwhile, kept or not. It is good until the next call. */
struct trace trial_record(double fields);

/* These number the lines of a little over two fields or more. There is one raster at a time. */
const struct raster *raster_of(struct trace trace, const struct standard *standard);
const struct raster *trial_watch(double fields);       /* of trial_record */
const struct raster *trial_raster(void);               /* of all the kept video */
const struct raster *trial_last_fields(double fields); /* of its end */

/* ---- Time-keeping ---- */

/* The fewest clocks that either of the gateware's programs had to spare, in the trials that have
 * ended since the last call; INFINITY if there were none. */
double trial_least_slack(void);

/* Ends the trial and returns 0 if the gateware kept time. tests/support/choose.c makes this the
 * teardown of every case. */
int trial_end_case(void **state);

/* The value of the norm setting for a standard. */
bp_norm norm_of(enum standard_id standard);

#endif

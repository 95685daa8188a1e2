/* The scenes of the demonstration, and what they share. Each scene runs the gateware, prints what
 * it measures at the outputs and saves its pictures. Both also go into its section of index.html.
 * It has a process to itself, so an error simply ends that process with a message.
 *
 * To add a scene, write its function in this folder, declare it here and list it in main.c. */
#ifndef SIM_DEMO_DEMO_H
#define SIM_DEMO_DEMO_H

#include "host/display/picture.h"
#include "host/display/plot.h"
#include "sim/board/session.h"
#include "sim/measure/meter.h"
#include "sim/sources/source.h"

struct demo {
    const char *folder;
    FILE *page;    /* this scene's section */
    size_t misses; /* figures out of their limits */
};

void scene_generator(struct demo *demo);
void scene_insertion(struct demo *demo);
void scene_time_error(struct demo *demo);
void scene_corrector(struct demo *demo);
void scene_damage(struct demo *demo);
void scene_colour_under(struct demo *demo);
void scene_frame(struct demo *demo);
void scene_virs_correction(struct demo *demo);

/* A run of the board with its video and records kept. */
struct take {
    sim_session *session;
    struct source *source;
    const struct standard *standard;
};

/* Both run for a number of fields. The settings of the first must choose `norm`. */
struct take take_generated(enum standard_id norm, const char *const *settings, double fields);
struct take take_with_input(const struct source_options *input, const char *const *settings,
                            double fields);
void take_continue(struct take *take, const char *setting, double fields);
bp_status take_status(struct take *take);
void take_end(struct take *take);

/* The last fields of the output, until the take continues. The caller frees the raster. */
struct raster take_output(const struct take *take, double fields);

/* The first samples of a test source, for the caller to free. */
int16_t *demo_record(const struct source_options *input, size_t count);

/* Its first fields, as they go in. */
struct raster demo_input(const struct source_options *input, double fields);
void demo_input_free(struct raster *raster);

void *demo_allocate(size_t count, size_t size);

/* Shows a table. The sentence tells a newcomer what its figures mean. */
void demo_print(struct demo *demo, const char *title, const struct report *report,
                const char *sentence);

/* A captioned picture from a monitor that scans steadily, so that wobble shows. The raster must
 * be over three fields long. */
bp_image *demo_picture(const struct raster *raster, const char *caption);

/* The waveform from `from_us` to `to_us` after the 0H of a line, in IRE or millivolts. */
bp_image *demo_waveform(const struct raster *raster, int line, double from_us, double to_us,
                        bp_plot plot);

/* Saves and frees the image. The sentence tells a newcomer what to look for in it. */
void demo_save(const struct demo *demo, const char *name, bp_image *image, const char *sentence);

#endif

#include "tests/files/writing.h"

#include <stdlib.h>
#include <string.h>

#include "host/util/error.h"
#include "tests/support/test.h"

enum { ODD_BLOCK = 40009 };

static void collect(void *context, const char *message) {
    bp_error *warnings = context;
    bp_append(warnings->message, sizeof warnings->message, "%s\n", message);
}

static bp_result feed(sim_writer *writer, const struct writing *job, const int16_t *samples,
                      size_t count, bp_error *error) {
    sim_scan scan = {.progressive = job->source.progressive_lines > 0};
    while (strcmp(bp_norm_name(scan.norm), standards[job->source.norm].name) != 0)
        scan.norm++;
    if (!job->scan_comes_last)
        BP_TRY(sim_writer_set_scan(writer, scan, error));
    for (size_t done = 0; done < count; done += ODD_BLOCK)
        BP_TRY(sim_writer_write(writer, samples + done,
                                count - done < ODD_BLOCK ? count - done : ODD_BLOCK, error));
    BP_TRY(sim_writer_set_scan(writer, scan, error));
    BP_TRY(sim_writer_finish(writer, error));
    return sim_writer_commit(writer, error);
}

struct written write_source(struct writing job) {
    struct written file = {.path = scratch_path(job.name)};
    const size_t count = source_field_samples(&job.source, job.fields);
    int16_t *samples = source_record(&job.source, count);
    require(samples);
    const sim_writer_options options = {
        .path = file.path,
        .kind = strstr(job.name, ".y4m") ? SIM_AS_Y4M : sim_writer_kind_of(job.name),
        .most_samples = job.length_is_unknown ? 0 : count,
        .on_warning = collect,
        .context = &file.warnings};
    sim_writer *writer = NULL;
    file.result = sim_writer_open(&options, &writer, &file.error);
    if (file.result == BP_OK)
        file.result = feed(writer, &job, samples, count, &file.error);
    sim_writer_close(writer);
    free(samples);
    return file;
}

const char *write_cleanly(struct writing job) {
    const struct written file = write_source(job);
    if (file.result != BP_OK || *file.warnings.message)
        fail_test("not written cleanly: %s%s", file.warnings.message, file.error.message);
    return file.path;
}

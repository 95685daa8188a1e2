#include "sim/cli/output_names.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "host/util/error.h"
#include "host/util/names.h"
#include "host/util/output.h"

typedef struct {
    output_kind kind;
    char path[PATH_MAX];
} written_file;

static bool identify(const char *path, int standard, struct stat *facts) {
    return (strcmp(path, "-") == 0 ? fstat(standard, facts) : stat(path, facts)) == 0;
}

bool output_waits(const char *path) {
    struct stat facts;
    return path && identify(path, STDOUT_FILENO, &facts) &&
           (S_ISFIFO(facts.st_mode) || S_ISSOCK(facts.st_mode));
}

/* `standard` is what "-" means for `other`. A terminal and /dev/null can be shared. */
static bool same_file(const char *output, const char *other, int standard) {
    struct stat a, b;
    if (identify(output, STDOUT_FILENO, &a) && identify(other, standard, &b))
        return a.st_dev == b.st_dev && a.st_ino == b.st_ino && !S_ISCHR(a.st_mode) &&
               !(S_ISSOCK(a.st_mode) && standard == STDIN_FILENO);
    return bp_output_same(output, other);
}

static size_t list_files(const cli_options *options, written_file *files) {
    size_t count = 0;
    for (output_kind kind = 0; kind < OUTPUT_COUNT; kind++) {
        const char *path = options->outputs[kind];
        for (size_t i = 0;
             path && sim_writer_file(path, output_format(options, kind), i, files[count].path); i++)
            files[count++].kind = kind;
    }
    return count;
}

bp_result check_outputs(const cli_options *options, const char *input, bp_error *error) {
    written_file files[OUTPUT_COUNT + SIM_MOST_WRITTEN_FILES];
    const size_t count = list_files(options, files);
    for (const written_file *file = files; file < files + count; file++) {
        if (input && same_file(file->path, input, STDIN_FILENO))
            return bp_fail(error, BP_USAGE,
                           "--%s %s is the same file as the input, and would overwrite it",
                           output_flag(file->kind), file->path);
        for (const written_file *other = files; other < file; other++)
            if (same_file(file->path, other->path, STDOUT_FILENO))
                return bp_fail(error, BP_USAGE, "--%s and --%s are the same file, %s",
                               output_flag(other->kind), output_flag(file->kind), file->path);
    }
    return BP_OK;
}

void check_output_names(const cli_options *options, sim_warning_handler *warn, void *context) {
    static const char *const others[] = {"y4m", "u8",  "s8",  "u16", "f32", "csv",  "png", "ldf",
                                         "mp4", "mkv", "avi", "mov", "mpg", "webm", NULL};
    const char *signal = options->outputs[OUT_DAC], *video = options->outputs[OUT_VIDEO];
    size_t index = 0;
    bp_error note;
    if (signal && bp_find_name(sim_extension_of(signal), others, &index)) {
        bp_explain(&note,
                   "%s will hold raw s16: --out also writes .wav, .flac and .tbc, and --video "
                   "writes pictures",
                   signal);
        warn(context, note.message);
    }
    if (video && bp_find_name(sim_extension_of(video), others + 1, &index)) {
        bp_explain(&note, "%s will hold Y4M, which ffmpeg can convert", video);
        warn(context, note.message);
    }
}

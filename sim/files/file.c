/* An input file or pipe, and messages about it. */
#include "sim/files/reader.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "host/util/error.h"

static void explain(const sim_file *file, bp_error *error, const char *format, va_list arguments) {
    char text[sizeof error->message];
    vsnprintf(text, sizeof text, format, arguments);
    bp_explain(error, "%s: %s", file->name, text);
}

void sim_file_explain(const sim_file *file, bp_error *error, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    explain(file, error, format, arguments);
    va_end(arguments);
}

void sim_file_warn(const sim_file *file, const char *format, ...) {
    bp_error warning;
    va_list arguments;
    va_start(arguments, format);
    explain(file, &warning, format, arguments);
    va_end(arguments);
    if (file->on_warning)
        file->on_warning(file->context, warning.message);
}

const char *sim_extension_of(const char *path) {
    const char *dot = strrchr(path, '.');
    return dot && !strchr(dot, '/') ? dot + 1 : "";
}

bp_result sim_file_open(sim_file *file, const char *path, bp_error *error) {
    bool standard = strcmp(path, "-") == 0;
    file->name = standard ? "standard input" : path;
    file->stream = standard ? stdin : fopen(path, "rbe");
    struct stat facts;
    if (!file->stream || fstat(fileno(file->stream), &facts) != 0)
        return sim_file_fail(file, error, "cannot open it: %s", strerror(errno));
    if (S_ISDIR(facts.st_mode))
        return sim_file_fail(file, error, "it is a directory");

    /* Standard input that something else has begun to read is taken from where it is. */
    file->seekable = S_ISREG(facts.st_mode) && lseek(fileno(file->stream), 0, SEEK_CUR) == 0;
    file->size = file->seekable ? (uint64_t)facts.st_size : 0;
    return BP_OK;
}

void sim_file_close(sim_file *file) {
    if (file->stream && file->stream != stdin)
        fclose(file->stream);
    file->stream = NULL;
}

static const char *temporary_folder(void) {
    const char *folder = getenv("TMPDIR");
    return folder && *folder ? folder : "/tmp";
}

FILE *sim_open_nameless(const char *neighbour) {
    char path[PATH_MAX];
    if (neighbour)
        snprintf(path, sizeof path, "%s.XXXXXX", neighbour);
    else
        snprintf(path, sizeof path, "%s/backporch-XXXXXX", temporary_folder());
    int descriptor = mkostemp(path, O_CLOEXEC);
    if (descriptor < 0)
        return NULL;
    unlink(path);
    FILE *stream = fdopen(descriptor, "w+b");
    if (!stream)
        close(descriptor);
    return stream;
}

bp_result sim_file_make_seekable(sim_file *file, bp_error *error) {
    if (file->seekable)
        return BP_OK;
    FILE *copy = sim_open_nameless(NULL);

    char block[1 << 16];
    size_t count;
    while (copy && (count = fread(block, 1, sizeof block, file->stream)) > 0 &&
           fwrite(block, 1, count, copy) == count)
        file->size += count;
    if (!copy || ferror(file->stream) || ferror(copy) || fflush(copy) != 0) {
        sim_file_explain(file, error, "cannot copy it to %s: %s", temporary_folder(),
                         strerror(errno));
        if (copy)
            fclose(copy);
        return BP_USAGE;
    }
    sim_file_close(file);
    file->stream = copy;
    file->seekable = true;
    return sim_file_seek(file, 0, error);
}

bp_result sim_file_seek(sim_file *file, uint64_t position, bp_error *error) {
    if (fseeko(file->stream, (off_t)position, SEEK_SET) != 0)
        return sim_file_fail(file, error, "cannot seek in it: %s", strerror(errno));
    return BP_OK;
}

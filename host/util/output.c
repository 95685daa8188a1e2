#include "host/util/output.h"

#include "host/util/error.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bp_result cannot_write(const char *path, bp_error *error) {
    return bp_fail(error, BP_USAGE, "cannot write '%s': %s", path, strerror(errno));
}

static bool is_stream(const char *path) {
    struct stat info;
    return stat(path, &info) == 0 && !S_ISREG(info.st_mode) && !S_ISDIR(info.st_mode);
}

bool bp_output_is_stdout(const char *path) {
    return path && (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0);
}

static void resolve(const char *path, char resolved[PATH_MAX]) {
    if (realpath(path, resolved))
        return;
    const char *slash = strrchr(path, '/');
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%.*s.", slash ? (int)(slash - path) + 1 : 0, path);
    if (!realpath(folder, resolved))
        resolved[0] = '\0';
    bp_append(resolved, PATH_MAX, "/%s", slash ? slash + 1 : path);
}

bool bp_output_same(const char *a, const char *b) {
    char first[PATH_MAX], second[PATH_MAX];
    resolve(a, first);
    resolve(b, second);
    return strcmp(first, second) == 0 && strcmp(first, "/dev/null") != 0;
}

static FILE *open_temporary(bp_output *output, const char *path) {
    struct stat info;
    bool exists = stat(path, &info) == 0;
    if (!*path || (exists && S_ISDIR(info.st_mode))) {
        errno = *path ? EISDIR : ENOENT;
        return NULL;
    }
    /* A link is followed, and a protected file stays protected. */
    if (exists && (access(path, W_OK) != 0 || !realpath(path, output->target)))
        return NULL;
    if (!exists)
        snprintf(output->target, sizeof output->target, "%s", path);
    snprintf(output->temporary, sizeof output->temporary, "%s.%ld.part", output->target,
             (long)getpid());
    FILE *file = fopen(output->temporary, "wbxe");
    if (file && exists)
        fchmod(fileno(file), info.st_mode & 0777U);
    return file;
}

bp_result bp_output_open(bp_output *output, const char *path, bp_error *error) {
    output->name = path;
    output->temporary[0] = '\0';
    output->file = bp_output_is_stdout(path) ? stdout
                   : is_stream(path)         ? fopen(path, "wbe")
                                             : open_temporary(output, path);
    return output->file ? BP_OK : cannot_write(path, error);
}

bp_result bp_output_commit(bp_output *output, bp_error *error) {
    bool failed = fflush(output->file) != 0 || ferror(output->file);
    if (output->file != stdout && fclose(output->file) != 0)
        failed = true;
    if (!failed && (!output->temporary[0] || rename(output->temporary, output->target) == 0))
        return BP_OK;
    bp_result result = cannot_write(output->name, error);
    if (output->temporary[0])
        unlink(output->temporary);
    return result;
}

void bp_output_discard(bp_output *output) {
    if (output->file != stdout)
        fclose(output->file);
    if (output->temporary[0])
        unlink(output->temporary);
}

bp_result bp_output_check(const char *path, bp_error *error) {
    if (!path || is_stream(path))
        return BP_OK;
    bp_output output;
    BP_TRY(bp_output_open(&output, path, error));
    bp_output_discard(&output);
    return BP_OK;
}

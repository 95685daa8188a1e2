/* Runs the scenes side by side, a process each, and gathers their results in order. */
#include "host/util/output.h"
#include "sim/demo/demo.h"
#include "sim/demo/page.h"

#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static const struct scene {
    const char *heading;
    void (*play)(struct demo *);
} scenes[] = {
    {"Rescuing a damaged tape", scene_damage},
    {"Steadying a disc", scene_corrector},
    {"Steadying a tape", scene_colour_under},
    {"Hiding an edit and a gap", scene_frame},
    {"Making test signals", scene_generator},
    {"Measuring time error", scene_time_error},
    {"Inserting a reference line", scene_insertion},
    {"Correcting levels and colour from it", scene_virs_correction},
};
enum { SCENES = sizeof scenes / sizeof *scenes };

struct job {
    pid_t pid;
    FILE *printed, *section;
};

static struct job start_job(const struct scene *scene, const char *folder) {
    struct job job = {.printed = tmpfile(), .section = tmpfile()};
    job.pid = job.printed && job.section ? fork() : -1;
    if (job.pid < 0) {
        perror("backporch-demo");
        exit(BP_USAGE);
    }
    if (job.pid == 0) {
        dup2(fileno(job.printed), STDOUT_FILENO);
        struct demo demo = {.folder = folder, .page = job.section};
        page_heading(demo.page, scene->heading);
        scene->play(&demo);
        exit(demo.misses ? BP_MEASUREMENT : BP_OK);
    }
    return job;
}

static void pour(FILE *from, FILE *to) {
    if (fseek(from, 0, SEEK_SET) == 0)
        for (int c; (c = getc(from)) != EOF;)
            putc(c, to);
    fclose(from);
    fflush(to);
}

static const char failure[] = "FAILED: a figure is marked OUT, or a scene did not finish.";

static int finish_job(struct job job, FILE *page) {
    int status = 0;
    bool exited = waitpid(job.pid, &status, 0) == job.pid && WIFEXITED(status);
    int result = exited ? WEXITSTATUS(status) : BP_USAGE;
    pour(job.printed, stdout);
    pour(job.section, page);
    if (result != BP_OK)
        page_failure(page, failure);
    return result;
}

static int play_scenes(const char *folder, FILE *page) {
    struct job jobs[SCENES];
    /* Nothing may wait in a buffer at the fork, or every scene would write it again. */
    fflush(NULL);
    for (size_t i = 0; i < SCENES; i++)
        jobs[i] = start_job(&scenes[i], folder);
    int result = BP_OK;
    page_begin(page);
    for (size_t i = 0; i < SCENES; i++) {
        int status = finish_job(jobs[i], page);
        result = result == BP_OK ? status : result;
    }
    page_end(page);
    return result;
}

static int complain(const bp_error *error) {
    fprintf(stderr, "backporch-demo: %s\n", error->message);
    return BP_USAGE;
}

int main(int argc, char **argv) {
    char path[PATH_MAX];
    if (argc != 2 || argv[1][0] == '-' ||
        snprintf(path, sizeof path, "%s/index.html", argv[1]) >= (int)sizeof path) {
        fputs("usage: backporch-demo FOLDER\n", stderr);
        return BP_USAGE;
    }
    bp_output page;
    bp_error error;
    if (bp_output_open(&page, path, &error) != BP_OK)
        return complain(&error);
    puts("Simulating the gateware, and measuring what comes out of it");
    int result = play_scenes(argv[1], page.file);
    if (bp_output_commit(&page, &error) != BP_OK)
        return complain(&error);
    printf("\n%s\nOpen %s in a browser to see the pictures.\n",
           result == BP_OK ? "Every figure is within its limit." : failure, path);
    return result;
}

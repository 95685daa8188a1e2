/* A program written against the released header still builds, links and runs. */
#include "tests/released/signal.h"

#include <string.h>

#define OLD_HEADER RELEASED "backporch.h"
#define NEW_HEADER "host/backporch.h"

/* Builds caller.c against today's shared library, which it finds under the released name. */
static const char *build_caller(const char *header) {
    const char *folder = scratch_path(""), *caller = scratch_path("caller");
    expect_exit(run_shell("ln -sf '%s' '%s/libbackporch.so.0' && cc -std=c11 -Wall -Werror -I. "
                          "-DHEADER='\"%s\"' tests/released/caller.c '%s/libbackporch.so.0' "
                          "-Wl,-rpath,'%s' -o '%s'",
                          build_path("libbackporch.so." BACKPORCH_VERSION), folder, header, folder,
                          folder, caller),
                0);
    return caller;
}

static const char *layout_in(const char *header) {
    const struct outcome outcome = run_program(build_caller(header), "layout");
    expect_exit(outcome, 0);
    return outcome.out;
}

/* One to a line, as the compiler understands them. */
static const char *prototypes_in(const char *header) {
    const char *list = scratch_path("prototypes");
    return run_shell("cc -x c -fsyntax-only -aux-info '%s' '%s' && "
                     "sed -n 's/.*\\*\\/ \\(extern .*[ *]bp_.*\\)/\\1/p' '%s'",
                     list, header, list)
        .out;
}

static void structures_and_constants_are_unchanged(void **state) {
    (void)state;
    const char *released = layout_in(OLD_HEADER);
    assert_string_equal(layout_in(NEW_HEADER), released);

    const char *grown = scratch_path("grown.h");
    run_shell("sed 's/^    BP_COUNTER_COUNT/BP_ANOTHER, &/' " NEW_HEADER " >'%s'", grown);
    assert_string_not_equal(layout_in(grown), released);
}

static void every_function_keeps_its_prototype_and_is_exported(void **state) {
    (void)state;
    const char *today = prototypes_in(NEW_HEADER);
    const char *exported =
        run_program("nm", "-D", "--defined-only", build_path("libbackporch.so." BACKPORCH_VERSION))
            .out;
    size_t count = 0;
    for (const char *line = prototypes_in(OLD_HEADER); *line; line = strchr(line, '\n') + 1) {
        expect_contains(today, text_of("%.*s", (int)strcspn(line, "\n"), line));
        const char *end = strstr(line, " ("), *name = end;
        require(end);
        while (!strchr(" *", name[-1]))
            name--;
        expect_contains(exported, text_of(" T %.*s\n", (int)(end - name), name));
        count++;
    }
    assert_int_equal(count, 26);
}

static void an_old_program_runs_on_the_new_library_and_gateware(void **state) {
    (void)state;
    const struct outcome outcome = run_shell("backporch-sim %s --usb patient -- '%s'",
                                             signal_options(), build_caller(OLD_HEADER));
    expect_exit(outcome, 0);
    assert_string_equal(outcome.out, "250 genlock ntsc 15734 Hz, link_errors 0, guard whole\n"
                                     "record of 525 lines, 63.6 us captured, sync 0.3 V\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(structures_and_constants_are_unchanged),
        cmocka_unit_test(every_function_keeps_its_prototype_and_is_exported),
        cmocka_unit_test(an_old_program_runs_on_the_new_library_and_gateware),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* make install and make deb: everything arrives, and runs from elsewhere. */
#include "tests/support/test.h"

#include <stdlib.h>

/* Not part of the make that runs the tests, but of the same build. */
#define MAKE "env -u MAKEFLAGS -u MAKELEVEL make -s BUILD=\"${BACKPORCH_BUILD:-build}\" "

static const char *stage, *prefix;

static int install(void **state) {
    (void)state;
    stage = scratch_path("stage");
    prefix = text_of("%s/opt/video", stage);
    expect_exit(run_shell("umask 077; " MAKE "install PREFIX=/opt/video DESTDIR='%s'", stage), 0);
    return 0;
}

static void expect_it_runs(const char *root) {
    struct outcome run = run_shell(
        "cd / && PATH='%s/bin:/usr/bin:/bin' && backporch-sim --set trim=1.5 -- backporch get trim",
        root);
    expect_exit(run, 0);
    assert_string_equal(run.out, "1.5\n");
    run = run_shell("cd / && PATH='%s/bin' backporch-sim -- backporch flash --dry-run", root);
    expect_exit(run, 0);
    expect_contains(run.out, text_of("%s/share/backporch/backporch.bin", root));
}

static void the_programs_run_outside_the_checkout(void **state) {
    (void)state;
    expect_it_runs(prefix);
    expect_contains(run_shell("'%s/bin/backporch-sim' -- sh -c 'realpath $LD_PRELOAD'", prefix).out,
                    prefix);
    assert_true(file_exists(text_of("%s/lib/udev/rules.d/70-backporch.rules", prefix)));
    assert_true(file_exists(text_of("%s/share/bash-completion/completions/backporch-sim", prefix)));
    assert_true(file_exists(text_of("%s/share/doc/backporch/guides/try-it.md", prefix)));
    assert_string_equal(run_shell("find '%s' -type f ! -perm -444", stage).out, "");
}

static void the_manuals_example_builds_with_pkg_config(void **state) {
    (void)state;
    const char *example = scratch_path("example");
    expect_exit(
        run_shell(
            "sed -n '/^```c/,/^```$/{/```/!p;}' docs/library.md >'%s.c' && cd / && "
            "export PKG_CONFIG_SYSROOT_DIR='%s' PKG_CONFIG_PATH='%s/lib/pkgconfig' && "
            "cc -std=c11 -Wall -Werror '%s.c' $(pkg-config --cflags --libs backporch) -o '%s'",
            example, stage, prefix, example, example),
        0);
    struct outcome run =
        run_shell("LD_LIBRARY_PATH='%s/lib' backporch-sim --set norm=pal -- '%s'", prefix, example);
    expect_exit(run, 0);
    assert_string_equal(run.out, "pal, not locked\n");
}

/* udev may drop a whole line that names an unknown group. */
static void the_console_user_has_access_without_a_plugdev_group(void **state) {
    (void)state;
    const char *rules = text_of("grep '^[^#].*\"0403\".*\"6010\"' '%s/lib/udev/rules.d/'*", prefix);
    expect_contains(run_shell("%s | grep -v -e GROUP -e OWNER", rules).out, "TAG+=\"uaccess\"");
    expect_contains(run_shell("%s", rules).out, "GROUP=\"plugdev\"");
    /* systemd acts on the tag in 73-seat-late.rules, and reads the files in order. */
    const char *name = run_shell("ls '%s/lib/udev/rules.d'", prefix).out;
    expect_below("the rule's number", strtod(name, NULL), 72);
}

static void the_package_holds_a_working_tree(void **state) {
    (void)state;
    if (run_shell("command -v dpkg-shlibdeps").status != 0) {
        print_message("dpkg-dev is not installed\n");
        skip();
    }
    const char *folder = scratch_path("deb");
    expect_exit(run_shell(MAKE "deb DEB_FOLDER='%s'", folder), 0);
    struct outcome depends =
        run_shell("cd '%s' && dpkg-deb -x *.deb root && dpkg-deb -f *.deb Depends", folder);
    expect_exit(depends, 0);
    expect_contains(depends.out, "libftdi1");
    expect_contains(depends.out, "libsoxr");
    expect_it_runs(text_of("%s/root/usr", folder));
}

static void uninstall_leaves_no_file(void **state) {
    (void)state;
    expect_exit(run_shell(MAKE "uninstall PREFIX=/opt/video DESTDIR='%s'", stage), 0);
    assert_string_equal(run_shell("find '%s' ! -type d", stage).out, "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_programs_run_outside_the_checkout),
        cmocka_unit_test(the_manuals_example_builds_with_pkg_config),
        cmocka_unit_test(the_console_user_has_access_without_a_plugdev_group),
        cmocka_unit_test(the_package_holds_a_working_tree),
        cmocka_unit_test(uninstall_leaves_no_file),
    };
    return cmocka_run_group_tests(tests, install, NULL);
}

/* .ci/packages on imitation machines, whose PATH has only text tools and stand-ins. */
#include "tests/support/test.h"

#include <string.h>
#include <sys/stat.h>

static const char *new_machine(const char *name) {
    const char *folder = scratch_path(name);
    expect_exit(run_shell("mkdir '%s' && for tool in env fold grep sed tr; do "
                          "ln -s \"$(command -v $tool)\" '%s'; done",
                          folder, folder),
                0);
    return folder;
}

static void add_program(const char *machine, const char *name, const char *body) {
    const char *path = text_of("%s/%s", machine, name), *script = text_of("#!/bin/sh\n%s\n", body);
    write_file(path, script, strlen(script));
    assert_int_equal(chmod(path, 0700), 0);
}

/* Of what `make bitstream` needs, yosys was removed and fpga-icestorm was never there. */
static const char *debian_machine(const char *name, int user) {
    const char *machine = new_machine(name);
    add_program(machine, "id", text_of("echo %d", user));
    add_program(machine, "apt-get", "echo \"apt-get $*\"");
    add_program(machine, "dpkg-query",
                "printf '%s\\n' 'installed make-guile make (= 4.3), other' 'installed gcc' "
                "'installed libc6-dev' 'installed nextpnr-ice40' 'config-files yosys'");
    return machine;
}

static struct outcome install_on(const char *machine) {
    return run_program("env", text_of("PATH=%s", machine), "V=1", ".ci/packages", "bitstream");
}

static struct outcome install_quietly_on(const char *machine) {
    return run_program("env", text_of("PATH=%s", machine), "V=", ".ci/packages", "bitstream");
}

static void root_installs_only_what_is_missing(void **state) {
    (void)state;
    struct outcome outcome = install_on(debian_machine("root", 0));
    expect_exit(outcome, 0);
    expect_contains(outcome.out, "--no-install-recommends yosys fpga-icestorm\n");
}

static void names_the_packages_and_hides_apt(void **state) {
    (void)state;
    struct outcome outcome = install_quietly_on(debian_machine("quiet", 0));
    expect_exit(outcome, 0);
    expect_contains(outcome.out, "\n    yosys fpga-icestorm\nInstalling");
    assert_null(strstr(outcome.out, "apt-get -q"));
}

static void user_needs_sudo(void **state) {
    (void)state;
    const char *machine = debian_machine("user", 1000);
    struct outcome outcome = install_on(machine);
    expect_exit(outcome, 1);
    expect_contains(outcome.err, "apt-get install yosys fpga-icestorm");

    add_program(machine, "sudo", "echo \"sudo $*\"");
    outcome = install_on(machine);
    expect_exit(outcome, 0);
    expect_contains(outcome.out, "sudo apt-get -q update");
}

static void failed_installation_is_an_error(void **state) {
    (void)state;
    const char *machine = debian_machine("offline", 0);
    add_program(machine, "apt-get", "echo 'E: no network'; exit 100");
    expect_exit(install_on(machine), 100);
    struct outcome outcome = install_quietly_on(machine);
    expect_exit(outcome, 100);
    expect_contains(outcome.err, "E: no network");
}

static void other_systems_get_the_list(void **state) {
    (void)state;
    struct outcome outcome = install_on(new_machine("other"));
    expect_exit(outcome, 0);
    expect_contains(outcome.out, "nextpnr-ice40");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(root_installs_only_what_is_missing),
        cmocka_unit_test(names_the_packages_and_hides_apt),
        cmocka_unit_test(user_needs_sudo),
        cmocka_unit_test(failed_installation_is_an_error),
        cmocka_unit_test(other_systems_get_the_list),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

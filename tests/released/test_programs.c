/* What the released programs wrote still loads, and what they printed is still printed. */
#include "tests/released/signal.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

/* Later releases may add lines, but after these. */
static void saved_settings_load_and_read_back(void **state) {
    (void)state;
    const struct outcome outcome =
        run_program("backporch-sim", "--", "sh", "-ec",
                    "same() { backporch get | head -n $(wc -l <$1) | diff $1 -; };"
                    "cd " RELEASED "; same get-defaults.txt;"
                    "for file in get-ntsc.txt get-pal.txt get-defaults.txt; do "
                    "backporch set $(cat $file); same $file; done");
    expect_exit(outcome, 0);
}

/* A measurement may move a little. How far the output trails, and how often an event is counted
 * while lock is being found, are for each release to choose. */
static bool means_the_same(const char *path, const json_t *then, const json_t *now) {
    if (!json_is_number(then) || !json_is_number(now))
        return json_equal(then, now);
    const double before = json_number_value(then), change = json_number_value(now) - before;
    if (strstr(path, ".counters."))
        return json_is_integer(now);
    if (strstr(path, "store_lag_lines"))
        return fabs(change) < 16;
    if (strstr(path, "line"))
        return fabs(change) < 0.1;
    return fabs(change) < (strstr(path, "_mv") ? 8 : 1.5);
}

/* The place of the first value that `now` lacks or has changed, or NULL. */
static const char *first_change(const char *path, json_t *then, const json_t *now) {
    if (!json_is_object(then) || !json_is_object(now))
        return means_the_same(path, then, now) ? NULL : path;
    const char *key, *change;
    json_t *value;
    json_object_foreach(then, key, value) {
        if ((change = first_change(text_of("%s.%s", path, key), value, json_object_get(now, key))))
            return change;
    }
    return NULL;
}

static const char *change_from(const char *file, const char *status) {
    json_t *then = json_load_file(file, 0, NULL), *now = json_loads(status, 0, NULL);
    require(json_object_size(then) > 0 && now);
    const char *change = first_change("", then, now);
    json_decref(then);
    json_decref(now);
    return change ? change : "";
}

static void status_without_a_signal_keeps_its_keys_and_nulls(void **state) {
    (void)state;
    const char *status = run_shell("backporch-sim -- backporch status --json").out;
    assert_string_equal(change_from(RELEASED "status-no-signal.json", status), "");
    assert_string_equal(change_from(RELEASED "status-tbc.json", status), ".mode");
}

static void status_and_lines_keep_their_meaning(void **state) {
    (void)state;
    const char *lines = scratch_path("lines.csv");
    const char *status = run_shell("backporch-sim %s --set mode=tbc --fields 8 --status - "
                                   "--lines '%s'",
                                   signal_options(), lines)
                             .out;
    assert_string_equal(change_from(RELEASED "status-tbc.json", status), "");

    /* The last rows agree in their line, their empty columns and their time, which moves a little
     * with the generator's start. The error and the burst's time have an offset that is free. */
    char *then = read_file(RELEASED "lines.csv", NULL), *now = read_file(lines, NULL);
    assert_memory_equal(now, then, strcspn(then, "\n") + 1);
    for (char *row = strchr(then, '\n') + 1; *row; row = strchr(row, '\n') + 1) {
        char *end, *found = NULL;
        const char *start = text_of("\n%.*s", (int)strcspn(row, ",") + 1, row);
        for (char *at = now; (at = strstr(at, start)); at++)
            found = at + strlen(start);
        require(found);
        expect_within("sync_ns", strtod(found, &end), strtod(row + strlen(start) - 1, NULL), 3000);
        for (int column = 0; column < 2; column++) {
            require(end[0] == ',' && end[1] != ',');
            strtod(end + 1, &end);
        }
        assert_memory_equal(end, ",\n", 2);
    }
    free(then);
    free(now);
}

static void watch_keeps_its_keys_in_order(void **state) {
    (void)state;
    const char *keys = "| sed 's/=[^ ]*//g' | tr -d '\\n'";
    const char *then = run_shell("cat " RELEASED "watch.txt %s", keys).out;
    const char *now =
        run_shell("backporch-sim -- backporch watch --interval 0.05 --count 1 %s", keys).out;
    expect_contains(then, "lost_lines");
    assert_string_equal(text_of("%.*s", (int)strlen(then), now), then);
}

/* Each line of the file is a program or command, and an option of it; "=" ends one that takes a
 * value. */
static void every_option_is_still_taken(void **state) {
    (void)state;
    const struct outcome outcome =
        run_shell("while read -r line; do case $line in "
                  "*=) ${line%%=} 2>&1 | grep -q 'needs a value';; "
                  "*) $line --help >/dev/null;; esac && echo \"$line\"; "
                  "done <" RELEASED "options.txt | diff " RELEASED "options.txt -");
    expect_exit(outcome, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(saved_settings_load_and_read_back),
        cmocka_unit_test(status_without_a_signal_keeps_its_keys_and_nulls),
        cmocka_unit_test(status_and_lines_keep_their_meaning),
        cmocka_unit_test(watch_keeps_its_keys_in_order),
        cmocka_unit_test(every_option_is_still_taken),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

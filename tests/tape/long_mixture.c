/* A long tape with faults mixed at random. Output sync never breaks, and the picture comes back
 * whole after each spell. SEED in the environment plays other tapes. */
#include "sim/sources/faults.h"
#include "sim/sources/random.h"
#include "tests/tape/viewer.h"

#include <stdlib.h>
#include <string.h>

enum { SPELLS = 14, FAULTS_AT_ONCE = 3 };

/* Recovery is the time that is allowed after a cut. Two fields more hold a whole one. */
static const double longest_spell = 4, recovery_fields = 3, judged_fields = 2.2;

/* Those that act on the video. Sizes are drawn from the whole of each one's range. */
static const char *const kinds[] = {
    "flutter",       "jitter",        "head-switch",     "snow-band",
    "noise-bar",     "clogged-head",  "search",          "weak-sync",
    "soft-sync",     "missing-syncs", "weak-chroma",     "burst",
    "chroma-jitter", "monochrome",    "inverted-bursts", "copy-protection",
};

static void add_random_fault(struct source_options *options, uint64_t *random) {
    const char *name = kinds[random_bits(random) % COUNT_OF(kinds)];
    const struct source_fault *fault = source_faults;
    while (strcmp(fault->name, name) != 0)
        fault++;
    double size = fault->least + (fault->most - fault->least) * random_unit(random);
    fault->apply(options, size);
    print_message(" %s=%.0f", name, size);
}

/* Fills a spell of damage and the good stretch after it, and returns the field at which that ends.
 */
static double compose(struct source_options *spell, const struct source_options *good, double from,
                      uint64_t *random) {
    double to = from + 0.5 + (longest_spell - 0.5) * random_unit(random),
           chance = random_unit(random);
    spell[0] = spell[1] = *good;
    print_message("  fields %.1f to %.1f:", from, to);
    for (int i = 0; i < FAULTS_AT_ONCE; i++)
        add_random_fault(&spell[0], random);
    if (chance < 0.25) {
        spell[0].snow = (struct field_span){from + (to - from) * random_unit(random), to};
        print_message(" snow");
    } else if (chance < 0.5) {
        spell[0].erased = (struct field_span){from, to};
        print_message(" no-verticals");
    }
    if (random_unit(random) < 0.4) {
        spell[1].start_line += 1000 * random_unit(random);
        print_message(" edit");
    }
    print_message("\n");
    spell[0].next = &spell[1];
    spell[0].cut_field = to;
    spell[1].next = NULL;
    return to + recovery_fields + judged_fields;
}

static void recovers(const void *row) {
    static struct source_options tape[1 + 2 * SPELLS];
    const char *seed = getenv("SEED");
    uint64_t random = (seed ? strtoull(seed, NULL, 10) : 1) * STANDARD_COUNT +
                      (uint64_t)((const struct standard *)row - standards);
    tape[0] = damaged((enum standard_id)((const struct standard *)row - standards), "vhs,noise=44");
    tape[0].seed = random;
    double ends[SPELLS], from = 3;
    for (size_t i = 0; i < SPELLS; i++) {
        ends[i] = compose(&tape[2 * i + 1], &tape[2 * i], from, &random);
        tape[2 * i].next = &tape[2 * i + 1];
        tape[2 * i].cut_field = from;
        from = ends[i] + 0.2;
    }

    start_tape(&tape[0], NULL);
    trial_run_to(2);
    for (size_t i = 0; i < SPELLS; i++) {
        view_span((struct field_span){trial_now(), ends[i] - judged_fields});
        struct view view = view_span((struct field_span){trial_now(), ends[i]});
        expect_above("lines judged", (double)view.lines, 200);
        expect_none("lines spoilt after the spell", &view.spoilt);
        expect_below("luminance edges, ns rms", view.edge_ns, 8);
        expect_below("hue, degrees rms", view.hue_degrees, 3);
        expect_within("saturation", series_worst(&view.saturations, 1), 1, 0.1);
    }
}

int main(void) {
    add_case("mixture-ntsc", recovers, &standards[STANDARD_NTSC]);
    add_case("mixture-pal", recovers, &standards[STANDARD_PAL]);
    return run_cases();
}

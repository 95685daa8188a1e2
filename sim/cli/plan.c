#include "sim/cli/plan.h"

#include "sim/cli/test_source.h"

/* Some of a source's faults begin in its ninth field. */
enum { DEFAULT_FIELDS = 8, SOURCE_FIELDS = 16 };

uint64_t fields_to_run(const cli_options *options) {
    if (options->fields || (options->input.path && !options->input.loop))
        return options->fields;
    return options->source_norm ? SOURCE_FIELDS : DEFAULT_FIELDS;
}

bool foresee_scan(const cli_options *options, sim_scan *scan) {
    unsigned norm = BP_NORM_AUTO, progressive = 0;
    const bool chosen = find_choice(options, "norm", &norm) && norm != BP_NORM_AUTO;
    find_choice(options, "scan", &progressive);
    *scan = options->bypass ? (sim_scan){norm_of_source(&options->source),
                                         options->source.progressive_lines > 0}
                            : (sim_scan){(bp_norm)norm, progressive != 0};
    return options->bypass || (chosen && !options->command);
}

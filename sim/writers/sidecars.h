/* The two descriptions of a .tbc file that ld-decode's tools read: JSON for the older ones, and
 * SQLite for the newer. Fields are written as they come. */
#ifndef SIM_WRITERS_SIDECARS_H
#define SIM_WRITERS_SIDECARS_H

#include <sqlite3.h>

#include "host/util/output.h"

/* Places are in samples along a line, and levels in the file's codes. */
typedef struct {
    const char *json_name, *sqlite_name;
    double rate;
    int width, height;
    int burst_from, burst_to, picture_from, picture_to;
    int blanking, white;
} sim_tbc_system;

typedef struct {
    bool first;
    int phase_id;     /* its place in the colour sequence, from 1 */
    double burst_ire; /* peak */
} sim_tbc_field;

typedef struct {
    FILE *json;
    const char *database_name;
    sqlite3 *database;
    sqlite3_stmt *insert;
    int64_t fields;
    int problem; /* the database's first error */
} sim_sidecars;

/* `sidecars` starts zeroed, and is released whatever the result. */
bp_result sim_sidecars_start(sim_sidecars *sidecars, const bp_output *json,
                             const bp_output *database, bp_error *error);
void sim_sidecars_add(sim_sidecars *sidecars, const sim_tbc_field *field);
bp_result sim_sidecars_finish(sim_sidecars *sidecars, const sim_tbc_system *system, int black,
                              bp_error *error);
void sim_sidecars_release(sim_sidecars *sidecars);

#endif

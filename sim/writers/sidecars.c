#include "sim/writers/sidecars.h"

#include "host/util/error.h"
#include "host/util/json.h"

enum { FULL_CONFIDENCE = 100 };

/* The tools ask for every column by name, and for the tables that stay empty too. The file has a
 * temporary name until it is whole, so it needs no journal. */
#define OF_A_FIELD "capture_id INTEGER NOT NULL, field_id INTEGER NOT NULL, "
#define ONE_A_FIELD ", PRIMARY KEY (capture_id, field_id));"
static const char tables[] =
    "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA user_version = 1; BEGIN;"
    "CREATE TABLE capture (capture_id INTEGER PRIMARY KEY, system TEXT, decoder TEXT,"
    " video_sample_rate REAL, field_width INTEGER, field_height INTEGER,"
    " colour_burst_start INTEGER, colour_burst_end INTEGER, active_video_start INTEGER,"
    " active_video_end INTEGER, blanking_16b_ire INTEGER, black_16b_ire INTEGER,"
    " white_16b_ire INTEGER, number_of_sequential_fields INTEGER, is_mapped INTEGER,"
    " is_subcarrier_locked INTEGER, is_widescreen INTEGER, git_branch TEXT, git_commit TEXT,"
    " capture_notes TEXT);"
    "CREATE TABLE field_record (" OF_A_FIELD "is_first_field INTEGER, field_phase_id INTEGER,"
    " median_burst_ire REAL, sync_conf INTEGER, pad INTEGER, audio_samples INTEGER,"
    " decode_faults INTEGER, disk_loc REAL, file_loc INTEGER, efm_t_values INTEGER,"
    " ntsc_is_fm_code_data_valid INTEGER, ntsc_fm_code_data INTEGER, ntsc_field_flag INTEGER,"
    " ntsc_is_video_id_data_valid INTEGER, ntsc_video_id_data INTEGER,"
    " ntsc_white_flag INTEGER" ONE_A_FIELD
    "CREATE TABLE pcm_audio_parameters (capture_id INTEGER PRIMARY KEY, bits INTEGER,"
    " is_signed INTEGER, is_little_endian INTEGER, sample_rate REAL);"
    "CREATE TABLE drop_outs (" OF_A_FIELD "field_line INTEGER, startx INTEGER, endx INTEGER);"
    "CREATE TABLE vits_metrics (" OF_A_FIELD "w_snr REAL, b_psnr REAL" ONE_A_FIELD
    "CREATE TABLE closed_caption (" OF_A_FIELD "data0 INTEGER, data1 INTEGER" ONE_A_FIELD
    "CREATE TABLE vbi (" OF_A_FIELD "vbi0 INTEGER, vbi1 INTEGER, vbi2 INTEGER" ONE_A_FIELD
    "CREATE TABLE vitc (" OF_A_FIELD "vitc0 INTEGER, vitc1 INTEGER, vitc2 INTEGER, vitc3 INTEGER,"
    " vitc4 INTEGER, vitc5 INTEGER, vitc6 INTEGER, vitc7 INTEGER" ONE_A_FIELD;

static void note(sim_sidecars *sidecars, int outcome) {
    if (sidecars->problem == SQLITE_OK)
        sidecars->problem = outcome;
}

static bp_result database_result(const sim_sidecars *sidecars, bp_error *error) {
    if (sidecars->problem != SQLITE_OK)
        return bp_fail(error, BP_USAGE, "cannot write '%s': %s", sidecars->database_name,
                       sqlite3_errstr(sidecars->problem));
    return BP_OK;
}

static void write_json(const sim_sidecars *sidecars, json_t *value) {
    json_dumpf(value, sidecars->json, JSON_COMPACT | JSON_REAL_PRECISION(15));
    json_decref(value);
}

bp_result sim_sidecars_start(sim_sidecars *sidecars, const bp_output *json,
                             const bp_output *database, bp_error *error) {
    sidecars->json = json->file;
    fputs("{\"fields\":[", sidecars->json);

    sidecars->database_name = database->name;
    note(sidecars, sqlite3_open(*database->temporary ? database->temporary : database->name,
                                &sidecars->database));
    note(sidecars, sqlite3_exec(sidecars->database, tables, NULL, NULL, NULL));
    note(sidecars,
         sqlite3_prepare_v2(sidecars->database,
                            "INSERT INTO field_record (capture_id, field_id, is_first_field, "
                            "field_phase_id, median_burst_ire, sync_conf, pad) "
                            "VALUES (1, ?, ?, ?, ?, ?, 0)",
                            -1, &sidecars->insert, NULL));
    return database_result(sidecars, error);
}

void sim_sidecars_add(sim_sidecars *sidecars, const sim_tbc_field *field) {
    fputs(sidecars->fields ? ",\n" : "\n", sidecars->json);
    write_json(sidecars, json_pack("{sI sb si so si}", "seqNo", (json_int_t)sidecars->fields + 1,
                                   "isFirstField", field->first, "fieldPhaseID", field->phase_id,
                                   "medianBurstIRE", bp_json_number(field->burst_ire, 3),
                                   "syncConf", FULL_CONFIDENCE));

    sqlite3_bind_int64(sidecars->insert, 1, sidecars->fields++);
    sqlite3_bind_int(sidecars->insert, 2, field->first);
    sqlite3_bind_int(sidecars->insert, 3, field->phase_id);
    sqlite3_bind_double(sidecars->insert, 4, field->burst_ire);
    sqlite3_bind_int(sidecars->insert, 5, FULL_CONFIDENCE);
    sqlite3_step(sidecars->insert);
    note(sidecars, sqlite3_reset(sidecars->insert));
}

static void finish_json(const sim_sidecars *sidecars, const sim_tbc_system *system, int black) {
    fputs("\n],\"videoParameters\":", sidecars->json);
    write_json(sidecars,
               json_pack("{ss sf si si si si si si si si si sI sb sb sb}", "system",
                         system->json_name, "sampleRate", system->rate, "fieldWidth", system->width,
                         "fieldHeight", system->height, "colourBurstStart", system->burst_from,
                         "colourBurstEnd", system->burst_to, "activeVideoStart",
                         system->picture_from, "activeVideoEnd", system->picture_to,
                         "blanking16bIre", system->blanking, "black16bIre", black, "white16bIre",
                         system->white, "numberOfSequentialFields", (json_int_t)sidecars->fields,
                         "isMapped", false, "isSubcarrierLocked", false, "isWidescreen", false));
    fputs("}\n", sidecars->json);
}

/* The tools know two decoders. The other one stands for a pair of luma and chroma files. */
static void finish_database(sim_sidecars *sidecars, const sim_tbc_system *system, int black) {
    char *script = sqlite3_mprintf(
        "INSERT INTO capture VALUES (1, %Q, 'ld-decode', %.6f, %d, %d, %d, %d, %d, %d, %d, %d, %d, "
        "%lld, 0, 0, 0, NULL, NULL, 'backporch ' || %Q); COMMIT;",
        system->sqlite_name, system->rate, system->width, system->height, system->burst_from,
        system->burst_to, system->picture_from, system->picture_to, system->blanking, black,
        system->white, (long long)sidecars->fields, bp_version());
    note(sidecars,
         script ? sqlite3_exec(sidecars->database, script, NULL, NULL, NULL) : SQLITE_NOMEM);
    sqlite3_free(script);
}

bp_result sim_sidecars_finish(sim_sidecars *sidecars, const sim_tbc_system *system, int black,
                              bp_error *error) {
    finish_json(sidecars, system, black);
    finish_database(sidecars, system, black);
    sim_sidecars_release(sidecars);
    return database_result(sidecars, error);
}

void sim_sidecars_release(sim_sidecars *sidecars) {
    sqlite3_finalize(sidecars->insert);
    sqlite3_close(sidecars->database);
    sidecars->insert = NULL;
    sidecars->database = NULL;
}

#include "sim/files/sidecar.h"

#include <ctype.h>
#include <jansson.h>
#include <sqlite3.h>
#include <stdlib.h>
#include <string.h>

#include "host/util/error.h"
#include "sim/files/text.h"

static bool add_field(sim_sidecar *sidecar, bool is_first) {
    size_t count = sidecar->fields;
    if ((count & (count - 1)) == 0) { /* the room doubles at each power of two */
        bool *larger = realloc(sidecar->is_first, (2 * count + 1) * sizeof *larger);
        if (!larger)
            return false;
        sidecar->is_first = larger;
    }
    sidecar->is_first[sidecar->fields++] = is_first;
    return true;
}

/* ---- JSON. A long tape's sidecar would take a gigabyte as one tree, so the outer object and the
 * list of fields are walked here, and jansson parses one member at a time. ---- */

typedef struct {
    sim_text text;
    int next; /* an ASCII character, or EOF */
    unsigned long line;
    bool in_string, escaped;
} json_stream;

/* Nothing that is needed here lies outside ASCII. */
static int advance(json_stream *stream) {
    const int taken = stream->next;
    int64_t code = EOF;
    sim_text_character(&stream->text, &code, NULL);
    stream->next = code > SCHAR_MAX ? ' ' : (int)code;
    stream->line += taken == '\n';
    return taken;
}

static int peek(json_stream *stream) {
    while (isspace(stream->next))
        advance(stream);
    return stream->next;
}

static bool accept(json_stream *stream, int mark) {
    return peek(stream) == mark && advance(stream) == mark;
}

/* Gives jansson one character, so that it takes none beyond its value. The decoders are written in
 * Python, which writes NaN and Infinity where JSON has no such numbers. They become 0. */
static size_t supply(void *buffer, size_t size, void *context) {
    (void)size;
    json_stream *stream = context;
    int taken = advance(stream);
    if (!stream->in_string && (taken == 'N' || taken == 'I')) {
        while (isalpha(stream->next))
            advance(stream);
        taken = '0';
    }
    stream->in_string ^= taken == '"' && !stream->escaped;
    stream->escaped = taken == '\\' && !stream->escaped;
    *(char *)buffer = (char)taken;
    return taken != EOF;
}

static json_t *next_value(json_stream *stream) {
    int next = peek(stream);
    if (next == '{' || next == '[' || next == '"')
        return json_load_callback(supply, stream, JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK, NULL);
    /* jansson would read past the end of a bare word, and none is needed at this level. */
    while ((next = peek(stream)) != EOF && next != ',' && next != '}' && next != ']')
        advance(stream);
    return json_null();
}

static bool is_set(const json_t *flag) {
    return json_is_true(flag) || json_number_value(flag) != 0;
}

static int64_t size_of(const json_t *number) {
    const char *text = json_string_value(number);
    double value = text ? strtod(text, NULL) : json_number_value(number);
    return value > 0 && value < INT32_MAX ? (int64_t)value : 0;
}

static bool read_fields(json_stream *stream, sim_sidecar *sidecar) {
    if (!accept(stream, '['))
        return false;
    if (accept(stream, ']'))
        return true;
    do {
        json_t *field = next_value(stream);
        const json_t *flag = json_object_get(field, "isFirstField");
        bool added = flag && add_field(sidecar, is_set(flag));
        json_decref(field);
        if (!added)
            return false;
    } while (accept(stream, ','));
    return accept(stream, ']');
}

static bool read_member(json_stream *stream, const char *key, sim_sidecar *sidecar) {
    if (strcmp(key, "fields") == 0)
        return read_fields(stream, sidecar);
    json_t *value = next_value(stream);
    if (!value)
        return false;
    if (strcmp(key, "videoParameters") == 0) {
        sidecar->width = size_of(json_object_get(value, "fieldWidth"));
        sidecar->height = size_of(json_object_get(value, "fieldHeight"));
        sidecar->subcarrier_locked = is_set(json_object_get(value, "isSubcarrierLocked"));
    }
    json_decref(value);
    return true;
}

static bool read_object(json_stream *stream, sim_sidecar *sidecar) {
    if (!accept(stream, '{'))
        return false;
    do {
        json_t *key = next_value(stream);
        bool good = json_is_string(key) && accept(stream, ':') &&
                    read_member(stream, json_string_value(key), sidecar);
        json_decref(key);
        if (!good)
            return false;
    } while (accept(stream, ','));
    return accept(stream, '}');
}

static bp_result read_json(sim_file *file, sim_sidecar *sidecar, bp_error *error) {
    json_stream stream = {.next = ' ', .line = 1};
    BP_TRY(sim_text_start(&stream.text, file, error));
    if (read_object(&stream, sidecar))
        return BP_OK;
    return sim_file_fail(file, error, "the sidecar is %s at line %lu",
                         stream.next == EOF ? "truncated" : "not the JSON of a .tbc file",
                         stream.line);
}

bp_result sim_read_json_sidecar(const char *path, sim_sidecar *sidecar, bp_error *error) {
    sim_file file = {0};
    bp_result result = sim_file_open(&file, path, error);
    if (result == BP_OK)
        result = read_json(&file, sidecar, error);
    sim_file_close(&file);
    return result;
}

/* ---- SQLite ---- */

static bool query_capture(sqlite3 *database, sim_sidecar *sidecar) {
    sqlite3_stmt *row = NULL;
    sqlite3_prepare_v2(database,
                       "SELECT field_width, field_height, is_subcarrier_locked FROM capture "
                       "ORDER BY capture_id",
                       -1, &row, NULL);
    if (row && sqlite3_step(row) == SQLITE_ROW) {
        sidecar->width = sqlite3_column_int64(row, 0);
        sidecar->height = sqlite3_column_int64(row, 1);
        sidecar->subcarrier_locked = sqlite3_column_int(row, 2) != 0;
    }
    return row && sqlite3_finalize(row) == SQLITE_OK;
}

static bool query_fields(sqlite3 *database, sim_sidecar *sidecar) {
    sqlite3_stmt *row = NULL;
    sqlite3_prepare_v2(database,
                       "SELECT is_first_field FROM field_record WHERE capture_id = "
                       "(SELECT min(capture_id) FROM capture) ORDER BY field_id",
                       -1, &row, NULL);
    bool added = true;
    while (row && added && sqlite3_step(row) == SQLITE_ROW)
        added = add_field(sidecar, sqlite3_column_int(row, 0) != 0);
    return row && sqlite3_finalize(row) == SQLITE_OK && added;
}

bp_result sim_read_sqlite_sidecar(const char *path, sim_sidecar *sidecar, bp_error *error) {
    sqlite3 *database = NULL;
    bool good = sqlite3_open_v2(path, &database, SQLITE_OPEN_READONLY, NULL) == SQLITE_OK &&
                query_capture(database, sidecar) && query_fields(database, sidecar);
    if (!good)
        bp_explain(error, "%s: cannot read the sidecar: %s", path, sqlite3_errmsg(database));
    sqlite3_close(database);
    return good ? BP_OK : BP_USAGE;
}

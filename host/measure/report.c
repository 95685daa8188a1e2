/* A measurement as a table, and as JSON. */
#include "host/measure/measure.h"
#include "host/util/error.h"
#include "host/util/json.h"

#include <math.h>

static bool is_packet(unsigned quantity) {
    return quantity >= BP_MULTIBURST && quantity < BP_MULTIBURST + BP_PACKETS;
}

static void write_row(FILE *file, const bp_measurement *measurement, unsigned quantity) {
    const bp_quantity_facts *facts = bp_quantity_info(quantity);
    const bp_reading *reading = &measurement->readings[quantity];
    if (isnan(reading->value)) {
        if (!is_packet(quantity) || quantity == BP_MULTIBURST)
            fprintf(file, "%-21s%8s  %s\n", facts->label, "-", reading->note);
        return;
    }
    char label[48] = "", row[160] = "";
    bp_append(label, sizeof label, "%s", facts->label);
    if (is_packet(quantity))
        bp_append(label, sizeof label, ", %.1f MHz",
                  measurement->packet_mhz[quantity - BP_MULTIBURST]);
    bp_append(row, sizeof row, facts->is_signed ? "%-21s%+8.*f" : "%-21s%8.*f", label,
              facts->decimals, reading->value);
    if (isnan(reading->uncertainty))
        bp_append(row, sizeof row, " ± %-6s", "?");
    else
        bp_append(row, sizeof row, " ± %-6.*f", facts->decimals, reading->uncertainty);
    if (reading->line)
        fprintf(file, "%s%-5sline %u\n", row, facts->unit, reading->line);
    else if (reading->note)
        fprintf(file, "%s%-5s%s\n", row, facts->unit, reading->note);
    else
        fprintf(file, "%s%s\n", row, facts->unit);
}

void bp_write_measurement_text(FILE *file, const bp_measurement *measurement) {
    fprintf(file, "%-10s%s\n", "Norm", bp_norm_name(measurement->signal.norm));
    if (!measurement->line_count)
        fputs("No test lines were found. 'backporch set vits=on' sends them.\n", file);
    for (size_t i = 0; i < measurement->line_count; i++) {
        const bp_test_line *line = &measurement->lines[i];
        fprintf(file, "Line %-5u%s", line->number, line->contents);
        if (line->frames)
            fprintf(file, "; %u of %u frames averaged", line->frames, measurement->frames);
        fputc('\n', file);
    }
    fputc('\n', file);
    for (unsigned quantity = 0; quantity < BP_QUANTITIES; quantity++)
        write_row(file, measurement, quantity);
}

/* The packets share one key, as an array. */
static void put_number(json_t *object, const bp_measurement *measurement, unsigned quantity,
                       double number) {
    const bp_quantity_facts *facts = bp_quantity_info(quantity);
    json_t *value = bp_json_number(number, facts->decimals);
    if (!is_packet(quantity) || isnan(measurement->readings[BP_MULTIBURST].value)) {
        json_object_set_new(object, facts->key, value);
        return;
    }
    if (quantity == BP_MULTIBURST)
        json_object_set_new(object, facts->key, json_array());
    json_array_append_new(json_object_get(object, facts->key), value);
}

static json_t *packet_frequencies(const bp_measurement *measurement) {
    if (isnan(measurement->readings[BP_MULTIBURST].value))
        return json_null();
    json_t *list = json_array();
    for (int i = 0; i < BP_PACKETS; i++)
        json_array_append_new(list, bp_json_number(measurement->packet_mhz[i], 2));
    return list;
}

void bp_write_measurement_json(FILE *file, const bp_measurement *measurement) {
    json_t *root = json_pack("{s:s, s:i}", "norm", bp_norm_name(measurement->signal.norm), "frames",
                             (int)measurement->frames);
    json_t *uncertainties = json_object(), *notes = json_object(), *lines = json_array();
    for (unsigned quantity = 0; quantity < BP_QUANTITIES; quantity++) {
        const bp_reading *reading = &measurement->readings[quantity];
        put_number(root, measurement, quantity, reading->value);
        put_number(uncertainties, measurement, quantity, reading->uncertainty);
        if (reading->note)
            json_object_set_new(notes, bp_quantity_info(quantity)->key, json_string(reading->note));
    }
    for (size_t i = 0; i < measurement->line_count; i++) {
        const bp_test_line *line = &measurement->lines[i];
        json_array_append_new(lines,
                              json_pack("{s:i, s:s, s:i}", "line", (int)line->number, "contents",
                                        line->contents, "frames", (int)line->frames));
    }
    json_object_set_new(root, "multiburst_mhz", packet_frequencies(measurement));
    json_object_set_new(root, "uncertainty", uncertainties);
    json_object_set_new(root, "notes", notes);
    json_object_set_new(root, "lines", lines);
    bp_json_write(file, root);
}

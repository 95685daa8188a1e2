# The file readers and writers.

files/test_sound_out.long = wav_beyond_4_gib_is_rf64
files/test_y4m.long       = bars_have_their_codes_in_the_other_norms the_fields_interleave*

# ---- The CSV fuzzer

TEST_MAINS   += tests/files/fuzz_csv.c
FUZZ_SECONDS ?= 60

$(BUILD)/fuzz/csv: tests/files/fuzz_csv.c $(wildcard sim/files/*.[ch]) host/util/error.c \
                   host/util/names.c host/control/norms.c
	@.ci/packages fuzz
	@mkdir -p $@-corpus
	clang -std=c11 $(DEFINES) $(INCLUDES) -O1 -g $(SANITIZE) -fsanitize=fuzzer $(filter %.c,$^) \
	    $(SIM_LDLIBS) -o $@

.PHONY: fuzz fuzz-csv
fuzz: fuzz-csv
fuzz-csv: $(BUILD)/fuzz/csv
	$< -max_total_time=$(FUZZ_SECONDS) -timeout=10 -dict=tests/files/csv.dict \
	    -artifact_prefix=$<- $<-corpus

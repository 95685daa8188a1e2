# Programs that run during the build: the sequencer's compiler and the table maker.

SEQC         := $(BUILD)/seqc
SEQC_SOURCES := $(wildcard tools/seqc/*.c)

$(SEQC): $(SEQC_SOURCES:%.c=$(BUILD)/obj/%.o)
	$(CC) $(LDFLAGS) $^ -lm -o $@

$(BUILD)/san/seqc: $(SEQC_SOURCES:%.c=$(BUILD)/san/%.o)
	$(CC) $(SANITIZE) $(LDFLAGS) $^ -lm -o $@

$(BUILD)/make_tables: $(BUILD)/obj/tools/make_tables.o
	$(CC) $(LDFLAGS) $^ -lm -o $@

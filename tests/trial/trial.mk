# Trials and their scoring, shared by every test of the gateware and by the benchmark.

TRIAL_SOURCES := $(filter-out tests/trial/test_%,$(wildcard tests/trial/*.c))
TRIAL_SAN_LIB := $(BUILD)/san/libtrial.a
TEST_LIBS     := $(TRIAL_SAN_LIB) $(TEST_LIBS)

$(TRIAL_SAN_LIB): $(TRIAL_SOURCES:%.c=$(BUILD)/san/%.o)
	rm -f $@ && $(AR) rcs $@ $^

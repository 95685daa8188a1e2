# What the host's tests need, and the frame fuzzer.

host/test_usage.needs    = $(BUILD)/backporch $(BUILD)/san/backporch $(BUILD)/reference
host/test_commands.needs = $(BUILD)/san/backporch $(BUILD)/backporch-sim $(BUILD)/backporch-usb.so
host/test_manuals.needs  = $(BUILD)/backporch $(BUILD)/backporch-sim $(MAN_PAGES)
host/test_install.needs  = installable

TEST_MAINS   += tests/host/fuzz_frames.c
FUZZ_SECONDS ?= 60

$(BUILD)/fuzz/frames: tests/host/fuzz_frames.c $(filter-out host/display/%,$(HOST_SOURCES))
	@.ci/packages fuzz
	@mkdir -p $@-corpus
	clang -std=c11 $(DEFINES) $(INCLUDES) -O1 -g $(SANITIZE) -fsanitize=fuzzer $^ $(HOST_LDLIBS) -o $@

.PHONY: fuzz fuzz-frames
fuzz: fuzz-frames
fuzz-frames: $(BUILD)/fuzz/frames
	$< -max_total_time=$(FUZZ_SECONDS) -timeout=10 -artifact_prefix=$<- $<-corpus

host/test_commands.long = selftest_passes* an_interrupted* a_capture_*

frame/test_slips.long   = every_other_norm* so_do_they* the_longest* wander* progressive_fields*
frame/test_loss.long    = a_gap_leaves* no_edit* snow_over* a_fixed_norm* auto_changes* a_clogged* trim* \
                          dropouts*
frame/test_content.long = teletext* hue_and* a_monochrome*
frame/test_images.long  = a_save_does*
frame/test_images.needs = $(BUILD)/backporch-sim

# The sanitizers would make the minute three times as slow.
TEST_MAINS  += tests/frame/minute.c
LONG_CHECKS += frame/minute
SLOW_TESTS  += frame/minute
frame/minute.needs   = $(BUILD)/frame-minute
frame/minute.command = $(BUILD)/frame-minute
frame/minute.seconds = 2400

MINUTE_SOURCES := $(addprefix tests/,frame/minute.c frame/viewer.c trial/trial.c trial/dump.c \
                                     support/expect.c)

$(BUILD)/frame-minute: $(MINUTE_SOURCES:%.c=$(BUILD)/obj/%.o) $(SIM_LIB) $(HOST_LIB) $(CORE_LIB)
	$(CC) $(LDFLAGS) $^ -lcmocka $(SIM_LDLIBS) $(HOST_LDLIBS) $(CORE_LDLIBS) -lm -o $@

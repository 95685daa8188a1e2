# backporch-sim with a piece of wire for an FPGA, to test the virtual FT2232H by itself.
TEST_MAINS += tests/link/echo_board.c
ECHO_BOARD := $(BUILD)/tests/link/echo-board

$(ECHO_BOARD): $(BUILD)/san/tests/link/echo_board.o $(SIM_SAN_LIB) $(HOST_SAN_LIB) | $(USB_PRELOAD)
	@mkdir -p $(@D)
	$(CC) $(SANITIZE) $(LDFLAGS) $^ -o $@

# Only a sanitized program can load this one.
$(BUILD)/tests/link/sanitized-usb.so: $(USB_PRELOAD_SOURCES:%.c=$(BUILD)/san/%.o)
	@mkdir -p $(@D)
	$(CC) $(SANITIZE) $(LDFLAGS) -shared $^ -pthread -o $@

link/test_libftdi.needs = $(ECHO_BOARD) $(BUILD)/tests/link/sanitized-usb.so
link/test_command.needs = $(ECHO_BOARD)
link/test_iceprog.needs = $(ECHO_BOARD)

LINK_PROGRAMS := $(BUILD)/backporch-sim $(BUILD)/san/backporch

link/test_discovery.needs = $(LINK_PROGRAMS) $(BUILD)/san/backporch-sim
link/test_faults.needs    = $(LINK_PROGRAMS)
link/test_overrun.needs   = $(LINK_PROGRAMS)
link/test_damage.needs    = $(LINK_PROGRAMS)
link/test_flash.needs     = $(LINK_PROGRAMS) $(BUILD)/backporch $(BUILD)/backporch.bin
link/test_gateware.needs  = $(BUILD)/programs.bin
link/test_flash.long      = make_flash_fails* failures_* only_a_board* saved_* the_programmer*
link/test_overrun.long    = watch_* errors_loses*
link/test_faults.long     = clean_link* board_recovers* settings_arrive*

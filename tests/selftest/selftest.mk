# The self-test on a simulator whose DSPs and RAMs can be damaged.

DAMAGED_SIM := $(BUILD)/damaged/build/backporch-sim

$(DAMAGED_SIM): tests/selftest/build-damaged tests/selftest/stuck_bit.vh $(BUILD)/backporch-sim
	tests/selftest/build-damaged $(BUILD)/damaged

selftest/long_stuck_bits.needs = $(DAMAGED_SIM) $(BUILD)/backporch

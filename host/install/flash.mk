# make flash. DEVICE chooses among boards, as -d does for backporch or for iceprog.

.PHONY: flash
flash:
	@.ci/packages $@
	@$(MAKE) --no-print-directory -j$(JOBS) $(BUILD)/backporch $(BUILD)/backporch.bin
	host/install/flash-with-iceprog $(BUILD)/backporch $(BUILD)/backporch.bin '$(DEVICE)'

# The manual's commands run make, so all that they could build is built first.

manual/test_commands.quick = bad-commands docs/guides/set-up-a-crt.md
manual/test_commands.needs = all installable \
                             $(if $(filter test-long,$(SUITE)),$(BUILD)/backporch-demo $(BUILD)/backporch.bin)

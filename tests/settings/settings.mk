settings/test_commands.needs = $(BUILD)/san/backporch-sim $(BUILD)/backporch $(BUILD)/backporch.bin
settings/test_saving.long = every_* *_in_any_mode
settings/test_power_loss.long = at_every_*
settings/test_button.long = slow_*

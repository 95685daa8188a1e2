sim/test_cli.needs = $(BUILD)/san/backporch-sim $(BUILD)/backporch
sim/test_halves.long = insert generate change-of-image

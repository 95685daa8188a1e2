measure/test_command.needs = $(BUILD)/backporch-sim $(BUILD)/san/backporch

# The cases that belong to `make test`; the rest are in `make test-long`.
measure/test_command.quick = two_frames* bad_requests*

measure/test_command.needs = $(BUILD)/backporch-sim $(BUILD)/san/backporch

# The cases that belong to `make test`; the rest are in `make test-long`.
measure/test_command.quick = two_frames* bad_requests*
measure/test_vits.quick    = generated_in_ntsc* inserted_into_passing_ntsc the_*

processing/test_virs_meter.needs = $(BUILD)/backporch-sim

# The cases that belong to `make test-long`, or the few that do not.
processing/test_controls.quick   = tbc_pal:?each* insert_ntsc:?extremes* tbc_ntsc:?neutral* insert_delay*
processing/test_correction.quick = corrects_everything_too_high
processing/test_insertion.long   = generate:* tbc:* if_absent* *off_frequency virs_has_no_meaning*
processing/test_virs_meter.long  = is_not_fooled

processing/test_virs_meter.needs = $(BUILD)/backporch-sim

# The cases that belong to `make test-long`, or the few that do not.
processing/test_controls.quick   = tbc_pal:?each* insert_ntsc:?extremes*
processing/test_correction.quick = corrects_everything_too_high
processing/test_insertion.quick  = hacktv* *own_burst *link_is_busy no_burst*
processing/test_clamp.quick      = insert:?hum* tbc:?bounce*
processing/test_virs_meter.long  = is_not_fooled

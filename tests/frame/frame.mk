frame/test_slips.long  = every_other_norm* so_do_they* the_longest* wander* progressive_fields*
frame/test_loss.long   = a_gap_leaves* no_edit* snow_over* a_fixed_norm* auto_changes*
frame/test_images.long = a_save_does*
frame/test_images.needs = $(BUILD)/backporch-sim
frame/long_minute.seconds = 2400

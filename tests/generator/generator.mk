# The cases that belong to `make test-long`, or the few that do not.

generator/test_changes.long = norm_changes* colour_frame* timing_and_scan*
generator/test_norms.quick  = ntsc:?b* pal:?b* secam:?bars
generator/test_panel.long   = button_steps* lock_led*
generator/test_scan.quick   = progressive_ntsc
generator/test_patterns.long = pal* ntsc-j*

# The cases that belong to `make test-long`, or the few that do not.

generator/test_changes.long = norm_changes* colour_frame*
generator/test_norms.quick  = *bars ntsc:?blanking pal:?blanking secam_without*
generator/test_panel.long   = button_steps*
generator/test_scan.quick   = progressive_ntsc progressive_pal

# One case of each kind is quick. The sweeps belong to `make test-long`.

tape/test_picture.quick = viewer ntsc-jitter-50 pal-flutter pal-worn-tape ntsc-head-switch-30 \
                          pal-snow-band-52 ntsc-clogged-head ntsc-search-short pal-inverted-bursts \
                          ntsc-chroma-25-percent atari-257-and-259 zx81-no-porches amiga
tape/test_colour.quick  = killer-closes teletext-pal
tape/test_level.quick   = agc-50 agc-200-pal
tape/test_rival.quick   = rival-ntsc
tape/test_gap.quick     = fast-ntsc

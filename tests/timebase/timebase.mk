# One case of each kind is quick. The sweeps belong to `make test-long`.

timebase/test_corrector.quick = disc-ntsc disc-pal-pilot sync-secam tape-ntsc tape-pal data-ntsc
timebase/test_detector.quick  = clean-ntsc pal-40 pilot-40 drift-ntsc gate-ntsc sync-vcr
timebase/test_store.quick     = loss cut

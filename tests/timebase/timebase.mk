# One case of each kind is quick. The sweeps belong to `make test-long`.

timebase/test_corrector.quick = disc-ntsc sync-secam tape-ntsc tape-pal
timebase/test_detector.quick  = clean-ntsc pilot-40 drift-ntsc sync-vcr
timebase/test_store.quick     = loss

# One case of each kind is quick. The sweeps belong to `make test-long`.

receiver/test_lock.quick    = noise-15-pal impulses-in-noise erased false-broad vcr nes
receiver/test_acquire.quick = start-after-vertical start-pal-mid-field cut-ntsc-to-pal v-misses-1
receiver/test_genlock.quick = ntsc-fast pal-slow
receiver/test_norms.quick   = secam tape-ntsc hacktv-pal-m
receiver/test_secam.quick   = bottles-alone reversed-porch-alone killer-monochrome

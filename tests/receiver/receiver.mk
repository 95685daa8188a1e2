# One case of each kind is quick. The sweeps belong to `make test-long`.

receiver/test_lock.quick    = white noise-15-pal impulses-in-noise erased false-broad-pal vcr nes \
                              copy-protected
receiver/test_acquire.quick = start-after-vertical start-pal-mid-field cut cut-ntsc-to-pal \
                              v-misses-1 noise-only-35
receiver/test_genlock.quick = ntsc-fast pal-slow offset-early
receiver/test_norms.quick   = secam tape-ntsc tape-pal hacktv-pal-m
receiver/test_secam.quick   = bottles-alone porch-alone reversed killer-monochrome

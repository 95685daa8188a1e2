# backporch. Each folder's rules are in its own .mk file; README.md lists the targets.

VERSION := 0.1.0
BUILD   ?= build
PREFIX  ?= /usr/local

CFLAGS   ?= -O2 -g
WARNINGS := -std=c11 -Wall -Wextra -Wconversion -Werror
DEFINES  := -D_GNU_SOURCE -DBACKPORCH_VERSION='"$(VERSION)"'
# Includes are written from the top of the tree. The .mk files add their libraries' flags.
INCLUDES  = -I. -I$(BUILD)
SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
JOBS     := $(shell getconf _NPROCESSORS_ONLN)

.PHONY: all sim test test-long lint clean
.DELETE_ON_ERROR:
.SECONDARY:

all:

-include rtl/rtl.mk host/host.mk sim/sim.mk pcb/pcb.mk tests/tests.mk

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(WARNINGS) $(DEFINES) $(INCLUDES) $(CPPFLAGS) $(CFLAGS) -fPIC -MMD -MP -c $< -o $@

$(BUILD)/san/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(WARNINGS) $(DEFINES) $(INCLUDES) $(CPPFLAGS) $(CFLAGS) $(SANITIZE) -fPIC -MMD -MP -c $< -o $@

-include $(shell find $(BUILD)/obj $(BUILD)/san -name '*.d' 2>/dev/null)

# A second make reads the flags of the libraries that the first has just installed.
sim test test-long lint:
	@.ci/packages $@
	@$(MAKE) --no-print-directory -j$(JOBS) run-$@

clean:
	rm -rf $(BUILD)

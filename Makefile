# backporch. Each folder's rules are in its own .mk file; `make help` lists the targets.

VERSION := 0.1.0
BUILD   ?= build$(if $(WAVES),/waves)
PREFIX  ?= /usr/local

CFLAGS   ?= -O2 -g
WARNINGS := -std=c11 -Wall -Wextra -Wconversion -Werror
DEFINES  := -D_GNU_SOURCE -DBACKPORCH_VERSION='"$(VERSION)"'
# Includes are written from the top of the tree. The .mk files add their libraries' flags.
INCLUDES  = -I. -I$(BUILD)
SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
JOBS     := $(shell getconf _NPROCESSORS_ONLN)

# The build names its steps. V=1 shows the commands instead, and make -s shows neither.
# $(call step,TEXT) in a recipe prints that text, once however many recipes have it.
ifneq ($(V),1)
.SILENT:
ifeq ($(findstring s,$(firstword -$(MAKEFLAGS))),)
step = $(call print_once,printed.$(subst $() ,_,$(1)),$(1))
print_once = $(if $($(1)),,$(eval $(1) := yes)$(info $(2)))
endif
endif

.PHONY: all sim test test-long lint clean help
.DELETE_ON_ERROR:
.SECONDARY:

all:

-include rtl/rtl.mk host/host.mk sim/sim.mk pcb/pcb.mk tests/tests.mk

$(BUILD)/obj/%.o: %.c
	$(call step,Compiling $(<D))
	@mkdir -p $(@D)
	$(CC) $(WARNINGS) $(DEFINES) $(INCLUDES) $(CPPFLAGS) $(CFLAGS) -fPIC -MMD -MP -c $< -o $@

$(BUILD)/san/%.o: %.c
	$(call step,Compiling $(<D) with sanitizers)
	@mkdir -p $(@D)
	$(CC) $(WARNINGS) $(DEFINES) $(INCLUDES) $(CPPFLAGS) $(CFLAGS) $(SANITIZE) -fPIC -MMD -MP -c $< -o $@

-include $(shell find $(BUILD)/obj $(BUILD)/san -name '*.d' 2>/dev/null)

# A second make reads the flags of the libraries that the first has just installed.
sim test test-long lint:
	@.ci/packages $@
	@$(MAKE) --no-print-directory -j$(JOBS) run-$@

clean:
	rm -rf $(BUILD)

help:
	@cat docs/make-help.txt

# Tests and linters.
#
#   make test                     the quick tests
#   make test-long                the slow ones; it takes the same options
#   make test ONLY='link files'   the tests with one of these words in their name
#   make test CASE='pal*'         of those, the cases whose names match, quick or slow
#   make test V=1                 also show the measured values, which are in build/results/
#
# Each tests/SUBJECT/test_WHAT.c is a cmocka program named SUBJECT/test_WHAT. It is linked, under
# the sanitizers, with the other C files of its folder, tests/support/ and both libraries.
# A tests/SUBJECT/long_WHAT.c is the same, but belongs to `make test-long`.
# A tests/SUBJECT/*.mk file may add:
#
#   NAME.long = PATTERN...        the cases of a test_ program that belong to `make test-long`;
#                                 * and ? are as in the shell, and ? also stands for a space
#   NAME.quick = PATTERN...       or else the few cases that do not
#   CHECKS += NAME                a test that is a command: exit 0 passes and 77 skips
#   LONG_CHECKS += NAME           the same for `make test-long`
#   NAME.command = ...
#   NAME.needs = ...              what to build before a check or a program runs
#   NAME.seconds = ...            its time-out, if not TEST_SECONDS
#   SLOW_TESTS += NAME            a check that takes many minutes, and so should start first
#   TEST_MAINS += FILE.c          a C file with its own main, to be kept out of the programs

TEST_SECONDS ?= 900
RESULTS      := $(BUILD)/results$(if $(filter test-long,$(SUITE)),/long)
TEST_LIBS     = $(BUILD)/san/libtestsupport.a $(SIM_SAN_LIB) $(HOST_SAN_LIB) $(CORE_SAN_LIB)
TEST_LDLIBS   = -Wl,--wrap=_cmocka_run_group_tests -lcmocka $(SIM_LDLIBS) $(HOST_LDLIBS) $(CORE_LDLIBS) -lm

-include $(wildcard tests/*/*.mk)

TEST_SOURCES  := $(sort $(wildcard tests/*/test_*.c tests/*/long_*.c))
TEST_PROGRAMS := $(TEST_SOURCES:tests/%.c=%)
LONG_PROGRAMS := $(patsubst tests/%.c,%,$(sort $(wildcard tests/*/long_*.c)))
long_cases     = $(strip $(if $($(1).quick),* $(addprefix !,$($(1).quick))) $($(1).long))
test.names      := $(filter-out $(LONG_PROGRAMS),$(TEST_PROGRAMS)) $(CHECKS)
test-long.names := $(LONG_PROGRAMS) $(LONG_CHECKS) \
                   $(foreach name,$(TEST_PROGRAMS),$(if $(call long_cases,$(name)),$(name)))

is_chosen      = $(if $(ONLY),$(strip $(foreach word,$(ONLY),$(findstring $(word),$(1)))),yes)
slow_first     = $(filter $(SLOW_TESTS),$(1)) $(filter-out $(SLOW_TESTS),$(1))
CHOSEN_TESTS  := $(foreach name,$(call slow_first,$($(SUITE).names)),$(if $(call is_chosen,$(name)),$(name)))

sanitized      = $(patsubst %.c,$(BUILD)/san/%.o,$(1))
test_helpers   = $(filter-out $(TEST_SOURCES) $(TEST_MAINS),$(wildcard tests/$(dir $(1))*.c))
run_test       = BACKPORCH_BUILD=$(BUILD) V=$(V) SUITE=$(SUITE) LONG_CASES='$(call long_cases,$(2))' \
                 tests/runner $(1) $(RESULTS) $(2) $(or $($(2).seconds),$(TEST_SECONDS))

$(BUILD)/san/libtestsupport.a: $(call sanitized,$(wildcard tests/support/*.c))
	rm -f $@ && $(AR) rcs $@ $^

$(call sanitized,$(wildcard tests/*/*.c)): | $(GENERATED_HEADERS)

# On kernels with 32 bits of address randomisation, gcc 12's AddressSanitizer crashes at random
# in a position-independent program.
$(BUILD)/tests/%: private LDFLAGS += -no-pie
$(BUILD)/san/backporch $(BUILD)/san/backporch-sim: private LDFLAGS += -no-pie

define program_rules
$(BUILD)/tests/$(1): $(call sanitized,tests/$(1).c $(call test_helpers,$(1))) $(TEST_LIBS)
	@mkdir -p $$(@D)
	$$(CC) $$(SANITIZE) $$(LDFLAGS) $$^ $$(TEST_LDLIBS) -o $$@

$(RESULTS)/$(1).counts: $(BUILD)/tests/$(1) $($(1).needs)
	@$$(call run_test,cmocka,$(1)) $$<
endef

define check_rules
$(RESULTS)/$(1).counts: $($(1).needs)
	@$$(call run_test,check,$(1)) sh -c '$$(subst ','\'',$$($(1).command))'
endef

$(foreach name,$(TEST_PROGRAMS),$(eval $(call program_rules,$(name))))
$(foreach name,$(CHECKS) $(LONG_CHECKS),$(eval $(call check_rules,$(name))))

.PHONY: run-test run-test-long run-suite list-tests run-lint lint-format lint-tidy lint-rtl

run-test run-test-long:
	@$(MAKE) --no-print-directory run-suite SUITE=$(@:run-%=%)

# The inner make goes on past a test that does not build; the total counts that as a failure.
# It would leave a test that is still being built until last, so the slow ones are built first.
run-suite: FIRST = $(foreach name,$(filter $(SLOW_TESTS),$(CHOSEN_TESTS)),$($(name).needs))
run-suite: COUNTS = $(CHOSEN_TESTS:%=$(RESULTS)/%.counts)
run-suite:
	@rm -f $(COUNTS)
	@$(if $(strip $(FIRST)),$(MAKE) --no-print-directory -s -k $(FIRST) || true)
	@$(if $(COUNTS),$(MAKE) --no-print-directory -s -k $(COUNTS) || true)
	@tests/runner total $(RESULTS) $(CHOSEN_TESTS)

list-tests:
	@printf 'test       %s\n' $(test.names)
	@printf 'test-long  %s\n' $(test-long.names)

C_FILES := $(sort $(shell find $(wildcard host sim tests tools) -name '*.[ch]'))

run-lint: lint-format lint-tidy lint-rtl

lint-format:
	@clang-format --dry-run --Werror $(C_FILES)

# `make lint-tidy ONLY=sim/usb` checks the files with that in their path.
lint-tidy: $(foreach file,$(filter %.c,$(C_FILES)),\
             $(if $(call is_chosen,$(file)),$(BUILD)/lint/$(file:.c=.ok)))

$(BUILD)/lint/%.ok: %.c .clang-tidy | $(GENERATED_HEADERS)
	@mkdir -p $(@D)
	@echo clang-tidy $<
	@$(CC) $(DEFINES) $(INCLUDES) $(CPPFLAGS) -MM -MP -MT $@ -MF $(@:.ok=.d) $<
	@clang-tidy --quiet $< -- -std=c11 $(DEFINES) $(INCLUDES) $(CPPFLAGS) -fno-caret-diagnostics
	@touch $@

-include $(shell find $(BUILD)/lint -name '*.d' 2>/dev/null)

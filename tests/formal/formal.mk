# The proofs. tests/formal/prove says what each consists of.

PROOFS := pulse_chain field_dividers vertical_countdown command_parser line_store frame_store \
          psram_port

field_dividers.sources     := $(addprefix rtl/generator/,jk.v jk_divider.v field_dividers.v)
pulse_chain.sources        := $(field_dividers.sources) \
                              $(addprefix rtl/generator/,line_dividers.v pulse_chain.v)
vertical_countdown.sources := rtl/receiver/vertical_countdown.v
command_parser.sources     := rtl/link/command_parser.v
line_store.sources         := $(TABLES) $(addprefix rtl/timebase/,line_store.v interpolator.v) \
                              rtl/memory/rom.v \
                              $(addprefix rtl/board/generic/,multiplier_pair.v single_port_ram.v)
frame_store.sources        := $(addprefix rtl/frame/,frame_store.v psram_bus.v field_guard.v half_band.v)
psram_port.sources         := rtl/frame/psram_port.v

pulse_chain.method        := induction
field_dividers.method     := induction
vertical_countdown.method := pdr
command_parser.method     := induction
line_store.method         := induction
frame_store.method        := pdr
psram_port.method         := pdr

define proof_rules
CHECKS += formal/$(1)
formal/$(1).needs   = $($(1).sources)
formal/$(1).command = tests/formal/prove $(BUILD)/formal $(1) $($(1).method) $($(1).sources)

lint-proofs:: $($(1).sources)
	$(VERILATE) --lint-only -Wall --top-module $(1)_proof $$^ tests/formal/$(1)_proof.v
endef

$(foreach name,$(PROOFS),$(eval $(call proof_rules,$(name))))

CHECKS += formal/arithmetic_map
formal/arithmetic_map.command = tests/formal/prove-map $(BUILD)/formal

lint-proofs::
	$(VERILATE) --lint-only -Wall --top-module comparisons tests/formal/comparisons.v

.PHONY: formal lint-proofs
run-lint: lint-proofs

formal:
	@$(MAKE) --no-print-directory test ONLY=formal/ V=1

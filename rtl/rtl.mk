# The gateware: its tables and programs, the Verilated core, and the bitstream.

include tools/tools.mk

RTL_SOURCES   := $(sort $(wildcard rtl/*.v) $(filter-out rtl/board/%,$(wildcard rtl/*/*.v)))
RTL_HEADERS   := $(wildcard rtl/*.vh rtl/*/*.vh)
RTL_INCLUDES  := -Irtl -Irtl/generator
RTL_PROGRAMS  := $(BUILD)/constants.seq $(sort $(wildcard rtl/*.seq rtl/*/*.seq))
GENERIC_BOARD := $(sort $(wildcard rtl/board/generic/*.v))
ICE40_BOARD   := $(sort $(wildcard rtl/board/ice40/*.v))
TABLES        := $(BUILD)/tables.vh

$(TABLES): $(BUILD)/make_tables
	$< >$@

$(BUILD)/constants.seq: tools/constants.awk rtl/ports.vh rtl/delays.vh
	@mkdir -p $(@D)
	awk -f $^ >$@

# The flash has a slot of 128 KiB for each image: the bitstream, and then its program.
PROGRAM_AT := 0x1a000

# $(call program_rules_of,FOLDER,ADDRESS,PROGRAMS,VARIABLE) compiles a program for that address in
# the flash, with the options in that variable. programs.vh goes into the gateware, programs.bin into
# the flash and programs.h into the simulator.
define program_rules_of
$(addprefix $(1)/programs.,vh bin h txt) &: $(SEQC) $(3) rtl/rtl.mk
	@mkdir -p $(1)
	$(SEQC) $$($(4)) --flash-address $(2) --verilog $(1)/programs.vh --program $(1)/programs.bin \
	    --header $(1)/programs.h --listing $(1)/programs.txt $(3)
endef

$(eval $(call program_rules_of,$(BUILD),$(PROGRAM_AT),$(RTL_PROGRAMS)))

# ---- Simulation

CORE_LIB     := $(BUILD)/core/libcore.a
CORE_LDLIBS  := -lstdc++ -lm -pthread -latomic
# Packing the small registers into vectors only slows the model.
CORE_OPTIMISE := -O2 -fno-tree-vectorize -fno-semantic-interposition
CORE_SOURCES := $(TABLES) $(BUILD)/programs.vh $(RTL_SOURCES) $(GENERIC_BOARD)
VERILATE     := verilator $(RTL_INCLUDES) --default-language 1364-2005 --top-module backporch_core

# The tests' core also checks the modules' contracts.
CORE_SAN_LIB := $(BUILD)/san/core/libcore.a
$(CORE_SAN_LIB): private CONTRACTS := -DCONTRACTS

$(CORE_LIB) $(CORE_SAN_LIB): $(CORE_SOURCES) $(RTL_HEADERS)
	@mkdir -p $(@D)
	$(call step,Compiling the gateware for the simulator)
	$(VERILATE) --cc --lib-create core -O3 --x-assign fast --x-initial unique --Mdir $(@D) \
	    $(CONTRACTS) $(CORE_SOURCES) >/dev/null
	$(MAKE) -s -C $(@D) -f Vbackporch_core.mk libcore.a OPT_FAST="$(CORE_OPTIMISE)" >/dev/null
	@touch $@

# Yosys's models of the iCE40's cells, less a test for an open pin that Verilator cannot make.
YOSYS_SHARE      ?= $(dir $(realpath $(shell command -v yosys)))../share/yosys
ICE40_CELLS      := $(BUILD)/ice40_cells.v
WITH_ICE40_CELLS := -DNO_ICE40_DEFAULT_ASSIGNMENTS --timescale 1ps/1ps rtl/board/ice40/cells.vlt \
                    -v $(ICE40_CELLS)

$(ICE40_CELLS):
	@mkdir -p $(@D)
	sed "s/ || CLOCK_ENABLE === 1'bz//" $(YOSYS_SHARE)/ice40/cells_sim.v >$@

.PHONY: lint-rtl
lint-rtl: $(CORE_SOURCES) $(ICE40_CELLS)
	$(VERILATE) --lint-only -Wall -DCONTRACTS $(CORE_SOURCES)
	$(VERILATE) --lint-only -Wall --top-module icebreaker $(WITH_ICE40_CELLS) \
	    $(filter-out $(GENERIC_BOARD),$(CORE_SOURCES)) $(ICE40_BOARD)

# ---- The bitstream. NORM, MODE and PATTERN set the state at power-on.

SEED     ?= 1
MHZ      := 30
CELLS    := 5150
FPGA     := $(BUILD)/fpga
POWER_ON := $(strip $(if $(NORM),--set norm=$(NORM)) $(if $(MODE),--set mode=$(MODE)) \
                    $(if $(PATTERN),--set pattern=$(PATTERN)))

.PHONY: bitstream seeds always

# Rewritten only when the options change.
$(FPGA)/options: always
	@mkdir -p $(@D)
	@echo '$(POWER_ON) seed $(SEED)' | cmp -s - $@ || echo '$(POWER_ON) seed $(SEED)' >$@

$(eval $(call program_rules_of,$(FPGA),$(PROGRAM_AT),$(RTL_PROGRAMS),POWER_ON))
$(addprefix $(FPGA)/programs.,vh bin h txt): $(FPGA)/options

FPGA_SOURCES := $(TABLES) $(FPGA)/programs.vh $(RTL_SOURCES) $(ICE40_BOARD)

# Our own rules for arithmetic go in after the design is flattened.
SYNTH      := synth_ice40 -top icebreaker -abc9
SYNTHESISE := $(SYNTH) -run :coarse; opt_expr; opt_clean; wreduce; \
              techmap -map rtl/board/arithmetic.map; $(SYNTH) -run coarse:

$(FPGA)/netlist.json: $(FPGA_SOURCES) $(RTL_HEADERS) rtl/board/arithmetic.map
	$(call step,Synthesising the gateware)
	yosys -q -l $(FPGA)/yosys.log \
	    -p 'read_verilog -defer $(RTL_INCLUDES) $(FPGA_SOURCES); $(SYNTHESISE) -json $@'

# nextpnr fails if the clock is not met, and limits.awk also if there are too many cells.
route = nextpnr-ice40 -q -l $(2) --up5k --package sg48 --freq $(MHZ) --seed $(1) \
        --json $(FPGA)/netlist.json --pcf constraints/icebreaker.pcf
check_limits = awk -v megahertz=$(MHZ) -v cells=$(CELLS) -f rtl/board/limits.awk

$(FPGA)/routed.asc: $(FPGA)/netlist.json constraints/icebreaker.pcf
	$(call step,Placing and routing it)
	$(call route,$(SEED),$(FPGA)/nextpnr.log) \
	    --asc $@ --report $(BUILD)/nextpnr.json --write $(FPGA)/routed.json
	@$(check_limits) $(FPGA)/nextpnr.log

$(BUILD)/area.txt: rtl/board/area.awk $(FPGA)/routed.asc
	awk -f $< $(FPGA)/routed.json $(FPGA)/nextpnr.log $(FPGA)/programs.txt >$@

# The comment tells `backporch flash` that a program must follow.
$(FPGA)/bitstream.bin: $(FPGA)/routed.asc
	sed '/^\.comment/a backporch' $< | icepack >$@

# $(call place_in_flash,FILE,ADDRESS) appends a file to the target, after a gap of erased bytes.
place_in_flash = gap=$$(($(2) - $$(wc -c <$@))) && [ $$gap -ge 0 ] && \
                 { head -c $$gap /dev/zero | tr '\0' '\377'; cat $(1); } >>$@

$(BUILD)/backporch.bin: $(FPGA)/bitstream.bin $(FPGA)/programs.bin | $(BUILD)/area.txt
	cp $< $@
	$(call place_in_flash,$(FPGA)/programs.bin,$(PROGRAM_AT))

bitstream:
	@.ci/packages bitstream
	@$(MAKE) --no-print-directory $(BUILD)/backporch.bin
	@cat $(BUILD)/area.txt

# Five placements of the one netlist, to show that meeting the clock is not luck.
SEED_LOGS := $(foreach seed,1 2 3 4 5,$(FPGA)/seed-$(seed).log)

$(FPGA)/seed-%.log: $(FPGA)/netlist.json constraints/icebreaker.pcf
	$(call route,$*,$@) --timing-allow-fail

seeds:
	@.ci/packages bitstream
	@$(MAKE) --no-print-directory $(SEED_LOGS)
	@$(check_limits) $(SEED_LOGS)

# The gateware: its tables and programs, the Verilated core, and the bitstream.

include tools/tools.mk

RTL_SOURCES   := $(sort $(wildcard rtl/*.v) $(filter-out rtl/board/%,$(wildcard rtl/*/*.v)))
RTL_HEADERS   := $(wildcard rtl/*.vh rtl/*/*.vh)
RTL_INCLUDES  := -Irtl -Irtl/generator
BOTH_PROGRAMS := $(BUILD)/constants.seq $(sort $(wildcard rtl/*.seq rtl/*/*.seq))
GENERIC_BOARD := $(sort $(wildcard rtl/board/generic/*.v))
ICE40_BOARD   := $(sort $(wildcard rtl/board/ice40/*.v))
TABLES        := $(BUILD)/tables.vh

$(TABLES): $(BUILD)/make_tables
	$< >$@

$(BUILD)/constants.seq: tools/constants.awk rtl/ports.vh rtl/delays.vh
	@mkdir -p $(@D)
	awk -f $^ >$@

# There are two images, from the same sources. FRAME is 1 in the one for mode=frame.
RTL_PROGRAMS   := $(BUILD)/image-0.seq $(BOTH_PROGRAMS)
FRAME_PROGRAMS := $(BUILD)/image-1.seq $(BOTH_PROGRAMS)

$(BUILD)/image-%.seq:
	@mkdir -p $(@D)
	echo 'offer FRAME_IMAGE; const FRAME_IMAGE = $*;' >$@

# The flash has a slot of 128 KiB for each image: the bitstream, and then its program.
PROGRAM_AT       := 0x1a000
FRAME_PROGRAM_AT := 0x3a000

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
$(eval $(call program_rules_of,$(BUILD)/frame,$(FRAME_PROGRAM_AT),$(FRAME_PROGRAMS)))

# ---- Simulation

CORE_LIB     := $(BUILD)/libcores.a
CORE_LDLIBS  := -lstdc++ -lm -pthread -latomic
# Packing the small registers into vectors only slows the model, and so does a profile.
CORE_OPTIMISE := -O2 -fno-tree-vectorize -fno-tree-slp-vectorize -fno-semantic-interposition
# The model's branches are hard to predict. clang can be told to select values instead, so it is
# used if it is there and takes these options.
CORE_CLANG   := clang++ -w -mllvm -x86-cmov-converter=false -mllvm -phi-node-folding-threshold=12 \
                -mllvm -two-entry-phi-node-folding-threshold=24
CORE_CXX     ?= $(if $(shell $(CORE_CLANG) -include cstdint -E -x c++ /dev/null >/dev/null 2>&1 && \
                             echo yes),$(CORE_CLANG),$(CXX))
CORE_SOURCES := $(TABLES) $(BUILD)/programs.vh $(RTL_SOURCES) $(GENERIC_BOARD)
FRAME_CORE_SOURCES := $(CORE_SOURCES:$(BUILD)/programs.vh=$(BUILD)/frame/programs.vh)
VERILATE     := verilator $(RTL_INCLUDES) --default-language 1364-2005 --top-module backporch_core

# Each image has three models: the whole, and the two halves that can run on two processor cores.
HALVES := leader follower frame_leader frame_follower
MODELS := core frame_core $(HALVES)

# The tests' whole models also check the modules' contracts.
CORE_SAN_LIB := $(BUILD)/san/libcores.a
$(BUILD)/san/core/built $(BUILD)/san/frame_core/built: private CONTRACTS := -DCONTRACTS

# $(call model_rules,FOLDER,NAME,SOURCES,OPTIONS) builds a model in a folder of its name.
# Verilator's run-time comes with `core`.
define model_rules
$(1)/$(2)/built: $(3) $(RTL_HEADERS)
	@mkdir -p $$(@D)
	$$(call step,Compiling the gateware for the simulator)
	$$(VERILATE) --cc --lib-create $(2) --prefix V$(2) -O3 --x-assign fast --x-initial unique \
	    --Mdir $$(@D) $(4) $$(CONTRACTS) $(3) >/dev/null
	+$$(MAKE) -s -C $$(@D) -f V$(2).mk $(if $(filter core,$(2)),libcore.a,$(2).o V$(2)__ALL.o) \
	    VM_PARALLEL_BUILDS=0 CXX="$$(CORE_CXX)" OPT_FAST="$$(CORE_OPTIMISE)" >/dev/null
	@touch $$@
endef

FRAME_OPTION := -GFRAME=1\'b1

$(foreach folder,$(BUILD) $(BUILD)/san,\
    $(eval $(call model_rules,$(folder),core,$(CORE_SOURCES))) \
    $(eval $(call model_rules,$(folder),frame_core,$(FRAME_CORE_SOURCES),$(FRAME_OPTION))))
$(foreach name,leader follower,\
    $(eval $(call model_rules,$(BUILD),$(name),$(CORE_SOURCES) rtl/board/halves/$(name).v,\
                              --top-module $(name))) \
    $(eval $(call model_rules,$(BUILD),frame_$(name),$(FRAME_CORE_SOURCES) rtl/board/halves/$(name).v,\
                              --top-module $(name) $(FRAME_OPTION))))

$(CORE_LIB) $(CORE_SAN_LIB): %/libcores.a: %/core/built %/frame_core/built \
                                           $(HALVES:%=$(BUILD)/%/built)
	rm -f $@ && $(AR) rcs $@ $(^:built=*.o)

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
	for frame in 0 1; do \
	    $(VERILATE) --lint-only -Wall -DCONTRACTS -GFRAME=1\'b$$frame $(CORE_SOURCES) && \
	    $(foreach name,leader follower,$(VERILATE) --lint-only -Wall --top-module $(name) \
	        -GFRAME=1\'b$$frame $(CORE_SOURCES) rtl/board/halves/$(name).v &&) \
	    $(VERILATE) --lint-only -Wall --top-module icebreaker -GFRAME=1\'b$$frame $(WITH_ICE40_CELLS) \
	        $(filter-out $(GENERIC_BOARD),$(CORE_SOURCES)) $(ICE40_BOARD) || exit; \
	done

# ---- The bitstream. NORM, MODE and PATTERN set the state at power-on.

# Of these seeds, the first on which the router does not stall is used.
SEED     ?= 1 2 3
MHZ      := 30
CELLS    := 5150
FPGA     := $(BUILD)/fpga
IMAGES   := $(FPGA) $(FPGA)/frame
POWER_ON := $(strip $(if $(NORM),--set norm=$(NORM)) $(if $(MODE),--set mode=$(MODE)) \
                    $(if $(PATTERN),--set pattern=$(PATTERN)))

.PHONY: bitstream seeds always

# Rewritten only when the options change.
$(FPGA)/options: always
	@mkdir -p $(@D)
	@echo '$(POWER_ON) seed $(SEED)' | cmp -s - $@ || echo '$(POWER_ON) seed $(SEED)' >$@

$(eval $(call program_rules_of,$(FPGA),$(PROGRAM_AT),$(RTL_PROGRAMS),POWER_ON))
$(eval $(call program_rules_of,$(FPGA)/frame,$(FRAME_PROGRAM_AT),$(FRAME_PROGRAMS),POWER_ON))
$(foreach image,$(IMAGES),$(addprefix $(image)/programs.,vh bin h txt)): $(FPGA)/options

# Our own rules for arithmetic go in after the design is flattened.
SYNTH      := synth_ice40 -top icebreaker -abc9
SYNTHESISE := $(SYNTH) -run :coarse; opt_expr; opt_clean; wreduce; \
              techmap -map rtl/board/arithmetic.map; $(SYNTH) -run coarse:

$(FPGA)/netlist.json: private FRAME := 0
$(FPGA)/frame/netlist.json: private FRAME := 1
$(IMAGES:=/netlist.json): %/netlist.json: $(TABLES) %/programs.vh $(RTL_SOURCES) $(ICE40_BOARD) \
                                          $(RTL_HEADERS) rtl/board/arithmetic.map
	$(call step,Synthesising the gateware)
	yosys -q -l $*/yosys.log \
	    -p 'read_verilog -defer $(RTL_INCLUDES) $(filter-out $(RTL_HEADERS) %.map,$^)' \
	    -p 'hierarchy -top icebreaker -chparam FRAME $(FRAME); rename -top icebreaker' \
	    -p '$(SYNTHESISE) -json $@'

# nextpnr fails if the clock is not met, and limits.awk also if there are too many cells.
route = rtl/board/route $(2) '$(1)' --up5k --package sg48 --freq $(MHZ) \
        --json $(@D)/netlist.json --pcf constraints/icebreaker.pcf
check_limits = awk -v megahertz=$(MHZ) -v cells=$(CELLS) -f rtl/board/limits.awk

$(FPGA)/routed.asc: private REPORT := $(BUILD)/nextpnr.json
$(FPGA)/frame/routed.asc: private REPORT := $(BUILD)/nextpnr-frame.json
$(IMAGES:=/routed.asc): %/routed.asc: %/netlist.json constraints/icebreaker.pcf
	$(call step,Placing and routing it)
	$(call route,$(SEED),$*/nextpnr.log) --asc $@ --report $(REPORT) --write $*/routed.json
	@$(check_limits) $*/nextpnr.log

$(BUILD)/area.txt: $(FPGA)/routed.asc
$(BUILD)/area-frame.txt: $(FPGA)/frame/routed.asc
$(BUILD)/area.txt $(BUILD)/area-frame.txt: rtl/board/area.awk
	awk -f rtl/board/area.awk \
	    $(addprefix $(dir $(filter %.asc,$^)),routed.json nextpnr.log programs.txt) >$@

# The comment tells `backporch flash` that a program must follow.
$(IMAGES:=/bitstream.bin): %/bitstream.bin: %/routed.asc
	sed '/^\.comment/a backporch' $< | icepack >$@

# $(call place_in_flash,FILE,ADDRESS) writes a file over the target's erased bytes, or after them.
place_in_flash = gap=$$(($(2) - $$(wc -c <$@))) && \
                 head -c $$((gap > 0 ? gap : 0)) /dev/zero | tr '\0' '\377' >>$@ && \
                 dd if=$(1) of=$@ bs=256 seek=$$(($(2) / 256)) conv=notrunc status=none

$(BUILD)/backporch.bin: $(IMAGES:=/bitstream.bin) $(IMAGES:=/programs.bin) \
                        | $(BUILD)/area.txt $(BUILD)/area-frame.txt
	icemulti -p0 -a17 -o $@ $(IMAGES:=/bitstream.bin)
	$(call place_in_flash,$(FPGA)/programs.bin,$(PROGRAM_AT))
	$(call place_in_flash,$(FPGA)/frame/programs.bin,$(FRAME_PROGRAM_AT))

bitstream:
	@.ci/packages bitstream
	@$(MAKE) --no-print-directory $(BUILD)/backporch.bin
	@cat $(BUILD)/area.txt
	@echo && echo 'The image for mode=frame:' && echo && cat $(BUILD)/area-frame.txt

# Five placements of each netlist, to show that meeting the clock is not luck.
SEED_LOGS := $(foreach image,$(IMAGES),$(foreach seed,1 2 3 4 5,$(image)/seed-$(seed).log))

$(FPGA)/seed-%.log: $(FPGA)/netlist.json constraints/icebreaker.pcf
	$(call route,$*,$@) --timing-allow-fail

$(FPGA)/frame/seed-%.log: $(FPGA)/frame/netlist.json constraints/icebreaker.pcf
	$(call route,$*,$@) --timing-allow-fail

seeds:
	@.ci/packages bitstream
	@$(MAKE) --no-print-directory $(SEED_LOGS)
	@$(check_limits) $(SEED_LOGS)

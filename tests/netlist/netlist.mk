# Each image's synthesised netlist as a library, and the RTL with a random state at power-on.

NETLIST := $(BUILD)/netlist

# Verilator orders single wires better than buses, which seem to it to depend on themselves.
NETLIST_TO_VERILOG := splitnets; opt_clean -purge; chtype -map SB_PLL40_PAD pll_stand_in; \
                      chtype -map SB_PLL40_2F_PAD double_pll_stand_in; \
                      chtype -map SB_WARMBOOT warm_boot_stand_in; \
                      chtype -map SB_RAM40_4K late_ram; rename -hide w:*; write_verilog -noattr

$(NETLIST)/gates.v: $(FPGA)/netlist.json
$(NETLIST)/frame/gates.v: $(FPGA)/frame/netlist.json
$(NETLIST)/gates.v $(NETLIST)/frame/gates.v:
	@mkdir -p $(@D)
	yosys -q -p 'read_json $<; $(NETLIST_TO_VERILOG) $@'

# The runs are short, so optimising would cost more than it saves. Verilator's run-time is the core's.
$(NETLIST)/libnetlist.a $(NETLIST)/frame/libnetlist.a: %/libnetlist.a: \
    $(wildcard tests/netlist/*.v) %/gates.v $(ICE40_CELLS)
	rm -rf $(@D)/model $@
	verilator --cc --lib-create netlist --top-module netlist_bench --Mdir $(@D)/model \
	    -Wno-lint --no-timing $(WITH_ICE40_CELLS) $(filter-out $(ICE40_CELLS),$^) >/dev/null
	$(MAKE) -s -C $(@D)/model -f Vnetlist_bench.mk Vnetlist_bench__ALL.o netlist.o \
	    VM_PARALLEL_BUILDS=0 OPT_FAST=-O0
	$(AR) rcs $@ $(@D)/model/*.o

$(BUILD)/tests/netlist/test_netlist: $(NETLIST)/libnetlist.a
$(BUILD)/tests/netlist/long_frame_netlist: $(NETLIST)/frame/libnetlist.a
$(addprefix $(BUILD)/tests/netlist/,test_netlist long_frame_netlist): \
    private TEST_LDLIBS += $(CORE_SAN_LIB) $(CORE_LDLIBS)

# Verilator asks VL_RAND_RESET_I and _Q for the first value of whatever has no initial one.
# The linker sends those calls to test_power_on.c.
redirect = -Wl,--wrap=$(1),--defsym=__wrap_$(1)=$(2)
$(BUILD)/tests/netlist/test_power_on: private LDFLAGS += \
    $(call redirect,_Z15VL_RAND_RESET_Ii,power_on_word) \
    $(call redirect,_Z15VL_RAND_RESET_Qi,power_on_long_word)

netlist/test_netlist.long = block_ram*

OTHER_OPTIONS := --set norm=pal
$(eval $(call program_rules_of,$(BUILD)/other,$(PROGRAM_AT),$(RTL_PROGRAMS),OTHER_OPTIONS))
netlist/test_loader.needs = $(BUILD)/other/programs.bin

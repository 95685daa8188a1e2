# The sequencer's tests run compiled programs on the processor alone.

SEQUENCER_BENCH := $(BUILD)/sequencer_bench/libsequencer_bench.a

$(SEQUENCER_BENCH): tests/sequencer/bench.v $(wildcard rtl/sequencer/*.v) rtl/memory/rom.v \
                    $(addprefix rtl/board/generic/,multiplier.v single_port_ram.v)
	@mkdir -p $(@D)
	verilator -Irtl -DCONTRACTS --cc --lib-create sequencer_bench --top-module sequencer_bench \
	    --Mdir $(@D) $^ >/dev/null
	$(MAKE) -s -C $(@D) -f Vsequencer_bench.mk $(@F) OPT_FAST=-O1 OPT_GLOBAL=-O0 >/dev/null
	@touch $@

SEQUENCER_TESTS := $(patsubst tests/%.c,%,$(wildcard tests/sequencer/test_*.c))

$(SEQUENCER_TESTS:%=$(BUILD)/tests/%): $(SEQUENCER_BENCH)
$(foreach name,$(SEQUENCER_TESTS),$(eval $(name).needs = $(BUILD)/san/seqc))

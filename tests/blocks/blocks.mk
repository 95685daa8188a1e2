# The three core blocks alone, in the manual's examples, from only the files that the manual lists.

BLOCKS_BENCH   := $(BUILD)/blocks_bench/libblocks_bench.a
BLOCKS_SOURCES := tests/blocks/bench.v $(wildcard docs/examples/*.v) \
                  $(sort $(shell grep -o 'rtl/[a-z_/]*\.v\b' docs/guides/use-a-block.md))
VERILATE_BLOCKS = verilator $(RTL_INCLUDES) -DCONTRACTS --default-language 1364-2005 \
                  --top-module blocks_bench $(BLOCKS_SOURCES)

$(BLOCKS_BENCH): $(BLOCKS_SOURCES) $(RTL_HEADERS)
	@mkdir -p $(@D)
	$(VERILATE_BLOCKS) --cc --lib-create blocks_bench --Mdir $(@D) >/dev/null
	$(MAKE) -s -C $(@D) -f Vblocks_bench.mk $(@F) OPT_FAST=-O1 OPT_GLOBAL=-O0 >/dev/null
	@touch $@

$(patsubst %.c,$(BUILD)/%,$(wildcard tests/blocks/test_*.c)): $(BLOCKS_BENCH)

.PHONY: lint-blocks
run-lint: lint-blocks
lint-blocks:
	$(VERILATE_BLOCKS) --lint-only -Wall -Wno-DECLFILENAME

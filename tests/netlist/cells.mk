# Checks of the cells in each image's netlist.

define cell_check
CHECKS += netlist/$(1)
netlist/$(1).needs = $(FPGA)/netlist.json
netlist/$(1).command = tests/netlist/$(1) $(FPGA)/netlist.json

LONG_CHECKS += netlist/frame_$(1)
netlist/frame_$(1).needs = $(FPGA)/frame/netlist.json
netlist/frame_$(1).command = tests/netlist/$(1) $(FPGA)/frame/netlist.json
endef

$(foreach check,dsp_settings lut_inputs,$(eval $(call cell_check,$(check))))

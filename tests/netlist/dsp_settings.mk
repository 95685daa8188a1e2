CHECKS += netlist/dsp_settings
netlist/dsp_settings.needs = $(FPGA)/netlist.json
netlist/dsp_settings.command = tests/netlist/dsp_settings $(FPGA)/netlist.json

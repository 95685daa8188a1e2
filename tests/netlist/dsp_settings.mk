CHECKS += netlist/dsp_settings
netlist/dsp_settings.needs = $(FPGA)/netlist.json
netlist/dsp_settings.command = tests/netlist/dsp_settings $(FPGA)/netlist.json

LONG_CHECKS += netlist/frame_dsp_settings
netlist/frame_dsp_settings.needs = $(FPGA)/frame/netlist.json
netlist/frame_dsp_settings.command = tests/netlist/dsp_settings $(FPGA)/frame/netlist.json

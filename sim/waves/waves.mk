# With WAVES=FROM-TO, everything is built in a folder of its own, around a model that can be looked
# into. The programs then read the times from the environment.

WAVES_DEFINE = -DWITH_WAVES='"$(abspath $(BUILD))"'
VPI_INCLUDE  = -isystem $(shell verilator --getenv VERILATOR_ROOT)/include/vltstd

ifdef WAVES
$(addprefix $(BUILD)/,core/built frame_core/built san/core/built san/frame_core/built): \
    private VERILATE += --vpi --public-flat-rw
DEFINES  += $(WAVES_DEFINE)
CORE_OPTIMISE := -O1
else
$(BUILD)/lint/sim/waves/%: private DEFINES += $(WAVES_DEFINE)
endif

$(foreach kind,obj san lint,$(BUILD)/$(kind)/sim/waves/%): private INCLUDES += $(VPI_INCLUDE)

# The simulator's library and backporch-sim.

SIM_PACKAGES := sndfile soxr jansson sqlite3
SIM_SOURCES  := $(wildcard $(patsubst %,sim/%/*.c,board files sources measure usb writers $(if $(WAVES),waves)))
SIM_PROGRAM  := $(wildcard sim/cli/*.c)
SIM_LIB      := $(BUILD)/libsim.a
SIM_SAN_LIB  := $(BUILD)/san/libsim.a
SIM_LDLIBS   := $(shell pkg-config --libs $(SIM_PACKAGES) 2>/dev/null) -lm
INCLUDES     += $(patsubst -I%,-isystem %,$(shell pkg-config --cflags-only-I $(SIM_PACKAGES) 2>/dev/null))

CORE_HEADER       := $(BUILD)/generated/core.h
PROGRAM_HEADERS   := $(BUILD)/programs.h $(BUILD)/frame/programs.h
GENERATED_HEADERS += $(CORE_HEADER) $(PROGRAM_HEADERS)

$(CORE_HEADER): sim/board/core-header $(CORE_LIB)
	@mkdir -p $(@D)
	sim/board/core-header $(foreach name,$(MODELS),$(BUILD)/$(name)/$(name).cpp) >$@

$(foreach kind,obj san,$(patsubst %,$(BUILD)/$(kind)/sim/board/%.o,board core follower)): \
    $(CORE_HEADER) $(PROGRAM_HEADERS)

all: $(BUILD)/backporch-sim

$(SIM_LIB): $(SIM_SOURCES:%.c=$(BUILD)/obj/%.o)
$(SIM_SAN_LIB): $(SIM_SOURCES:%.c=$(BUILD)/san/%.o)
$(SIM_LIB) $(SIM_SAN_LIB):
	rm -f $@
	$(AR) rcs $@ $^

$(BUILD)/backporch-sim: $(SIM_PROGRAM:%.c=$(BUILD)/obj/%.o) $(SIM_LIB) $(HOST_LIB) $(CORE_LIB)
	$(CC) $(LDFLAGS) $^ $(SIM_LDLIBS) $(HOST_LDLIBS) $(CORE_LDLIBS) -o $@

$(BUILD)/san/backporch-sim: $(SIM_PROGRAM:%.c=$(BUILD)/san/%.o) $(SIM_SAN_LIB) $(HOST_SAN_LIB) \
                            $(CORE_SAN_LIB)
	$(CC) $(SANITIZE) $(LDFLAGS) $^ $(SIM_LDLIBS) $(HOST_LDLIBS) $(CORE_LDLIBS) -o $@

-include $(wildcard sim/*/*.mk)

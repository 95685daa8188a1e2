# libbackporch and the backporch command.

HOST_PACKAGES := libftdi1 libusb-1.0 cairo jansson
HOST_SOURCES  := $(wildcard $(patsubst %,host/%/*.c,util link flash control analysis measure display))
HOST_COMMAND  := $(wildcard host/cli/*.c)
HOST_LIB      := $(BUILD)/libbackporch.a
HOST_SAN_LIB  := $(BUILD)/san/libbackporch.a
HOST_LDLIBS   := $(shell pkg-config --libs $(HOST_PACKAGES) 2>/dev/null) -lm -pthread
INCLUDES      += $(patsubst -I%,-isystem %,\
                   $(shell pkg-config --cflags-only-I $(HOST_PACKAGES) 2>/dev/null))

all: $(BUILD)/backporch

# The shared library exports only what backporch.h declares.
$(HOST_SOURCES:%.c=$(BUILD)/obj/%.o): DEFINES += -fvisibility=hidden

$(HOST_LIB): $(HOST_SOURCES:%.c=$(BUILD)/obj/%.o)
$(HOST_SAN_LIB): $(HOST_SOURCES:%.c=$(BUILD)/san/%.o)
$(HOST_LIB) $(HOST_SAN_LIB):
	rm -f $@
	$(AR) rcs $@ $^

$(BUILD)/backporch: $(HOST_COMMAND:%.c=$(BUILD)/obj/%.o) $(HOST_LIB)
	$(CC) $(LDFLAGS) $^ $(HOST_LDLIBS) -o $@

$(BUILD)/san/backporch: $(HOST_COMMAND:%.c=$(BUILD)/san/%.o) $(HOST_SAN_LIB)
	$(CC) $(SANITIZE) $(LDFLAGS) $^ $(HOST_LDLIBS) -o $@

$(BUILD)/reference: $(BUILD)/obj/host/reference/reference.o $(HOST_LIB)
	$(CC) $(LDFLAGS) $^ -lm -o $@

.PHONY: docs
docs: $(BUILD)/reference
	$< markdown > docs/registers.md

include host/install/flash.mk host/install/install.mk

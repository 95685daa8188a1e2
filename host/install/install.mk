# make install, make uninstall and make deb.

SONAME     := libbackporch.so.0
SHARED_LIB := $(BUILD)/libbackporch.so.$(VERSION)
MAN_PAGES  := $(BUILD)/man/backporch.1 $(BUILD)/man/backporch-sim.1
MANUAL     := $(patsubst docs/%,%,$(wildcard docs/*.md docs/*/*))
ROOT        = $(DESTDIR)$(PREFIX)
FILL_IN     = sed -e 's|@VERSION@|$(VERSION)|' -e 's|@PREFIX@|$(PREFIX)|'
INSTALLED  := bin/backporch bin/backporch-sim include/backporch.h \
              lib/libbackporch.a lib/libbackporch.so lib/$(SONAME) lib/$(notdir $(SHARED_LIB)) \
              lib/backporch/backporch-usb.so lib/pkgconfig/backporch.pc \
              lib/udev/rules.d/70-backporch.rules share/backporch/backporch.bin \
              share/man/man1/backporch.1 share/man/man1/backporch-sim.1 \
              share/bash-completion/completions/backporch \
              share/bash-completion/completions/backporch-sim \
              $(MANUAL:%=share/doc/backporch/%)

.PHONY: installable install run-install uninstall deb run-deb

# So that `make all bitstream && sudo make install` builds nothing as root.
all: $(SHARED_LIB) $(MAN_PAGES)
installable: $(BUILD)/backporch $(BUILD)/backporch-sim $(BUILD)/backporch-usb.so $(SHARED_LIB) \
             $(MAN_PAGES) $(BUILD)/backporch.bin

$(BUILD)/man/%.1: host/install/%.1.in $(BUILD)/reference
	@mkdir -p $(@D)
	$(BUILD)/reference man >$@.settings
	sed -e '/@SETTINGS@/{r $@.settings' -e 'd;}' $< >$@

# Drawing and measuring are not in the public interface, so the shared library needs no cairo.
$(SHARED_LIB): $(patsubst %.c,$(BUILD)/obj/%.o,$(filter-out host/display/% host/measure/%,$(HOST_SOURCES)))
	$(CC) -shared -Wl,-soname,$(SONAME),--no-undefined,--as-needed $(LDFLAGS) $^ $(HOST_LDLIBS) -o $@

install deb:
	@.ci/packages $@
	@$(MAKE) --no-print-directory run-$@

run-install: installable
	install -d $(foreach folder,$(sort $(dir $(INSTALLED))),"$(ROOT)/$(folder)")
	install -m 755 $(BUILD)/backporch $(BUILD)/backporch-sim "$(ROOT)/bin"
	install -m 644 $(BUILD)/backporch-usb.so "$(ROOT)/lib/backporch"
	install -m 644 $(HOST_LIB) $(SHARED_LIB) "$(ROOT)/lib"
	ln -sf $(notdir $(SHARED_LIB)) "$(ROOT)/lib/$(SONAME)"
	ln -sf $(SONAME) "$(ROOT)/lib/libbackporch.so"
	install -m 644 host/backporch.h "$(ROOT)/include"
	install -m 644 host/install/70-backporch.rules "$(ROOT)/lib/udev/rules.d"
	install -m 644 host/install/backporch.bash "$(ROOT)/share/bash-completion/completions/backporch"
	ln -sf backporch "$(ROOT)/share/bash-completion/completions/backporch-sim"
	for file in $(MANUAL); do install -m 644 docs/$$file "$(ROOT)/share/doc/backporch/$$file" || exit; done
	$(FILL_IN) host/install/backporch.pc.in >"$(ROOT)/lib/pkgconfig/backporch.pc"
	$(FILL_IN) $(BUILD)/man/backporch.1 >"$(ROOT)/share/man/man1/backporch.1"
	$(FILL_IN) $(BUILD)/man/backporch-sim.1 >"$(ROOT)/share/man/man1/backporch-sim.1"
	chmod 644 "$(ROOT)/lib/pkgconfig/backporch.pc" "$(ROOT)/share/man/man1/backporch.1" \
	    "$(ROOT)/share/man/man1/backporch-sim.1"
	install -m 644 $(BUILD)/backporch.bin "$(ROOT)/share/backporch"

uninstall:
	rm -f $(foreach file,$(INSTALLED),"$(ROOT)/$(file)")
	-find "$(ROOT)/lib/backporch" "$(ROOT)/share/backporch" "$(ROOT)/share/doc/backporch" \
	    -depth -type d -empty -delete

DEB_FOLDER ?= $(BUILD)

run-deb: installable
	rm -rf "$(DEB_FOLDER)/deb-tree"
	$(MAKE) -s run-install PREFIX=/usr DESTDIR="$(DEB_FOLDER)/deb-tree/debian/backporch"
	host/install/make-deb "$(DEB_FOLDER)/deb-tree" $(VERSION) "$(DEB_FOLDER)"

# make            build build/climdesk
# make demo       build, load the sample network and open the workbench
# make test       run the tests; with REFERENCE=folder, also those on reference data
# make bench      time the main jobs against their baselines; ONLY picks parts
# make bench-qc   plant errors, and count what each check finds; REFERENCE adds real networks
# make bench-homogeneity
#                 plant breaks, and measure what the adjustment leaves
# make faults     fail many more allocations, writes and syncs than the tests do
# make fuzz       fuzz each parser for SECONDS; needs clang
# make dist, make deb
#                 a source archive, and a Debian package
# make man        bring the manual page's lists in line with the program
# make install    under PREFIX, below DESTDIR

PREFIX ?= /usr/local
BUILD ?= build
VERSION := $(shell sed -n 's/.*CLIMDESK_VERSION "\(.*\)"/\1/p' tui/command/command.h)
SECONDS ?= 30
FAULTS_EACH ?= 40
CFLAGS ?= -O2 -ftree-vectorize -g

PACKAGES = ncursesw sqlite3 gsl libarchive libzstd libxxhash expat
WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wformat=2 -Wcast-qual -Wwrite-strings -Wvla
# Without contraction, every processor gives the same numbers.
LANGUAGE = -std=c17 -D_XOPEN_SOURCE=700 -ffp-contract=off -pthread -I. \
	$(filter-out -D_XOPEN_SOURCE%,$(shell pkg-config --cflags $(PACKAGES) 2>/dev/null))
LIBRARIES = $(shell pkg-config --libs $(PACKAGES)) -lcsv -lm -pthread

sources = $(sort $(shell find $(1) -name '*.c'))
objects = $(patsubst %.c,$(BUILD)/%.o,$(1))

# Each is a program of its own, so that a crash of its library stays outside climdesk.
HELPER_SOURCES := $(call sources,import/helpers views/output/helpers)
ALL_HELPERS := $(patsubst %.c,climdesk-%,$(notdir $(HELPER_SOURCES)))
HELPERS := $(if $(shell tools/packages check helpers 2>&1),,$(ALL_HELPERS))
PROGRAMS := $(addprefix $(BUILD)/,climdesk climdesk-sample $(HELPERS))
CORE := $(filter-out tui/main.c $(HELPER_SOURCES),$(call sources,storage import engine views tui))
GENERATOR := $(call sources,sample-data)
TESTS := $(call sources,tests)
ENGINE_FILES := $(sort $(shell find engine -name '*.[ch]'))
JOBS = $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell getconf _NPROCESSORS_ONLN))

.PHONY: all programs demo test faults fuzz dist deb bench bench-qc bench-homogeneity man install uninstall clean print-flags
.DELETE_ON_ERROR:
MAKEFLAGS += --no-print-directory --silent

all:
	tools/packages check build
	tools/packages check helpers || echo "Without them, BUFR, GRIB and NetCDF cannot be used." >&2
	$(MAKE) $(JOBS) programs

programs: $(PROGRAMS)

$(BUILD)/%.o: %.c
	mkdir -p $(@D)
	$(CC) $(LANGUAGE) $(if $(filter tests/%,$<),-Wall,$(WARNINGS)) $(DEFINES) $(CPPFLAGS) $(CFLAGS) \
		-MMD -MP -c $< -o $@

# A stored result of another version of the science is never taken for current.
$(BUILD)/engine/pipeline/inputs.o: $(ENGINE_FILES)
$(BUILD)/engine/pipeline/inputs.o: DEFINES = \
	-DENGINE_CHECKSUM=$(firstword $(shell cat $(ENGINE_FILES) | cksum))

$(BUILD)/climdesk: $(call objects,tui/main.c $(CORE))
$(BUILD)/climdesk-sample: $(call objects,$(GENERATOR) $(call sources,storage/model))
$(BUILD)/run-tests: $(call objects,$(TESTS) $(CORE))
$(BUILD)/run-tests: LIBRARIES += -lcmocka
$(BUILD)/fuzz: $(call objects,$(call sources,tools/fuzz) $(CORE))
$(BUILD)/bench: $(call objects,$(call sources,tools/bench) $(CORE))
$(BUILD)/bench-qc: $(call objects,$(call sources,tools/bench-qc) $(CORE))
$(BUILD)/bench-homogeneity: $(call objects,tools/bench-homogeneity.c $(CORE))

$(addprefix $(BUILD)/climdesk-,bufr grib netcdf): $(BUILD)/climdesk-%: $(BUILD)/import/helpers/%.o
$(BUILD)/climdesk-ncwrite: $(BUILD)/views/output/helpers/ncwrite.o
$(BUILD)/climdesk-bufr $(BUILD)/climdesk-grib: LIBRARIES = -leccodes
$(BUILD)/climdesk-netcdf $(BUILD)/climdesk-ncwrite: LIBRARIES = -lnetcdf

$(PROGRAMS) $(addprefix $(BUILD)/,run-tests bench bench-qc bench-homogeneity fuzz):
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBRARIES) -o $@
	echo "Built $@"

demo:
	tools/packages install build helpers charts
	$(MAKE) $(JOBS) programs
	[ -e $(BUILD)/demo.db ] || $(BUILD)/climdesk demo $(BUILD)/demo.db
	if [ -t 0 ] && [ -t 1 ]; then $(BUILD)/climdesk $(BUILD)/demo.db; \
	else $(BUILD)/climdesk -d $(BUILD)/demo.db show stations; fi
	echo "Open the workbench with: $(BUILD)/climdesk $(BUILD)/demo.db"

test:
	tools/packages install build helpers charts test
	$(MAKE) $(JOBS) programs $(BUILD)/run-tests
	REFERENCE='$(REFERENCE)' $(BUILD)/run-tests $(ONLY)

faults:
	rm -f $(BUILD)/faults.txt
	FAULTS=$(FAULTS_EACH) FAULTS_TALLY=$(abspath $(BUILD))/faults.txt $(MAKE) test ONLY=faults_in
	FAULTS=$(FAULTS_EACH)0 $(MAKE) test ONLY=random_damage
	cat $(BUILD)/faults.txt

fuzz: all
	tools/packages install fuzz
	$(MAKE) $(JOBS) $(BUILD)/fuzzed/fuzz BUILD=$(BUILD)/fuzzed CC=clang LDFLAGS=-fsanitize=fuzzer \
		CFLAGS='-O1 -g1 -w -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all'
	tools/fuzz/run $(BUILD)/fuzzed $(SECONDS) $(ONLY)

bench:
	tools/packages install build helpers bench
	$(MAKE) $(JOBS) programs $(BUILD)/bench
	mkdir -p $(BUILD)/bench-data
	cd $(BUILD)/bench-data && PATH=$(abspath $(BUILD)):"$$PATH" ../bench $(ONLY)

bench-qc:
	tools/packages check build
	$(MAKE) $(JOBS) $(addprefix $(BUILD)/,climdesk-sample bench-qc)
	rm -rf $(BUILD)/bench-qc-data
	$(BUILD)/climdesk-sample --years 30 --errors 0 $(BUILD)/bench-qc-data
	$(BUILD)/bench-qc $(BUILD)/bench-qc-data/network '$(REFERENCE)'

bench-homogeneity:
	tools/packages check build
	$(MAKE) $(JOBS) $(BUILD)/bench-homogeneity
	$(BUILD)/bench-homogeneity

man: all
	tools/fill-manual $(BUILD)/climdesk man/climdesk.1 > $(BUILD)/climdesk.1
	cp $(BUILD)/climdesk.1 man/climdesk.1

# Each is a place below the prefix, a colon, and the file.
DATA = share/man/man1/climdesk.1:man/climdesk.1 share/man/man5/climdesk.5:man/climdesk.5 \
	share/bash-completion/completions/climdesk:tools/completion/climdesk.bash \
	share/zsh/site-functions/_climdesk:tools/completion/_climdesk \
	share/climdesk/README.md:sample-data/README.md share/doc/climdesk/copyright:LICENSE \
	share/doc/climdesk/OUTLINES.md:views/maps/CREDITS.md \
	$(foreach file,$(wildcard sample-data/noaa/*),share/climdesk/noaa/$(notdir $(file)):$(file)) \
	$(foreach file,README.md $(wildcard docs/*.md docs/*/*),share/doc/climdesk/$(file):$(file))

install: all
	install -d '$(DESTDIR)$(PREFIX)/bin'
	install -m 755 $(PROGRAMS) '$(DESTDIR)$(PREFIX)/bin'
	for pair in $(DATA); do place='$(DESTDIR)$(PREFIX)'/$${pair%:*}; \
		install -d "$${place%/*}" && install -m 644 "$${pair#*:}" "$$place" || exit 1; done

uninstall:
	rm -f $(foreach program,climdesk climdesk-sample $(ALL_HELPERS),'$(DESTDIR)$(PREFIX)/bin/$(program)')
	for pair in $(DATA); do rm -f '$(DESTDIR)$(PREFIX)'/$${pair%:*}; done

dist:
	rm -rf $(BUILD)/climdesk-$(VERSION)
	mkdir -p $(BUILD)/climdesk-$(VERSION)
	cp -R .ci .clang-format .clang-tidy LICENSE Makefile README.md docs engine import man sample-data \
		storage tests tools tui views $(BUILD)/climdesk-$(VERSION)
	tar -C $(BUILD) -czf $(BUILD)/climdesk-$(VERSION).tar.gz climdesk-$(VERSION)
	rm -rf $(BUILD)/climdesk-$(VERSION)
	echo "Built $(BUILD)/climdesk-$(VERSION).tar.gz"

deb:
	tools/packages install build helpers deb
	rm -rf $(BUILD)/deb
	$(MAKE) install PREFIX=/usr DESTDIR=$(abspath $(BUILD))/deb
	tools/make-deb $(BUILD)/deb $(VERSION) $(BUILD)

clean:
	rm -rf $(BUILD)

print-flags:
	echo $(LANGUAGE) $(if $(WITH_WARNINGS),$(WARNINGS))

-include $(patsubst %.c,$(BUILD)/%.d,tui/main.c $(CORE) $(HELPER_SOURCES) $(GENERATOR) $(TESTS) $(call sources,tools))

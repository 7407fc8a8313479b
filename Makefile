# make            build build/climdesk
# make demo       build, load the sample network and open the workbench
# make test       run the tests; with REFERENCE=folder, also those on reference data
# make bench      time the main jobs against a baseline
# make bench-qc   plant errors, and count what each check finds; REFERENCE adds real networks
# make bench-homogeneity
#                 plant breaks, and measure what the adjustment leaves
# make man        bring the manual page's lists in line with the program
# make install    under PREFIX, below DESTDIR

PREFIX ?= /usr/local
BUILD ?= build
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
PROGRAMS := $(addprefix $(BUILD)/,climdesk $(HELPERS))
CORE := $(filter-out tui/main.c $(HELPER_SOURCES),$(call sources,storage import engine views tui))
GENERATOR := $(call sources,sample-data)
TESTS := $(call sources,tests)
ENGINE_FILES := $(sort $(shell find engine -name '*.[ch]'))
JOBS = $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell getconf _NPROCESSORS_ONLN))

.PHONY: all programs demo test bench bench-qc bench-homogeneity man install uninstall clean print-flags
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
$(BUILD)/make-sample: $(call objects,$(GENERATOR) $(call sources,storage/model))
$(BUILD)/run-tests: $(call objects,$(TESTS) $(CORE))
$(BUILD)/run-tests: LIBRARIES += -lcmocka
$(BUILD)/bench: $(call objects,$(call sources,tools/bench) $(CORE))
$(BUILD)/bench-qc: $(call objects,$(call sources,tools/bench-qc) $(CORE))
$(BUILD)/bench-homogeneity: $(call objects,tools/bench-homogeneity.c $(CORE))

$(addprefix $(BUILD)/climdesk-,bufr grib netcdf): $(BUILD)/climdesk-%: $(BUILD)/import/helpers/%.o
$(BUILD)/climdesk-ncwrite: $(BUILD)/views/output/helpers/ncwrite.o
$(BUILD)/climdesk-bufr $(BUILD)/climdesk-grib: LIBRARIES = -leccodes
$(BUILD)/climdesk-netcdf $(BUILD)/climdesk-ncwrite: LIBRARIES = -lnetcdf

$(PROGRAMS) $(addprefix $(BUILD)/,make-sample run-tests bench bench-qc bench-homogeneity):
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBRARIES) -o $@
	echo "Built $@"

$(BUILD)/demo.db: | $(BUILD)/climdesk $(BUILD)/make-sample
	rm -rf $(BUILD)/sample
	$(BUILD)/make-sample $(BUILD)/sample
	$(BUILD)/climdesk -d $@ import $(BUILD)/sample/network sample-data/noaa

demo:
	tools/packages install build helpers charts
	$(MAKE) $(JOBS) programs $(BUILD)/make-sample
	$(MAKE) $(BUILD)/demo.db
	$(BUILD)/climdesk -d $(BUILD)/demo.db run
	if [ -t 0 ] && [ -t 1 ]; then $(BUILD)/climdesk $(BUILD)/demo.db; \
	else $(BUILD)/climdesk -d $(BUILD)/demo.db show stations; fi
	echo "Open the workbench with: $(BUILD)/climdesk $(BUILD)/demo.db"

test:
	tools/packages install build helpers charts test
	$(MAKE) $(JOBS) programs $(addprefix $(BUILD)/,make-sample run-tests)
	REFERENCE='$(REFERENCE)' $(BUILD)/run-tests $(ONLY)

bench:
	tools/packages install build helpers bench
	$(MAKE) $(JOBS) programs $(addprefix $(BUILD)/,make-sample bench)
	rm -rf $(BUILD)/bench-data
	$(BUILD)/make-sample --stations 40 --years 120 $(BUILD)/bench-data
	PATH=$(abspath $(BUILD)):"$$PATH" $(BUILD)/bench $(BUILD)/bench-data

bench-qc:
	tools/packages check build
	$(MAKE) $(JOBS) $(addprefix $(BUILD)/,make-sample bench-qc)
	rm -rf $(BUILD)/bench-qc-data
	$(BUILD)/make-sample --years 30 --errors 0 $(BUILD)/bench-qc-data
	$(BUILD)/bench-qc $(BUILD)/bench-qc-data/network '$(REFERENCE)'

bench-homogeneity:
	tools/packages check build
	$(MAKE) $(JOBS) $(BUILD)/bench-homogeneity
	$(BUILD)/bench-homogeneity

man: all
	tools/fill-manual $(BUILD)/climdesk man/climdesk.1 > $(BUILD)/climdesk.1
	cp $(BUILD)/climdesk.1 man/climdesk.1

install: all
	install -d '$(DESTDIR)$(PREFIX)/bin' '$(DESTDIR)$(PREFIX)/share/man/man1'
	install -m 755 $(PROGRAMS) '$(DESTDIR)$(PREFIX)/bin'
	install -m 644 man/climdesk.1 '$(DESTDIR)$(PREFIX)/share/man/man1/climdesk.1'

uninstall:
	rm -f $(foreach program,climdesk $(ALL_HELPERS),'$(DESTDIR)$(PREFIX)/bin/$(program)')
	rm -f '$(DESTDIR)$(PREFIX)/share/man/man1/climdesk.1'

clean:
	rm -rf $(BUILD)

print-flags:
	echo $(LANGUAGE) $(if $(WITH_WARNINGS),$(WARNINGS))

-include $(patsubst %.c,$(BUILD)/%.d,tui/main.c $(CORE) $(HELPER_SOURCES) $(GENERATOR) $(TESTS) $(call sources,tools))

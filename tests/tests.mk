# Tests and benchmarks. `make test` builds everything twice, plainly and under ASan and UBSan, and
# tests/run.py runs the tests on both. `make test ONLY=language` picks tests by name.
PYTHON ?= python3
SANITIZED_BUILD := $(BUILD)/sanitized
SANITIZERS := -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all

UNIT_SOURCES := $(call sources_in,tests/unit)
UNIT_SUITES := $(patsubst tests/unit/%_test.c,%,$(filter %_test.c,$(UNIT_SOURCES)))

$(BUILD)/tests/unit/%: INCLUDES = $(COMPILER_INCLUDES) $(call system_headers,$(RENDER_PACKAGES) $(CLI_PACKAGES) cunit)
$(BUILD)/tests/unit/main.%: DEFINES = -DUNIT_SUITES='$(patsubst %,SUITE(%),$(UNIT_SUITES))'
# The folder's time changes when a suite comes or goes.
$(BUILD)/tests/unit/main.o: tests/unit
$(call objects_of,$(UNIT_SOURCES)): | $(BUILD)/compiler/front/parser.h

$(BUILD)/tests/unit-tests: $(call objects_of,$(UNIT_SOURCES)) \
    $(filter-out %/driver/main.o,$(COMPILER_OBJECTS)) $(LIBRARIES)
	$(call brief,LINK,$@) $(CC) $(LDFLAGS) $(SANITIZE) $^ $(shell pkg-config --libs cunit) $(COMPILER_LIBS) $(PROGRAM_LIBS) -o $@

.PHONY: test test-studio test-quick test-programs sanitized-test-programs bench
test-programs: $(PRODUCT) $(BUILD)/bcsg-studio $(BUILD)/tests/unit-tests

# Most of these tests' time goes into building grammars, which -O0 and lld halve.
sanitized-test-programs: $(PAGE_PRODUCT)
	@$(MAKE) test-programs BUILD=$(SANITIZED_BUILD) SANITIZE='$(SANITIZERS)' CFLAGS='-O1 -g' \
	    PROGRAM_FLAGS='-O0 $(if $(shell command -v ld.lld),-fuse-ld=lld)'
	@cp -R $(<D) $(SANITIZED_BUILD)/share/bcsg

test: test-programs studio sanitized-test-programs ## run the tests, also under ASan and UBSan; ONLY=NAME picks some
	@$(PYTHON) tests/run.py --build $(BUILD) --build $(SANITIZED_BUILD) $(ONLY)

test-quick: test-programs studio ## the same without the sanitizers
	@$(PYTHON) tests/run.py --build $(BUILD) $(ONLY)

test-studio: studio ## only the studio's: its server, and its page in headless Chromium
	@$(PYTHON) tests/run.py --build $(BUILD) studio.

$(BUILD)/tests/bench/%: INCLUDES = $(HOSTED)
BENCH_PROGRAMS := $(patsubst %.c,$(BUILD)/%,$(call sources_in,tests/bench))
$(BENCH_PROGRAMS): %: %.o
	$(call brief,LINK,$@) $(CC) $(LDFLAGS) $< -lm -o $@

bench: $(PRODUCT) $(BENCH_PROGRAMS) ## measure speed and memory against baselines; ONLY=NAME picks some
	@command -v cfdg >/dev/null || $(MAKE) setup NEEDS=bench
	@$(PYTHON) -B tests/bench/run.py --build $(BUILD) $(ONLY)

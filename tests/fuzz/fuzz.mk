# `make fuzz` runs each fuzzer for FUZZ_SECONDS, in turn or with -j at once, and ONLY=NAME picks some. What they learn is kept
# in $(CORPUS) for the next time, and an input that fails is left in $(FUZZ_BUILD).
FUZZ_SECONDS ?= 600
FUZZ_BUILD := $(BUILD)/fuzz
CORPUS := $(FUZZ_BUILD)/corpus
FUZZERS := $(patsubst tests/fuzz/%_fuzzer.c,%,$(wildcard tests/fuzz/*_fuzzer.c))

$(BUILD)/tests/fuzz/%: private INCLUDES = $(COMPILER_INCLUDES)

# These two rules are for the second make, whose $(BUILD) is the first one's $(FUZZ_BUILD).
$(BUILD)/programs/%.o: tests/embed/%-case.bcsg $(HEADERS) $(EMITTER)
	@mkdir -p $(@D)
	$(call brief,EMIT,$<) $(EMITTER) emit $< --main -o $(@:.o=.c)
	$(call brief,CC,$(@:.o=.c)) $(CC) $(LANGUAGE) -I$(BUILD)/include -Dmain=$*_main $(CFLAGS) $(SANITIZE) -c $(@:.o=.c) -o $@

$(FUZZERS:%=$(BUILD)/%-fuzzer): $(BUILD)/%-fuzzer: $(BUILD)/tests/fuzz/%_fuzzer.o $(BUILD)/tests/fuzz/programs.o \
    $(SPACES:%=$(BUILD)/programs/%.o) $(filter-out %/driver/main.o,$(COMPILER_OBJECTS)) $(LIBRARIES)
	$(call brief,LINK,$@) $(CC) $(SANITIZE) -fsanitize=fuzzer $^ $(COMPILER_LIBS) $(PROGRAM_LIBS) -o $@

.PHONY: fuzz fuzzers $(FUZZERS:%=fuzz-%)
fuzz: $(addprefix fuzz-,$(or $(ONLY),$(FUZZERS))) ## run libFuzzer on every reader; FUZZ_SECONDS=600 each

fuzzers: $(PRODUCT)
	@$(MAKE) $(FUZZERS:%=$(FUZZ_BUILD)/%-fuzzer) BUILD=$(FUZZ_BUILD) EMITTER=$(BUILD)/bcsg CC=clang CFLAGS='-O1 -g' \
	    SANITIZE='$(SANITIZERS) -fsanitize=fuzzer-no-link'
	@XDG_CACHE_HOME=$(abspath $(BUILD))/cache $(PYTHON) -B tests/fuzz/corpus.py $(abspath $(BUILD))/bcsg $(CORPUS)

$(FUZZERS:%=fuzz-%): fuzz-%: fuzzers
	@G_SLICE=always-malloc $(FUZZ_BUILD)/$*-fuzzer $(CORPUS)/$* -dict=$(CORPUS)/words -max_total_time=$(FUZZ_SECONDS) \
	    -max_len=4096 -timeout=60 -rss_limit_mb=4096 -close_fd_mask=3 \
	    -artifact_prefix=$(FUZZ_BUILD)/$*- 2> $(FUZZ_BUILD)/$*.log || { tail -n 60 $(FUZZ_BUILD)/$*.log; exit 1; }
	@echo "$*: $$(tail -n 1 $(FUZZ_BUILD)/$*.log)"

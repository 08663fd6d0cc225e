# Other systems, as far as Linux can stand in for them.

# $(POSIX_BUILD) is the product again, with the POSIX ways of platform.c. Only that file is compiled again, and with
# no feature beyond POSIX in sight. The tests in test_posix.py run it.
POSIX_BUILD := $(BUILD)/posix
POSIX_LIBRARIES := $(LIBRARIES:$(BUILD)/%=$(POSIX_BUILD)/%)

$(POSIX_BUILD)/platform.o: runtime/cli/system/platform.c runtime/cli/system/platform.h
	@mkdir -p $(@D)
	@$(CC) $(LANGUAGE) $(WARNINGS) -Werror=implicit-function-declaration $(RUNTIME_INCLUDES) \
	    -D_XOPEN_SOURCE=700 -DBCSG_POSIX_ONLY $(CFLAGS) $(SANITIZE) -c $< -o $@

$(POSIX_BUILD)/lib/libbcsg-cli.a: $(BUILD)/lib/libbcsg-cli.a $(POSIX_BUILD)/platform.o
	@mkdir -p $(@D)
	@cp $< $@
	@$(AR) rs $@ $(POSIX_BUILD)/platform.o

$(POSIX_BUILD)/lib/%.a: $(BUILD)/lib/%.a
	@mkdir -p $(@D)
	@cp $< $@

$(POSIX_BUILD)/include $(POSIX_BUILD)/share:
	@mkdir -p $(@D)
	@ln -sfn ../$(@F) $@

$(POSIX_BUILD)/bcsg: $(COMPILER_OBJECTS) $(filter-out %/platform.o,$(RUNNER_OBJECTS)) $(POSIX_BUILD)/platform.o \
    $(POSIX_LIBRARIES) | $(POSIX_BUILD)/include $(POSIX_BUILD)/share
	@$(LINK_COMMAND)

$(POSIX_BUILD)/bcsg-studio: $(call objects_of,$(STUDIO_SOURCES)) \
    $(filter-out %/driver/main.o,$(COMPILER_OBJECTS)) $(POSIX_LIBRARIES)
	@$(CC) $(LDFLAGS) $(SANITIZE) $^ $(COMPILER_LIBS) $(shell pkg-config --libs json-c libmicrohttpd) -pthread -o $@

test-programs: $(POSIX_BUILD)/bcsg $(POSIX_BUILD)/bcsg-studio

.PHONY: test-windows
test-windows: $(PRODUCT) ## run standalone programs under Wine, and compare the pinned seeds
	@BCSG_TEST_WINE=$(abspath $(BUILD))/wine $(PYTHON) tests/run.py --build $(BUILD) portability.test_windows

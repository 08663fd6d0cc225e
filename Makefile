# All products go to $(BUILD). `make help` lists the targets.
BUILD ?= build
# With -g, each program that `bcsg run` builds would copy the libraries' debugging information.
CFLAGS ?= -O2
.DEFAULT_GOAL := all
.DELETE_ON_ERROR:

ifeq ($(filter grouped-target,$(.FEATURES)),)
$(error bcsg needs GNU make 4.3 or later, and this is $(MAKE_VERSION). On macOS: brew install make, then run gmake)
endif

# $(call brief,VERB,FILE) before a command prints that short line in its place, unless V=1 or -s.
VERBOSE := $(filter-out 0,$(V))
SILENT := $(findstring s,$(firstword -$(MAKEFLAGS)))
brief = $(if $(VERBOSE)$(SILENT),,@printf '  %-6s %s\n' $1 '$2';)
MAKEFLAGS += --no-print-directory

# Goals given with `setup` go to a second make, which starts once the packages are there. So no
# rule below has to wait for them, even under -j.
AFTER_SETUP := $(if $(filter setup,$(MAKECMDGOALS)),$(filter-out setup,$(MAKECMDGOALS)))
include compiler/packaging/setup.mk
ifneq ($(AFTER_SETUP),)
.PHONY: after-setup $(AFTER_SETUP)
$(AFTER_SETUP): after-setup
	@:
after-setup: setup
	@$(MAKE) $(AFTER_SETUP)
else

include compiler/packaging/versions.mk

WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
# Fused multiply-adds would make a seed's form depend on the processor.
LANGUAGE := -std=c11 -ffp-contract=off -fno-math-errno
system_headers = $(patsubst -I%,-isystem %,$(shell pkg-config --cflags $1))
RUNTIME_INCLUDES := -Iruntime/include -Iruntime
# Asking for POSIX hides all else, unless glibc and macOS are each asked for their own too.
HOSTED := -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -D_DARWIN_C_SOURCE
RENDER_PACKAGES := cairo libdeflate
CLI_PACKAGES := json-c libutf8proc gmp
COMPILER_PACKAGES := glib-2.0 libutf8proc expat
RENDER_INCLUDES = $(HOSTED) $(call system_headers,$(RENDER_PACKAGES))
PROGRAM_LIBS = $(shell pkg-config --libs $(CLI_PACKAGES) $(RENDER_PACKAGES)) -pthread -ldl -lm
COMPILER_INCLUDES = $(HOSTED) -Icompiler -I$(BUILD)/compiler $(call system_headers,$(COMPILER_PACKAGES))
COMPILER_LIBS = $(shell pkg-config --libs $(COMPILER_PACKAGES)) -pthread -ldl -lm

sources_in = $(sort $(shell find $1 -name '*.c' 2>/dev/null))
objects_of = $(patsubst %.c,$(BUILD)/%.o,$1)
RENDER_SOURCES := $(call sources_in,runtime/output/render)
CLI_SOURCES := $(call sources_in,runtime/cli)
CORE_SOURCES := $(filter-out $(RENDER_SOURCES) $(CLI_SOURCES),$(call sources_in,runtime))
STUDIO_SOURCES := $(call sources_in,compiler/studio)
COMPILER_SOURCES := $(filter-out $(STUDIO_SOURCES),$(call sources_in,compiler))
FRONT_OBJECTS := $(BUILD)/compiler/front/lexer.o $(BUILD)/compiler/front/parser.o
COMPILER_OBJECTS := $(call objects_of,$(COMPILER_SOURCES)) $(FRONT_OBJECTS)

SPACES := $(notdir $(patsubst %/,%,$(sort $(dir $(wildcard runtime/spaces/*/*.h)))))
LIBRARIES := $(addprefix $(BUILD)/lib/,libbcsg-cli.a libbcsg-render.a libbcsg.a)
HEADERS := $(BUILD)/include/bcsg.h $(BUILD)/include/bcsg/cli.h $(SPACES:%=$(BUILD)/include/bcsg/%.h)

STANDALONE_RUNTIMES := $(SPACES:%=$(BUILD)/share/bcsg/runtime/%.c)

OUT_OF_LINE_HEADERS := $(SPACES:%=$(BUILD)/share/bcsg/out-of-line/bcsg/%.h)

PRODUCT := $(BUILD)/bcsg $(LIBRARIES) $(HEADERS) $(OUT_OF_LINE_HEADERS) $(STANDALONE_RUNTIMES)
# The command as recipes run it, leaving the user's own cache alone.
RUN_BCSG := XDG_CACHE_HOME=$(abspath $(BUILD))/cache $(BUILD)/bcsg

.PHONY: all clean help
all: $(PRODUCT) ## build the command, build/bcsg, and its libraries

clean: ## remove all that was built
	rm -rf $(BUILD)

help: ## list the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  %-13s %s\n", $$1, $$2 }' \
	    $(filter-out %.d,$(MAKEFILE_LIST))

$(BUILD)/compiler/%: INCLUDES = $(COMPILER_INCLUDES)
# So that the names which the command exports are the runtime's alone.
$(BUILD)/compiler/%: SECTIONS = -fvisibility=hidden
$(BUILD)/runtime/%: INCLUDES =
# So that a host's linker can drop what it does not call.
$(BUILD)/runtime/%: SECTIONS = -ffunction-sections -fdata-sections
$(BUILD)/runtime/cli/%: INCLUDES = $(HOSTED) $(call system_headers,$(CLI_PACKAGES))
$(BUILD)/runtime/output/render/%: INCLUDES = $(RENDER_INCLUDES)
# Pango is loaded when text is first drawn, so nothing links with it.
$(BUILD)/runtime/output/render/text.%: INCLUDES = $(RENDER_INCLUDES) $(call system_headers,pangocairo)
# These loops are written to be vectorised.
$(addprefix $(BUILD)/runtime/output/render/,compositing.o coverage.o edge_list.o occlusion.o png.o): TUNING = -O3 -fno-trapping-math -ffinite-math-only -fno-signed-zeros
# What a built program links with. SANITIZE reaches it too, since the libraries then need it.
$(BUILD)/compiler/driver/toolchain.%: DEFINES = \
    -DPROGRAM_LIBS='"$(PROGRAM_LIBS)"' -DPROGRAM_FLAGS='"$(SANITIZE) $(PROGRAM_FLAGS)"'

SOURCE_FLAGS = $(LANGUAGE) $(WARNINGS) $(RUNTIME_INCLUDES) $(INCLUDES) $(DEFINES) $(CPPFLAGS)

$(BUILD)/compiler/driver/toolchain.o: Makefile

$(BUILD)/%.o: %.c | $(BUILD)/versions/command
	@mkdir -p $(@D)
	$(call brief,CC,$<) $(CC) $(SOURCE_FLAGS) $(CFLAGS) $(SECTIONS) $(TUNING) $(or $(SANITIZE),$(if $(WERROR),-Werror)) -MMD -MP -c $< -o $@

$(BUILD)/compiler/front/parser.c $(BUILD)/compiler/front/parser.h &: compiler/front/parser.y | $(BUILD)/versions/command
	@mkdir -p $(@D)
	$(call brief,BISON,$<) $(BISON) -Wall -Werror --defines=$(@D)/parser.h -o $(@D)/parser.c $<

$(BUILD)/compiler/front/lexer.c: compiler/front/lexer.l | $(BUILD)/versions/command
	@mkdir -p $(@D)
	$(call brief,FLEX,$<) $(FLEX) -o $@ $<

$(FRONT_OBJECTS): %.o: %.c
	$(call brief,CC,$<) $(CC) $(LANGUAGE) $(RUNTIME_INCLUDES) $(INCLUDES) $(CPPFLAGS) $(CFLAGS) $(SECTIONS) $(SANITIZE) \
	    -MMD -MP -c $< -o $@

$(COMPILER_OBJECTS): | $(BUILD)/compiler/front/parser.h

# The command holds the whole runtime and exports it, for the grammars that `bcsg run` loads.
RUNNER_OBJECTS := $(call objects_of,$(CLI_SOURCES) $(RENDER_SOURCES) $(CORE_SOURCES)) $(BUILD)/runtime/out_of_line.o
LINK_COMMAND = $(CC) $(LDFLAGS) $(SANITIZE) -rdynamic $(filter %.o,$^) $(COMPILER_LIBS) $(PROGRAM_LIBS) -o $@
# The libraries' times tell the cache when the runtime has changed.
$(BUILD)/bcsg: $(COMPILER_OBJECTS) $(RUNNER_OBJECTS) $(LIBRARIES)
	$(call brief,LINK,$@) $(LINK_COMMAND)

$(BUILD)/runtime/out_of_line.c: compiler/packaging/amalgamate.awk compiler/packaging/out_of_line.awk $(shell find runtime -name '*.h') \
    | $(BUILD)/versions/command
	@mkdir -p $(@D)
	$(call brief,JOIN,$@) awk -f $< $(foreach space,$(SPACES),runtime/spaces/$(space)/$(space).h) \
	    | awk -v define=1 -f $(word 2,$^) > $@

$(BUILD)/runtime/out_of_line.o: %.o: %.c
	$(call brief,CC,$<) $(CC) $(LANGUAGE) $(RUNTIME_INCLUDES) $(CPPFLAGS) $(CFLAGS) $(SANITIZE) -c $< -o $@

$(BUILD)/share/bcsg/out-of-line/bcsg/%.h: compiler/packaging/out_of_line.awk $(BUILD)/include/bcsg/%.h
	@mkdir -p $(@D)
	$(call brief,JOIN,$@) awk -f $^ > $@

$(BUILD)/lib/libbcsg.a: $(call objects_of,$(CORE_SOURCES))
$(BUILD)/lib/libbcsg-render.a: $(call objects_of,$(RENDER_SOURCES))
$(BUILD)/lib/libbcsg-cli.a: $(call objects_of,$(CLI_SOURCES))
$(LIBRARIES):
	@mkdir -p $(@D)
	@rm -f $@
	$(call brief,AR,$@) $(AR) qcs $@ $^

$(BUILD)/include/bcsg.h: runtime/include/bcsg.h
$(BUILD)/include/bcsg/cli.h: runtime/cli/cli.h
$(BUILD)/include/bcsg.h $(BUILD)/include/bcsg/cli.h:
	@mkdir -p $(@D)
	$(call brief,COPY,$@) cp $< $@

$(BUILD)/include/bcsg/%.h: compiler/packaging/amalgamate.awk $(shell find runtime -name '*.h')
	@mkdir -p $(@D)
	$(call brief,JOIN,$@) awk -f $< runtime/spaces/$*/$*.h > $@

# What `emit --standalone` pastes, for each space. The plane draws in order to derive, and
# lines lists its items where it paints them.
space_sources = $(filter-out %/study.c %/parse.c,$(call sources_in,runtime/spaces/$1)) \
    $(if $(filter word plane,$1),runtime/spaces/sequence.c)
picture_sources = $(filter %/picture.c %/outlines.c %/tree.c %/surface.c,$(if $(filter plane lines,$1),,$(call space_sources,$1)))
OUTPUT_SOURCES := runtime/derive/appearance.c $(filter-out %/sheet.c %/recording.c %/mesh.c,$(sort $(wildcard runtime/output/*.c)))
MAIN_SOURCES := runtime/drawing/colour_names.c runtime/cli/standalone_main.c
COMMON_SOURCES := $(filter-out $(OUTPUT_SOURCES) $(MAIN_SOURCES),$(call sources_in,runtime/base runtime/derive runtime/drawing runtime/steer))
$(BUILD)/share/bcsg/runtime/%.c: compiler/packaging/amalgamate.awk Makefile $(shell find runtime -name '*.[ch]')
	@mkdir -p $(@D)
	$(call brief,JOIN,$@) awk -v standalone=1 -f $< \
	    @Runtime runtime/base/standalone.h runtime/base/maths.h $(COMMON_SOURCES) \
	    $(filter-out $(call picture_sources,$*),$(call space_sources,$*)) \
	    @Output $(OUTPUT_SOURCES) $(call picture_sources,$*) $(if $(filter voxels,$*),runtime/output/mesh.c) \
	    @Main $(MAIN_SOURCES) > $@

.PHONY: generated
generated: $(PRODUCT) ## write generated/ again
	@mkdir -p generated
	$(call brief,EMIT,generated/letter-e.c) $(RUN_BCSG) emit grammars/grid/letter-e.bcsg -o generated/letter-e.c

include grammars/demo.mk grammars/gallery.mk compiler/studio/studio.mk
include tests/tests.mk tests/fuzz/fuzz.mk tests/lint.mk tests/portability/portability.mk
include compiler/packaging/packaging.mk
-include $(shell find $(BUILD)/compiler $(BUILD)/runtime $(BUILD)/tests -name '*.d' 2>/dev/null)

endif

# All products go to $(BUILD). `make help` lists the targets.
BUILD ?= build
CFLAGS ?= -O2 -g
.DEFAULT_GOAL := all
.DELETE_ON_ERROR:

WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
# Fused multiply-adds would make a seed's form depend on the processor.
LANGUAGE := -std=c11 -ffp-contract=off
system_headers = $(patsubst -I%,-isystem %,$(shell pkg-config --cflags $1))
RUNTIME_INCLUDES := -Iruntime/include -Iruntime
HOSTED := -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE
RENDER_PACKAGES := cairo
RENDER_INCLUDES = $(HOSTED) $(call system_headers,$(RENDER_PACKAGES))
RENDER_LIBS = $(shell pkg-config --libs $(RENDER_PACKAGES)) -pthread -lm
COMPILER_INCLUDES = $(HOSTED) -Icompiler -I$(BUILD)/compiler $(call system_headers,glib-2.0)
COMPILER_LIBS = $(shell pkg-config --libs glib-2.0) -lm

sources_in = $(sort $(shell find $1 -name '*.c' 2>/dev/null))
objects_of = $(patsubst %.c,$(BUILD)/%.o,$1)
RENDER_SOURCES := $(call sources_in,runtime/output/render)
CLI_SOURCES := $(call sources_in,runtime/cli)
CORE_SOURCES := $(filter-out $(RENDER_SOURCES) $(CLI_SOURCES),$(call sources_in,runtime))
COMPILER_SOURCES := $(call sources_in,compiler)
FRONT_OBJECTS := $(BUILD)/compiler/front/lexer.o $(BUILD)/compiler/front/parser.o
COMPILER_OBJECTS := $(call objects_of,$(COMPILER_SOURCES)) $(FRONT_OBJECTS)

SPACES := $(notdir $(wildcard runtime/spaces/*))
LIBRARIES := $(addprefix $(BUILD)/lib/,libbcsg-cli.a libbcsg-render.a libbcsg.a)
HEADERS := $(BUILD)/include/bcsg.h $(BUILD)/include/bcsg/cli.h $(SPACES:%=$(BUILD)/include/bcsg/%.h)

.PHONY: all clean
all: $(BUILD)/bcsg $(LIBRARIES) $(HEADERS)

clean:
	rm -rf $(BUILD)

$(BUILD)/compiler/%.o: INCLUDES = $(COMPILER_INCLUDES)
$(BUILD)/runtime/cli/%.o: INCLUDES = $(HOSTED)
$(BUILD)/runtime/output/render/%.o: INCLUDES = $(RENDER_INCLUDES)
# What a built program links with. SANITIZE reaches it too, since the libraries then need it.
$(BUILD)/compiler/driver/toolchain.o: DEFINES = \
    -DPROGRAM_LIBS='"$(RENDER_LIBS)"' -DPROGRAM_FLAGS='"$(SANITIZE)"'

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(LANGUAGE) $(WARNINGS) $(RUNTIME_INCLUDES) $(INCLUDES) $(DEFINES) $(CPPFLAGS) $(CFLAGS) \
	    $(SANITIZE) -MMD -MP -c $< -o $@

$(BUILD)/compiler/front/parser.c $(BUILD)/compiler/front/parser.h &: compiler/front/parser.y
	@mkdir -p $(@D)
	bison -Wall -Werror --header=$(@D)/parser.h -o $(@D)/parser.c $<

$(BUILD)/compiler/front/lexer.c: compiler/front/lexer.l
	@mkdir -p $(@D)
	flex -o $@ $<

$(FRONT_OBJECTS): %.o: %.c
	$(CC) $(LANGUAGE) $(RUNTIME_INCLUDES) $(INCLUDES) $(CPPFLAGS) $(CFLAGS) $(SANITIZE) \
	    -MMD -MP -c $< -o $@

$(filter $(BUILD)/compiler/front/%,$(COMPILER_OBJECTS)): | $(BUILD)/compiler/front/parser.h

$(BUILD)/bcsg: $(COMPILER_OBJECTS) $(LIBRARIES)
	$(CC) $(LDFLAGS) $(SANITIZE) $^ $(COMPILER_LIBS) -o $@

$(BUILD)/lib/libbcsg.a: $(call objects_of,$(CORE_SOURCES))
$(BUILD)/lib/libbcsg-render.a: $(call objects_of,$(RENDER_SOURCES))
$(BUILD)/lib/libbcsg-cli.a: $(call objects_of,$(CLI_SOURCES))
$(LIBRARIES):
	@mkdir -p $(@D)
	@rm -f $@
	$(AR) qcs $@ $^

$(BUILD)/include/bcsg.h: runtime/include/bcsg.h
	install -D -m 644 $< $@

$(BUILD)/include/bcsg/cli.h: runtime/cli/cli.h
	install -D -m 644 $< $@

$(BUILD)/include/bcsg/%.h: compiler/driver/amalgamate.awk $(shell find runtime -name '*.h')
	@mkdir -p $(@D)
	awk -f $< runtime/spaces/$*/$*.h > $@

-include $(shell find $(BUILD)/compiler $(BUILD)/runtime -name '*.d' 2>/dev/null)

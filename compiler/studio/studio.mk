# The studio: a server in C, and a page in TypeScript. `make` builds each where what it needs is there, and
# STUDIO=no leaves the page out. The page is built in a copy of its folder, so node_modules stays in $(BUILD).
STUDIO ?= yes
PAGE := compiler/studio/page
PAGE_WORKSHOP := $(BUILD)/page
PAGE_SOURCES := $(shell find $(PAGE) -type f)
PAGE_PRODUCT := $(BUILD)/share/bcsg/studio/index.html
PAGE_PACKAGES := $(PAGE_WORKSHOP)/node_modules/.package-lock.json
NPM_INSTALL := npm ci --ignore-scripts --no-audit --no-fund --no-update-notifier --loglevel=error

$(BUILD)/compiler/studio/%: INCLUDES = $(COMPILER_INCLUDES) $(call system_headers,json-c libmicrohttpd)
$(call objects_of,$(STUDIO_SOURCES)): | $(BUILD)/compiler/front/parser.h $(BUILD)/versions/server
$(BUILD)/bcsg-studio: $(call objects_of,$(STUDIO_SOURCES)) $(filter-out %/driver/main.o,$(COMPILER_OBJECTS)) $(LIBRARIES)
	$(call brief,LINK,$@) $(CC) $(LDFLAGS) $(SANITIZE) $^ $(COMPILER_LIBS) $(shell pkg-config --libs json-c libmicrohttpd) -pthread -o $@

$(PAGE_PACKAGES): $(PAGE)/package.json $(PAGE)/package-lock.json | $(BUILD)/versions/page
	@mkdir -p $(PAGE_WORKSHOP)
	@cp $^ $(PAGE_WORKSHOP)
	$(call brief,NPM,$<) cd $(PAGE_WORKSHOP) && $(NPM_INSTALL) >/dev/null
	@touch $@

$(PAGE_WORKSHOP)/copied: $(PAGE_SOURCES) $(PAGE_PACKAGES)
	@rm -rf $(PAGE_WORKSHOP)/src
	@cp -R $(PAGE)/src $(PAGE)/bundle.mjs $(PAGE)/tsconfig.json $(PAGE_WORKSHOP)
	@touch $@

$(PAGE_PRODUCT): $(PAGE_WORKSHOP)/copied $(DEMO_GRAMMARS)
	$(call brief,BUNDLE,$@) node $(PAGE_WORKSHOP)/bundle.mjs $(@D) $(DEMO_GRAMMARS)

$(PAGE_WORKSHOP)/linted: $(PAGE_WORKSHOP)/copied
	@cd $(PAGE_WORKSHOP) && node node_modules/typescript/bin/tsc
	@touch $@

.PHONY: studio studio-page studio-if-possible
studio: $(PRODUCT) $(BUILD)/bcsg-studio $(PAGE_PRODUCT) ## build the studio, or say why that fails

studio-page: $(PAGE_PRODUCT)
	@:

# With no network, `npm ci` fails, and that must not fail the rest. Where another goal needs the page, it is left to
# this make: two at once would spoil each other's node_modules.
studio-if-possible: $(if $(filter studio lint% %test-programs test test-%,$(MAKECMDGOALS)),$(PAGE_PRODUCT))
	@[ '$(STUDIO)' = no ] || ! command -v npm >/dev/null || $(MAKE) studio-page \
	    || echo "warning: the studio's page was not built; all else was" >&2

all: studio-if-possible $(if $(shell $(CHECK_VERSIONS) $(least.server) 2>/dev/null && echo yes),$(BUILD)/bcsg-studio)

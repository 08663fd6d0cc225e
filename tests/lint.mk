# Formatting and linting of the C that we write: not flex's, bison's or bcsg's own. A file that
# passes leaves a stamp beside its object, so it gets the same flags and is checked again only when
# it or a header changes.
LINTED := $(sort $(shell find compiler runtime tests -name '*.[ch]') generated/game/game.c)
LINT_STAMPS := $(LINTED:%=$(BUILD)/%.linted)
LINT_JOBS = $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell getconf _NPROCESSORS_ONLN))

.PHONY: lint lint-files format
lint: ## check the C with clang-format, clang-tidy and -Werror, and the studio with tsc
	@$(MAKE) $(LINT_JOBS) --keep-going --output-sync lint-files

lint-files: $(LINT_STAMPS) | $(PAGE_WORKSHOP)/linted
	@echo "lint: $(words $^) files are clean"

format: ## lay out the C with clang-format
	@clang-format -i $(LINTED)

$(BUILD)/generated/game/game.c.linted: private INCLUDES = -isystem $(BUILD)/generated/game
$(BUILD)/generated/game/game.c.linted: $(BUILD)/generated/game/dungeon.h
$(BUILD)/generated/game/dungeon.h: grammars/grid/dungeon.bcsg $(BUILD)/bcsg
	@mkdir -p $(@D)
	@$(BUILD)/bcsg emit $< -o $(@:.h=.c)

$(BUILD)/%.h.linted: %.h .clang-format
	@mkdir -p $(@D)
	@clang-format --dry-run --Werror $<
	@touch $@

# -isystem overrides -I for the folder of bison's header, which keeps clang-tidy out of it.
$(BUILD)/%.c.linted: %.c .clang-format .clang-tidy | $(BUILD)/compiler/front/parser.h
	@mkdir -p $(@D)
	@clang-format --dry-run --Werror $<
	@$(CC) $(SOURCE_FLAGS) -Werror -O2 -MMD -MP -MT $@ -MF $@.d -S $< -o - >/dev/null
	@clang-tidy --quiet $< -- $(SOURCE_FLAGS) -isystem $(BUILD)/compiler -fno-caret-diagnostics
	@touch $@

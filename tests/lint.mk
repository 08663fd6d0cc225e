# Formatting and linting of the code that we write: not flex's, bison's or bcsg's own. A file that
# passes leaves a stamp, $(BUILD)/PATH.linted. So C gets the flags of its object, and a file is checked
# again only when it or a header changes.
LINTED := $(sort $(shell find compiler runtime tests -name '*.[ch]') generated/game/game.c)

# Python, shell and TypeScript are linted wherever they lie, but for the files that exempt.txt lists.
EXEMPT := $(shell grep '^[.a-z]' tests/lint/exempt.txt)
find_unexempt = $(filter-out $(EXEMPT),$(patsubst ./%,%,$(shell find . \( -name .git -o -name node_modules \
    -o -path ./build -o -path './$(BUILD:$(CURDIR)/%=%)' \) -prune -o -type f \( $1 \) -print)))
scripts_run_by = -name '*.$1' -o ! -name '*.*' -exec awk '{ exit !/^..*[\/ ]$2( |$$)/ || !/^.!/ } END { if (!NR) exit 1 }' {} \;
LINTED_PYTHON := $(call find_unexempt,$(call scripts_run_by,py,python3?))
LINTED_SHELL := $(call find_unexempt,-name '*.bash' -o $(call scripts_run_by,sh,(ba|da)?sh))
LINTED_TYPESCRIPT := $(call find_unexempt,-name '*.ts' -o -name '*.mjs' -o -name '*.js')
ESLINT_WORKSHOP := $(BUILD)/eslint

stamps_of = $(1:%=$(BUILD)/%.linted)
LINT_STAMPS := $(call stamps_of,$(LINTED) $(LINTED_PYTHON) $(LINTED_SHELL) $(LINTED_TYPESCRIPT))
LINT_JOBS = $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell getconf _NPROCESSORS_ONLN))

.PHONY: lint lint-files lint-c format
lint: ## run clang-format, clang-tidy, -Werror, tsc, eslint, flake8, mypy and shellcheck
	@$(MAKE) $(LINT_JOBS) --keep-going --output-sync lint-files

lint-files: $(LINT_STAMPS) | $(PAGE_WORKSHOP)/linted
	@echo "lint: $(words $^) files are clean"

# The part that needs nothing built but the parser, and so can run beside a build.
lint-c: $(call stamps_of,$(filter compiler/%.c runtime/%.c,$(LINTED)))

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

# -isystem overrides -I for the folder of bison's header, which keeps clang-tidy out of it. With WERROR=1 the
# product's own build fails on a warning, so it is not compiled twice. Huge pages speed the analyser up.
$(BUILD)/%.c.linted: %.c .clang-format .clang-tidy | $(BUILD)/compiler/front/parser.h
	@mkdir -p $(@D)
	@clang-format --dry-run --Werror $<
	@$(CC) $(SOURCE_FLAGS) -Werror -O2 -MMD -MP -MT $@ -MF $@.d \
	    $(if $(and $(WERROR),$(filter compiler/% runtime/%,$<)),-E,-S) $< -o - >/dev/null
	@GLIBC_TUNABLES=glibc.malloc.hugetlb=1 clang-tidy --quiet $< -- $(SOURCE_FLAGS) -isystem $(BUILD)/compiler -fno-caret-diagnostics
	@touch $@

# Tests need no type annotations.
$(call stamps_of,$(LINTED_PYTHON)): $(BUILD)/%.linted: % .flake8
	@mkdir -p $(@D)
	@flake8 $<
	@$(if $(filter tests/%,$<),,mypy --strict --follow-imports=silent --no-error-summary --cache-dir=/dev/null $<)
	@touch $@

$(call stamps_of,$(LINTED_SHELL)): $(BUILD)/%.linted: %
	@mkdir -p $(@D)
	@shellcheck $<
	@touch $@

# eslint has packages of its own, so that building the page does not fetch them.
$(ESLINT_WORKSHOP)/installed: tests/lint/package.json tests/lint/package-lock.json
	@mkdir -p $(@D)
	@cp $^ $(@D)
	$(call brief,NPM,$<) cd $(@D) && $(NPM_INSTALL) >/dev/null
	@touch $@

$(ESLINT_WORKSHOP)/eslint.config.mjs: tests/lint/eslint.config.mjs $(ESLINT_WORKSHOP)/installed
	@cp $< $@

$(call stamps_of,$(LINTED_TYPESCRIPT)): $(BUILD)/%.linted: % $(ESLINT_WORKSHOP)/eslint.config.mjs
	@mkdir -p $(@D)
	@node $(ESLINT_WORKSHOP)/node_modules/eslint/bin/eslint.js --config $(lastword $^) --max-warnings 0 $<
	@touch $@

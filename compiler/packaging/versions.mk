# The least version of each tool and library, checked before anything that uses it is built.
# docs/install.md states them. Libraries go by their pkg-config names.
least.command := bison=3.6 flex=2.6 glib-2.0=2.68 cairo=1.16 libdeflate=1.9 json-c=0.15 libutf8proc=2.6 gmp=6.2 expat=2.4 pango=1.50
least.server  := libmicrohttpd=0.9.74
least.page    := node=18

# macOS has bison 2.3, and Homebrew keeps its own off the path.
BISON ?= $(firstword $(wildcard /opt/homebrew/opt/bison/bin/bison /usr/local/opt/bison/bin/bison) bison)
FLEX ?= flex
CHECK_VERSIONS = BISON='$(BISON)' FLEX='$(FLEX)' sh compiler/packaging/versions.sh

$(addprefix $(BUILD)/versions/,command server page): $(BUILD)/versions/%: compiler/packaging/versions.mk
	@$(CHECK_VERSIONS) $(least.$*)
	@mkdir -p $(@D)
	@touch $@

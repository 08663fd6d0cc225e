# Installing and packages: see docs/install.md. Settings reach the scripts through the environment,
# so a path may hold spaces and quotes.
PREFIX ?= /usr/local
MAINTAINER ?= The bcsg project
PACKAGING := compiler/packaging
VERSION = $(shell sed -n 's/^.define BCSG_VERSION "\(.*\)"/\1/p' runtime/include/bcsg.h)

.PHONY: install uninstall dist deb
install uninstall: export BCSG_PREFIX = $(PREFIX)
install uninstall: export BCSG_DESTDIR = $(DESTDIR)
install deb: export BCSG_BUILD = $(BUILD)
install deb: export BCSG_RELEASE = $(VERSION)
# What a program with a main needs besides the core: our libraries, and others' pkg-config names.
install deb: export BCSG_CLI_LIBS = $(filter-out -lbcsg,$(LIBRARIES:$(BUILD)/lib/lib%.a=-l%))
install deb: export BCSG_CLI_REQUIRES = $(CLI_PACKAGES) $(RENDER_PACKAGES)
deb: export BCSG_MAINTAINER = $(MAINTAINER)

install: all ## install under PREFIX (default /usr/local), inside DESTDIR if that is set
	@sh $(PACKAGING)/install.sh install

uninstall: ## remove what install put there
	@sh $(PACKAGING)/install.sh uninstall

deb: all ## make a Debian package, in build/
	@sh $(PACKAGING)/deb.sh

dist: ## make a source tarball of the latest commit, in build/
	@[ -e .git ] || { echo "make dist packs a commit, and this is not a git checkout" >&2; exit 1; }
	@[ -z "$$(git status --porcelain)" ] || echo "warning: uncommitted changes are left out" >&2
	@mkdir -p $(BUILD)
	@git -c tar.umask=022 archive --prefix=bcsg-$(VERSION)/ -o $(BUILD)/bcsg-$(VERSION).tar.gz HEAD
	@echo "The tarball is $(BUILD)/bcsg-$(VERSION).tar.gz"

# `make setup`: the system's packages that each goal needs. Alone, it installs DEFAULT_NEEDS.

# What each goal needs. One that is not listed needs what `all` does.
PAGE_NEEDS := $(if $(filter no,$(STUDIO)),,node)
needs.all           := command server $(PAGE_NEEDS)
needs.studio        := command server node
needs.generated     := command
needs.gallery       := command python
needs.deb           := $(needs.all) deb
needs.dist          := git
needs.test          := $(needs.studio) python git deb clang cunit mingw browser test
needs.test-quick    := $(needs.test)
needs.test-programs := command server cunit
needs.test-studio   := $(needs.studio) python browser
needs.test-windows  := command python mingw wine
needs.fuzz          := command python clang
needs.bench         := command python bench
needs.lint          := $(needs.studio) cunit format lint
needs.format        := format
DEFAULT_NEEDS := $(needs.test) $(needs.lint)

# The packages that meet each need. Where another system has no row, Debian's names are shown.
debian.command := gcc tcc libc6-dev pkg-config flex bison libglib2.0-dev libcairo2-dev libdeflate-dev
debian.command += libjson-c-dev libutf8proc-dev libgmp-dev libexpat1-dev libpango1.0-dev fonts-dejavu-core
debian.server  := libmicrohttpd-dev
debian.node    := $(if $(shell command -v npm),,nodejs npm)
debian.python  := python3
debian.git     := git
debian.deb     := dpkg-dev
debian.clang   := clang libclang-rt-dev lld
debian.cunit   := libcunit1-dev
debian.browser := chromium
debian.mingw   := gcc-mingw-w64-x86-64
debian.wine    := wine wine64
debian.test    := librsvg2-bin poppler-utils graphviz texlive-latex-base assimp-utils admesh
debian.test    += groff-base vim parallel g++ cmake locales wasi-libc
debian.test    += libclang-rt$(if $(shell grep -s '^12' /etc/debian_version),-14)-dev-wasm32
debian.bench   := contextfree
debian.format  := clang-format
debian.lint    := clang-tidy flake8 mypy shellcheck

fedora.command := gcc make pkgconf-pkg-config flex bison glib2-devel cairo-devel libdeflate-devel
fedora.command += json-c-devel utf8proc-devel gmp-devel expat-devel pango-devel dejavu-sans-fonts
fedora.server  := libmicrohttpd-devel
fedora.node    := nodejs npm

arch.command   := gcc tcc make pkgconf flex bison glib2 cairo libdeflate json-c libutf8proc gmp expat pango ttf-dejavu
arch.server    := libmicrohttpd
arch.node      := nodejs npm

brew.command   := make pkgconf flex bison glib cairo libdeflate json-c utf8proc gmp expat pango
brew.server    := libmicrohttpd
brew.node      := node

NEEDLESS_GOALS := setup help clean uninstall
needs_of = $(foreach goal,$(filter-out $(NEEDLESS_GOALS),$1),$(or $(needs.$(goal)),$(needs.all)))
NEEDS := $(sort $(if $(AFTER_SETUP),$(call needs_of,$(AFTER_SETUP)),$(DEFAULT_NEEDS)))
packages_on = $(strip $(foreach need,$(NEEDS),$($1.$(need))))
PACKAGES := $(call packages_on,debian)

.PHONY: setup
setup: export BCSG_VERBOSE = $(VERBOSE)
setup: export BCSG_FEDORA = $(call packages_on,fedora)
setup: export BCSG_ARCH = $(call packages_on,arch)
setup: export BCSG_BREW = $(call packages_on,brew)
setup: export BCSG_UNNAMED = $(strip $(foreach need,$(NEEDS),$(if $(fedora.$(need)),,$(debian.$(need)))))
setup: ## install what the goals named with it need (Debian), or name it; alone, for test and lint
	@sh compiler/packaging/setup.sh $(PACKAGES)

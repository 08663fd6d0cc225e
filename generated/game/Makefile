# make BCSG=../../build/bcsg, or just make where bcsg is installed.
BCSG ?= bcsg
GRAMMARS ?= ../../grammars/grid
CFLAGS ?= -O2
LDLIBS += -lm
vpath %.bcsg $(GRAMMARS)

game: game.o dungeon.o
game.o: dungeon.h

# One run writes both files. They belong to the release that wrote them, so a new bcsg does it again.
%.c %.h: %.bcsg $(shell command -v $(BCSG))
	$(BCSG) emit $< --standalone --no-output -o $*.c

.SECONDARY: dungeon.c
.PHONY: clean
clean:
	$(RM) game *.o dungeon.c dungeon.h

# `make demo`: every example drawn, and a page that shows each beside its grammar.
DEMO_GRAMMARS := $(sort $(wildcard grammars/*/*.bcsg))
DEMO_PICTURES := $(DEMO_GRAMMARS:grammars/%.bcsg=$(BUILD)/demo/%.svg)
DEMO_SEED ?= 1

.PHONY: demo
demo: $(BUILD)/demo/index.html all ## draw every example, into build/demo
	@echo
	@echo "Open $< in a browser, to see each example beside its grammar. Then try:"
	@echo "  $(BUILD)/bcsg run grammars/grid/maze.bcsg --seed 7 -o maze.png"
	@echo "  $(BUILD)/bcsg run grammars/grid/maze.bcsg --seeds 1..20 -o mazes.png"
	@[ ! -f $(PAGE_PRODUCT) ] || [ ! -f $(BUILD)/bcsg-studio ] || echo "  $(BUILD)/bcsg studio grammars/grid/maze.bcsg"
	@echo "To write a grammar of your own, start with docs/tutorial.md."

$(BUILD)/demo/%.svg: grammars/%.bcsg $(PRODUCT)
	@mkdir -p $(@D)
	$(call brief,DRAW,$@) $(RUN_BCSG) run $< --seed $(DEMO_SEED) --quiet -o $@

$(BUILD)/demo/index.html: $(DEMO_PICTURES)
	@mkdir -p $(@D)
	@{ echo '<!doctype html><html lang="en"><meta charset="utf-8"><title>bcsg gallery</title>'; \
	echo '<style>body { font: 16px sans-serif; max-width: 80em; margin: 2em auto; padding: 0 1em }'; \
	echo 'section { display: grid; grid-template-columns: 2fr 3fr; gap: 0 2em; margin-top: 3em }'; \
	echo 'h2 { grid-column: 1 / 3 } img { width: 100%; height: 28em; object-fit: contain }'; \
	echo 'pre { margin: 0; padding: 1em; max-height: 34em; overflow: auto; font-size: 12px;'; \
	echo 'background: #f5f5f2 }</style><h1>bcsg gallery</h1>'; \
	for name in $(DEMO_GRAMMARS:grammars/%.bcsg=%); do \
	    echo "<section><h2>$$name</h2><a href='$$name.svg'><img src='$$name.svg' alt='$$name'></a><pre>"; \
	    sed 's/&/\&amp;/g; s/</\&lt;/g' grammars/$$name.bcsg; \
	    echo '</pre></section>'; \
	done; } > $@

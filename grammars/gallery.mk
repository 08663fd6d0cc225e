# docs/gallery: a small picture of every example, and a page that shows them. The pictures are
# drawn in $(BUILD) and then replace the whole folder, so that none outlives its grammar.
GALLERY_GRAMMARS := $(sort $(wildcard grammars/*/*.bcsg))
GALLERY_PICTURES := $(GALLERY_GRAMMARS:grammars/%.bcsg=$(BUILD)/gallery/%.png)
GALLERY_BYTES := 100000

.PHONY: gallery
gallery: $(GALLERY_PICTURES) ## write docs/gallery again
	@python3 grammars/gallery.py $(GALLERY_GRAMMARS) > $(BUILD)/gallery/README.md
	@rm -rf docs/gallery
	@for file in README.md $(GALLERY_PICTURES:$(BUILD)/gallery/%=%); do \
	    mkdir -p docs/gallery/$$(dirname $$file) && cp $(BUILD)/gallery/$$file docs/gallery/$$file || exit; \
	done

# A picture that is too busy to compress is drawn smaller, until it fits.
$(BUILD)/gallery/%.png: grammars/%.bcsg grammars/gallery.mk $(PRODUCT)
	@mkdir -p $(@D)
	@for size in 400 360 320 280 240 200; do \
	    $(RUN_BCSG) run $< --seed 1 --size $$size --quiet -o $@ || exit; \
	    [ $$(wc -c < $@) -ge $(GALLERY_BYTES) ] || break; \
	done; echo "$@: $$size px"

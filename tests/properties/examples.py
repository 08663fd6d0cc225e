"""What the tests of each space's examples share."""

from support import ROOT, Case


class Examples(Case):
    space, status, options = None, "complete", ()

    def forms(self, name, *options, seeds=1, status=None):
        """An example's form for each seed. Every seed must succeed, with a form of its own."""
        results = self.derive_all(ROOT / "grammars" / self.space / f"{name}.bcsg", "--seeds", f"1..{seeds}",
                                  *self.options, *options)
        self.assertEqual([result["status"] for result in results], [status or self.status] * seeds)
        forms = [result["form"] for result in results]
        self.assertTrue(all(form != forms[0] for form in forms[1:]), "two seeds gave one form")
        return forms

"""A grammar and a seed give the same form in every release.

These digests are records of what users have stored, not derived values: the forms' rightness is held
by the other tests. One that changes is a broken promise, so a new row may be added, but none edited.
"""

import hashlib
import json

from support import CASES, ROOT, Case

SEEDS = json.loads((ROOT / "tests" / "language" / "seeds.json").read_text())


def rounded(value):
    """The last digits of a coordinate may differ between C libraries."""
    if isinstance(value, list):
        return [rounded(part) for part in value]
    return round(value, 7) + 0.0 if isinstance(value, (int, float)) else value


def digest(results):
    kept = [[result["status"], result["steps"], result["bag"],
             [[rounded(item.get(key)) for key in ("label", "at", "size", "matrix", "points", "fill")]
              for item in result["form"]]] for result in results]
    return hashlib.sha256(json.dumps(kept).encode()).hexdigest()[:16]


class Seeds(Case):
    def digest_of(self, name, options):
        return digest(self.derive_all(CASES / f"{name}.bcsg", "--seeds", "1..8", *options.split()))

    def hold(self, name):
        self.assertEqual({options: self.digest_of(name, options) for options in SEEDS[name]}, SEEDS[name])


for case in SEEDS:
    setattr(Seeds, f"test_{case}", lambda self, name=case: self.hold(name))

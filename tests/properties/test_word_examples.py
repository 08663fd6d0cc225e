"""Holds each grammar in grammars/word to the definition of its language.

`enumerate` must list nothing outside the language, and all of it up to a length. `member` must say
yes to some longer words, and a proven no to their near misses.
"""

import itertools
import re

from support import ROOT, Case

EXAMPLES = ROOT / "grammars" / "word"


def runs(word, letters):
    """How often each letter is repeated, if the word is a run of each in turn."""
    found = re.fullmatch("".join(f"({letter}*)" for letter in letters), word)
    return [len(run) for run in found.groups()] if found else [0] * len(letters)


def is_anbncn(word):
    a, b, c = runs(word, "abc")
    return a == b == c > 0


def is_copy(word):
    return bool(re.fullmatch(r"([ab]+)\1", word))


def is_power_of_two(word):
    return runs(word, "a")[0].bit_count() == 1


def is_prime(word):
    [n] = runs(word, "a")
    return n > 1 and all(n % divisor for divisor in range(2, n))


def is_balanced(word):
    rest = word
    while "()" in rest:
        rest = rest.replace("()", "")
    return word != "" and rest == ""


def has_equal_abc(word):
    return word != "" and sorted(word) == sorted("abc" * (len(word) // 3))


def is_cross_serial(word):
    a, b, c, d = runs(word, "abcd")
    return a == c > 0 and b == d > 0


def is_collatz(word):
    n, claimed = runs(word, "ab")
    steps = 0
    while n > 1:
        n, steps = 3 * n + 1 if n % 2 else n // 2, steps + 1
    return n == 1 and steps == claimed


def words(letters, longest):
    for length in range(longest + 1):
        yield from map("".join, itertools.product(letters, repeat=length))


def near_misses(word, letters):
    """The word with a letter less, one more, or two swapped, at its ends and in its middle."""
    for at in 0, len(word) // 2, len(word) - 1:
        yield word[:at] + word[at + 1:]
        yield word[:at] + word[at + 1:at + 2] + word[at] + word[at + 2:]
        yield from (word[:at] + letter + word[at:] for letter in letters)


class Languages(Case):
    def hold(self, name, belongs, letters, *, longest, steps, samples):
        grammar = EXAMPLES / f"{name}.bcsg"
        listed = self.bcsg("enumerate", grammar, "--steps", steps).out.splitlines()
        self.assertEqual([word for word in listed if not belongs(word)], [])
        self.assertCountEqual([word for word in listed if len(word) <= longest],
                              filter(belongs, words(letters, longest)))
        self.assertTrue(all(map(belongs, samples)))
        misses = (miss for word in samples for miss in near_misses(word, letters))
        for word in sorted({"", *samples, *misses}):
            with self.subTest(word=word):
                self.bcsg("member", grammar, "-", stdin=word + "\n", status=0 if belongs(word) else 3)
        for word in self.run_grammar(grammar, "--seeds", "1..30").out.splitlines():
            self.assertTrue(belongs(word), word)

    def test_anbncn(self):
        self.hold("anbncn", is_anbncn, "abc", longest=9, steps=30,
                  samples=["a" * 20 + "b" * 20 + "c" * 20])

    def test_ww(self):
        self.hold("ww", is_copy, "ab", longest=12, steps=22, samples=["abbabaaabbbab" * 2])

    def test_powers_of_two(self):
        self.hold("powers-of-two", is_power_of_two, "a", longest=64, steps=250,
                  samples=["a", "a" * 256])

    def test_primes(self):
        self.hold("primes", is_prime, "a", longest=12, steps=380,
                  samples=["a" * n for n in (2, 23, 47)])

    def test_primes_refuses_odd_composites(self):
        for n in 9, 15, 25, 35, 49:
            self.bcsg("member", EXAMPLES / "primes.bcsg", "-", stdin="a" * n, status=3)

    def test_brackets(self):
        self.hold("brackets", is_balanced, "()", longest=12, steps=14,
                  samples=["(()(()))()((()())())"])

    def test_equal_abc(self):
        self.hold("equal-abc", has_equal_abc, "abc", longest=9, steps=18,
                  samples=["ccabbacbaabcbca"])

    def test_random_context(self):
        self.hold("random-context", is_cross_serial, "abcd", longest=8, steps=30,
                  samples=["aaaaabbbcccccddd"])

    def test_counter_machine(self):
        self.hold("counter-machine", is_collatz, "ab", longest=14, steps=150,
                  samples=["a" * 7 + "b" * 16, "a" * 9 + "b" * 19])

    def test_every_example_is_held(self):
        names = [f"test_{path.stem.replace('-', '_')}" for path in EXAMPLES.glob("*.bcsg")]
        self.assertEqual([name for name in names if not hasattr(self, name)], [])

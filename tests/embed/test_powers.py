"""runtime/base/powers.c against `decimal`, which works to 60 digits and rounds once."""

import ctypes
import itertools
import math
import random
from decimal import Context, Decimal, localcontext

from embed.hosts import Embedding
from support import ROOT, release_only

EXACT = Context(prec=60, Emax=10**9, Emin=-10**9, traps=[])
SPECIAL = [sign * size for size in (0.0, 5e-324, 0.5, 1.0, 2.0, 3.0, 1e308, math.inf) for sign in (1, -1)]
SPECIAL.append(math.nan)


def arctangent(slope):
    """By Euler's series, for a slope from 0 to 1."""
    term, total, n = slope / (1 + slope * slope), 0, 0
    while total + term != total:
        total, n = total + term, n + 1
        term *= 2 * n * slope * slope / ((2 * n + 1) * (1 + slope * slope))
    return total


def degrees_of(y, x):
    with localcontext(EXACT):
        low, high = sorted(map(Decimal, (abs(y), abs(x))))
        angle = 45 * arctangent(low / high) / arctangent(Decimal(1))
        angle = 90 - angle if abs(y) > abs(x) else angle
        return math.copysign(180 - angle if x < 0 else angle, y)


@release_only
class Powers(Embedding):
    def setUp(self):
        super().setUp()
        self.random = random.Random(1)
        self.library = ctypes.CDLL(str(self.shared("powers.so", lambda path: self.compile(
            "cc", "-std=c11", "-O1", "-shared", "-fPIC", "-I", ROOT / "runtime",
            ROOT / "runtime" / "base" / "powers.c", "-lm", "-o", path))))

    def call(self, name, *numbers):
        function = getattr(self.library, name)  # libm's own are found through it too
        function.restype = ctypes.c_double
        return function(*map(ctypes.c_double, numbers))

    def hold(self, name, reference, cases):
        """To the last bit and the sign of zero."""
        results = [(case, self.call(name, *case), float(reference(*case))) for case in cases]
        self.assertEqual([result for result in results if result[1].hex() != result[2].hex()][:5], [])

    def between(self, low, high):
        return [self.random.uniform(low, high) for _ in range(400)]

    def test_exp(self):
        cases = self.between(-2, 2) + self.between(-750, 712) + self.between(-745.2, -708) + SPECIAL
        cases += [2.0**-n for n in range(80) if n != 53]  # that one is a tie to 32 digits
        cases += [709.782712893384, 709.7827128933841]
        self.hold("bcsg_exp", lambda x: EXACT.exp(Decimal(x)), zip(cases))

    def test_log(self):
        cases = self.between(0, 3) + [2**x for x in self.between(-1074, 1023)] + SPECIAL
        cases += [1 + sign * 2.0**-n for n in range(54) for sign in (1, -1)]
        self.hold("bcsg_log", lambda x: EXACT.ln(Decimal(x)), zip(cases))

    def test_power(self):
        cases = [*zip(self.between(0, 9), self.between(-9, 9)),
                 *zip(self.between(-20, 20), map(round, self.between(-90, 90))),
                 *zip(self.between(0.999, 1.001), self.between(-9e5, 9e5)),
                 *zip(self.between(1.99, 2), self.between(-1080, -1020)),
                 *((n**2, 0.5) for n in range(2, 50)), *((2, n) for n in range(-1074, 1025, 3))]
        self.hold("bcsg_power", lambda x, y: EXACT.power(Decimal(x), Decimal(y)), cases)

    def test_powers_of_ten_are_the_numbers_as_written(self):
        self.hold("bcsg_power", lambda _, n: f"1e{n}", [(10, n) for n in range(-325, 310)])

    def test_special_powers_are_those_of_c(self):
        self.hold("bcsg_power", lambda x, y: self.call("pow", x, y), itertools.product(SPECIAL, repeat=2))

    def test_atan2(self):
        cases = [*zip(self.between(-9, 9), self.between(-9, 9)),
                 *((2**y, 1) for y in self.between(-900, 60))]
        for y, x in cases:
            expected = degrees_of(y, x)
            self.assertLessEqual(abs(self.call("bcsg_atan2", y, x) - expected), 4 * math.ulp(expected))
        on_the_compass = [sign * size for size in (0.0, 7.0, math.inf, math.nan) for sign in (1, -1)]
        self.hold("bcsg_atan2", lambda y, x: math.degrees(math.atan2(y, x)),
                  itertools.product(on_the_compass, repeat=2))

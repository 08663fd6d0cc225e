"""How soon the studio follows an edit, in headless Chromium."""

import json
import os
import statistics
import subprocess
from pathlib import Path

from harness import WORKLOADS, Bench, print_ratio

# Each ends in a digit and a semicolon. A key replaces that digit, which changes the C and the picture.
GRAMMARS = {
    "grid": """bag n;
under rotate;
avoid present;
S -> d S[1,0] when n < 30 + k do n += 1 | e when n == 30 + k;
const k = 0;""",
    "word": """space word;
bag n;
S -> a S b when n < 3 + k do n += 1 | c when n == 3 + k;
const k = 0;""",
    "plane": """space plane;
stop depth 5;
S -> circle[scale(0.3 + k / 20)] S[0,1, rotate(25), scale(0.7)] S[0,1, rotate(-25), scale(0.7)];
const k = 0;""",
    "lines": """space lines;
under rotate, scale;
start polygon(0,0, 1,0, 1,1, 0,1) M;
M polygon(0,0, 1,0, 1,1, 0,1) -> polygon(0,0, 1,0, 1,1, 0,1)
    polygon(0.25,0, 1,0.25, 0.75,1, 0,0.75) M[0.25,0, rotate(atan2(1, 3)), scale(sqrt(10) / 4)];
stop steps 3 + k;
const k = 0;""",
    "voxels": """space voxels;
bag n;
S -> d d[0,0,1] S[0,1,0] when n < 3 + k do n += 1 | e when n == 3 + k;
const k = 0;""",
}


def bench_key(bench: Bench) -> None:
    """milliseconds from a key to its picture on the screen, with an empty cache; the median of nine keys"""
    chromium = Path(os.environ.get("CHROMIUM", "/usr/bin/chromium"))
    if not chromium.exists() or not (bench.build / "share/bcsg/studio/index.html").exists():
        print("  not measured: this needs `make studio`, and Chromium")
        return
    files = [bench.scratch / f"{space}.bcsg" for space in GRAMMARS]
    for file in files:
        file.write_text(GRAMMARS[file.stem])
    report = subprocess.run(["node", WORKLOADS / "studio_keys.mjs", bench.build, chromium, *files], check=True,
                            env={**os.environ, "XDG_CACHE_HOME": str(bench.scratch / "studio-cache")},
                            stdout=subprocess.PIPE, text=True).stdout
    for space, keys in zip(GRAMMARS, map(json.loads, report.splitlines())):
        asked, answered, shown = (statistics.median(key[name] for key in keys)
                                  for name in ("asked", "answered", "shown"))
        print_ratio(space, shown, at_most=150)
        print(f"    first request at {asked:.0f}, last answer at {answered:.0f}; "
              f"slowest key {max(key['shown'] for key in keys):.0f}")

"""Prints every ratio, and exits 1 if one misses its target."""

import sys
from itertools import chain

from benchmarks import explorers, models


def main() -> int:
    missed = False
    print(f"{'':58}{'ms':>8}{'baseline':>10}{'ratio':>8}{'target':>8}")
    for name, ours, baseline, target in chain(explorers.measure(), models.measure()):
        ratio = ours / baseline
        late = target is not None and ratio > target
        missed |= late
        verdict = "" if target is None else f"{target:8g}" + "  MISSED" * late
        print(
            f"{name:58}{ours * 1e3:8.1f}{baseline * 1e3:10.1f}{ratio:8.2f}{verdict}", flush=True
        )
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())

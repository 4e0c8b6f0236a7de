"""Prints every ratio, and exits 1 if one misses its target."""

import sys
from itertools import chain

from benchmarks import bore_fields, explorers, models


def main() -> int:
    missed = False
    print(f"{'':58}{'ms':>8}{'baseline':>10}{'ratio':>8}{'target':>8}")
    rows = chain(explorers.measure(), models.measure(), bore_fields.measure())
    for name, ours, baseline, target in rows:
        ratio = ours / baseline
        late = target is not None and ratio > target
        missed |= late
        verdict = "" if target is None else f"{target:8.3g}" + "  MISSED" * late
        print(
            f"{name:58}{ours * 1e3:8.1f}{baseline * 1e3:10.1f}{ratio:8.3f}{verdict}", flush=True
        )

    share = bore_fields.peak_memory() / 1e9
    print(
        f"{'Memory for 2500 boreholes / 1 GB':76}{share:8.3f}{1:8}" + "  MISSED" * (share > 1)
    )
    return int(missed or share > 1)


if __name__ == "__main__":
    sys.exit(main())

"""How many multi-layer envelope elements get a verdict on condensation without any set-up.

Usage: python benchmarks/coverage.py FOLDER
"""

import sys
from collections import Counter
from pathlib import Path
from statistics import mean

import ifccheck
from ifccheck.core.results import Status

CHECK = "din4108-3/condensation"


def statuses(model: Path) -> Counter[Status]:
    """An element in several build-ups counts once, and as decided only if all of them are."""
    report = ifccheck.check(model, only=[CHECK])
    found: dict[str, list[Status]] = {}
    for finding in report.findings:
        subject = report.subject_of(finding)
        for element in subject.elements if len(subject.layers) > 1 else ():
            found.setdefault(element, []).append(finding.status)
    return Counter(min(each, key=lambda s: (s != Status.INCOMPLETE, s.rank)) for each in found.values())


def main(folder: Path) -> None:
    shares = []
    print(f"{'model':34}" + "".join(f"{status:>13}" for status in Status) + f"{'decided':>9}")
    for model in sorted(path for path in folder.iterdir() if path.suffix.lower() in (".ifc", ".ifczip")):
        if counts := statuses(model):
            shares.append(1 - counts[Status.INCOMPLETE] / counts.total())
            print(f"{model.name:34}" + "".join(f"{counts[status]:13}" for status in Status) + f"{shares[-1]:9.0%}")
    if not shares:
        sys.exit(f"{folder} has no model with multi-layer envelope elements")
    print(f"Mean over {len(shares)} models with such elements: {mean(shares):.1%}")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))

"""Print the mean seconds for one more explained sample. Usage: python benchmarks/explained.py SAMPLES.json"""

import json
import sys
import time
from pathlib import Path

import soilexpert

if __name__ == "__main__":
    first, *others = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
    soilexpert.classify(first).explain()  # pays for the imports and the packs
    start = time.perf_counter()
    for sample in others:
        soilexpert.classify(sample).explain()
    print((time.perf_counter() - start) / len(others))

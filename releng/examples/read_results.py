"""Prints each worm's median length from a result folder of `pose` or `track`.

It needs only Python's standard library: python3 read_results.py FOLDER
"""
import csv
import json
import math
import statistics
import sys
from collections import defaultdict
from pathlib import Path

folder = Path(sys.argv[1])

# Look at the audit first. Results of the first release have none.
quality = json.loads((folder / "run.json").read_text("utf-8")).get("quality", {})
print("quality", quality.get("verdict", "unknown"), *quality.get("reasons", []))

# frames.csv has a row for each worm and frame, with or without a centerline.
with open(folder / "frames.csv", newline="", encoding="utf-8") as table:
    statuses = [row["status"] for row in csv.DictReader(table)]
print("resolved", statuses.count("resolved"), "of", len(statuses))

# poses.wcon has the centerlines, head first. They are in pixels if the recording has no scale.
wcon = json.loads((folder / "poses.wcon").read_text("utf-8"))
unit = "mm" if wcon["@wormbench"]["coordinates"] == "calibrated" else "px"
lengths = defaultdict(list)
for record in wcon["data"]:
    for xs, ys in zip(record["x"], record["y"]):
        points = list(zip(xs, ys))
        lengths[record["id"]].append(sum(map(math.dist, points, points[1:])))
for worm, values in lengths.items():
    print("worm", worm, f"{statistics.median(values):.2f}", unit)

#!/usr/bin/python3
"""Writes files in Tierpsy's layouts, of drawn worms. jhdf cannot write their tables.

  tierpsy-files.py fixtures FOLDER   the small files of tests/formats/tierpsy
  tierpsy-files.py large FILE        a masked video of 2.3 GB, for a benchmark

Needs h5py and NumPy.
"""
import sys
from pathlib import Path

import h5py
import numpy as np

FRAMES = 12
SCALE = 10.0
MICRONS = {"microns_per_pixel": SCALE, "xy_units": np.bytes_("micrometers"), "expected_fps": 5}


def line(frame, worm=0):
    """TierpsyTest has the same formula."""
    points = np.arange(49)
    return np.c_[10 + 1.25 * points, 20 + 40 * worm + 7 * np.sin(0.2 * points - 0.5 * frame)]


def image(frame, worms):
    rows, columns = np.mgrid[:80, :80]
    points = np.concatenate([line(frame, worm) for worm in range(worms)])
    away = np.hypot(columns[..., None] - points[:, 0], rows[..., None] - points[:, 1]).min(-1)
    return np.where(away < 2.8, 60, np.where(away < 8, 180, 0)).astype(np.uint8)


def video(path, worms=1, frames=FRAMES):
    file = h5py.File(path, "w")
    pixels = [image(frame, worms) for frame in range(frames)]
    file.create_dataset("mask", data=pixels, chunks=(1, 80, 80), compression="gzip", shuffle=True, fletcher32=True)
    return file


def table(file, name, attributes=(), **columns):
    file[name] = np.rec.fromarrays(list(columns.values()), names=list(columns))
    file[name].attrs.update(attributes)


def two_worms(folder):
    """The second worm leaves early, and a dropped frame has a row with the number -1."""
    with video(folder / "pair.hdf5", worms=2) as file:
        file["timestamp/raw"] = counter = np.array([7, 8, 9, 11, 12, 12, 13, 14, 15, 16, 17, 18])
        file["timestamp/time"] = counter / 25
    rows = [(f, 3, 0) for f in range(FRAMES)] + [(-1, 3, 0)] + [(f, 8, 1) for f in range(9)]
    frames, ids, _ = np.array(rows, np.int32).T
    with h5py.File(folder / "pair_featuresN.hdf5", "w") as file:
        file["coordinates/skeletons"] = np.float32([SCALE * line(f, worm) for f, _, worm in rows[::-1]])
        skeleton_ids = np.where(frames == 5, -1, np.arange(len(rows))[::-1]).astype(np.int32)
        table(file, "trajectories_data", {**MICRONS, "ventral_side": np.bytes_("clockwise")},
              frame_number=frames, worm_index_joined=ids, skeleton_id=skeleton_ids)


def skeletons(path, written, **filters):
    """One worm that is lost once, and so has two ids. Only some rows are written."""
    with h5py.File(path, "w") as file:
        rows = file.create_dataset("skeleton", (FRAMES, 49, 2), "f4", chunks=(2, 49, 2), fillvalue=np.nan, **filters)
        for frame in written:
            rows[frame] = line(frame)
        frames = np.arange(FRAMES, dtype=np.int32)
        table(file, "trajectories_data", {"microns_per_pixel": 1, "xy_units": np.bytes_("pixels"), "expected_fps": 5},
              frame_number=frames, worm_index_joined=1 + frames // 6, skeleton_id=frames,
              has_skeleton=np.uint8(frames != 1))


def multiwell(folder):
    """A well for each of two worms, a boolean column, a counter that steps by 2, and two spare timestamps."""
    with video(folder / "wells.hdf5", worms=2) as file:
        file["timestamp/raw"] = 2 * np.arange(FRAMES + 2)
        file["timestamp/time"] = np.arange(FRAMES + 2) / 5
        table(file, "fov_wells", x_min=[0, 0], x_max=[80, 80], y_min=[0, 40], y_max=[40, 80],
              well_name=np.array([b"E7", b"F7"]))
    frames, worms = np.mgrid[:FRAMES, :2].reshape(2, -1).astype(np.int32)
    with h5py.File(folder / "wells_skeletons.hdf5", "w") as file:
        file["skeleton"] = np.float32([line(frame, worm) for frame, worm in zip(frames, worms)])
        table(file, "trajectories_data", MICRONS, frame_number=frames, worm_index_joined=1 + worms,
              skeleton_id=np.arange(len(frames), dtype=np.int32), is_good_skel=frames != 3,
              timestamp_time=(frames + 4 * (frames > 7)) / 5)


def fixtures(folder):
    folder.mkdir(parents=True, exist_ok=True)
    two_worms(folder)
    multiwell(folder)
    with video(folder / "single.hdf5") as file:
        file["timestamp/raw"] = file["timestamp/time"] = np.full(FRAMES, np.nan)
    video(folder / "short.hdf5", frames=5).close()
    skeletons(folder / "gappy_skeletons.hdf5", [0, 1, 2, 3, 8, 9, 10, 11], compression="gzip")
    skeletons(folder / "blank_skeletons.hdf5", [])
    skeletons(folder / "misread_skeletons.hdf5", range(FRAMES), shuffle=True, fletcher32=True)
    skeletons(folder / "blosc_skeletons.hdf5", [], compression=32001, allow_unknown_filter=True)


def large(path):
    frames, side = 2200, 1024
    with h5py.File(path, "w") as file:
        mask = file.create_dataset("mask", (frames, side, side), "u1", chunks=(1, side, side))
        mask.attrs["expected_fps"] = 5
        for frame in range(frames):
            mask[frame] = np.pad(image(frame, 1).repeat(2, 0).repeat(2, 1), (side - 160) // 2)


if __name__ == "__main__":
    {"fixtures": fixtures, "large": large}[sys.argv[1]](Path(sys.argv[2]))

"""RegisterScans on public sets of real scans, and on simulated views of real parts."""

import json
import sys
from pathlib import Path

import numpy as np
from paraview import simple

from support import (Case, blocks_of, field_of, main, multiblock, polydata, produce, reference_data,
                     transformfit)

sys.path.append(str(Path(__file__).parents[1] / "benchmarks"))
import real_pairs  # noqa: E402
import scan_sets  # noqa: E402

FOLDER = reference_data() / "multiview"
SETS = json.loads((FOLDER / "index.json").read_text())


def register(scans, **properties):
    blocks = {f"s{index}": polydata(points) for index, points in enumerate(scans)}
    return simple.RegisterScans(Input=produce(multiblock(**blocks)), **properties)


class ReferenceScans(Case):
    def test_seams_are_as_narrow_as_those_of_a_joint_icp(self):
        for name, entry in SETS.items():
            scans = scan_sets.real_set(FOLDER, name)
            seams = entry["worst_seam_mm"]
            self.assertNear(1e3 * scans.worst_seam(scans.truths) / seams["published"], 1, 0.05)
            for start in ("Automatic", "Automatic", "As Placed"):
                with self.subTest(name, start=start):
                    given = scans.shuffled(self.random, start == "As Placed")
                    registered = register(given.scans, Start=start)
                    self.assertClean(registered)
                    self.assertLess(1e3 * given.worst_seam(scan_sets.matrices_of(registered)),
                                    1.15 * seams["joint_icp"])

    def assertWhole(self, given, tolerance, **properties):
        registered = register(given.scans, **properties)
        self.assertClean(registered)
        self.assertLess(max(given.errors(scan_sets.matrices_of(registered))), tolerance)

    def test_views_of_nearly_symmetric_parts(self):
        views = {name: scan_sets.in_place([real_pairs.points_in(path) for path in sorted(
            (FOLDER.parent / "views" / name).glob("*.ply"))])
            for name in ("featuretype", "lettered_cube")}
        for given in views.values():
            self.assertWhole(given, 0.3)
            self.assertWhole(given, 0.3, Start="As Placed")
        self.assertWhole(views["featuretype"].displaced(self.random), 0.3)
        self.assertWhole(views["featuretype"].shuffled(self.random), 0.3)
        # Only letters that are finer than the search tell the faces of the cube apart.
        self.assertWarns(register(views["lettered_cube"].displaced(self.random).scans),
                         "in another pose")

    def test_a_ring_with_small_overlaps(self):
        folder = FOLDER.parent / "overlap"
        entries = json.loads((folder / "index.json").read_text())["dragon"]["scans"]
        ring = scan_sets.ScanSet([real_pairs.points_in(folder / one["file"]) for one in entries],
                                 [np.array(one["world_from_scan"]) for one in entries])
        self.assertWhole(ring.displaced(self.random, True, 0, 0), 0.003)
        self.assertWhole(ring.shuffled(self.random), 0.003)

    def test_the_way_of_a_robot(self):
        right = 0
        for log in ("intel", "csail"):
            for window in scan_sets.laser_windows(FOLDER.parent / "laser", log):
                registered = register(window.scans)
                is_right = max(window.errors(scan_sets.matrices_of(registered))) < 1
                self.assertTrue(is_right or transformfit.result(registered)["Warnings"])
                right += is_right
        print(f"Right: {right} windows.")
        self.assertGreaterEqual(right, 18)

    def test_scans_of_other_things_join_nothing(self):
        for name, others in (("stanford_bunny", ("dragon_24_0", "hippo_2_1")),
                             ("kitchen", ("room_2_1", "car_401_400"))):
            scans = scan_sets.real_set(FOLDER, name).shuffled(self.random).scans
            for other in others:
                points = real_pairs.points_in(FOLDER.parent / "pairs" / f"{other}_source.ply")[::3]
                scans.append(points * real_pairs.size_of(scans[0]) / real_pairs.size_of(points))
            registered = register(scans)
            groups = [field_of(block, "ScanGroup")[0] for block in blocks_of(registered).values()]
            self.assertEqual(groups, [0] * (len(scans) - 2) + [1, 2])
            self.assertEqual(len(transformfit.result(registered)["Warnings"]), 2)
            self.assertNear(scan_sets.matrices_of(registered)[-2:], [np.eye(4)] * 2, 0)

    def test_a_mirrored_scan_does_not_pass_in_silence(self):
        for name in SETS:
            scans = scan_sets.real_set(FOLDER, name).scans
            self.assertWarns(register(scans + [scans[3] * (1, 1, -1)]), f'"s{len(scans)}"')


main()

"""RegisterScans on three public sets of real scans."""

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

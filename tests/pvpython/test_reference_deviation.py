"""MeasureDeviation on the scans of real parts, and on airborne LiDAR."""

import json
import sys
from pathlib import Path

import numpy as np
from paraview import simple

from support import Case, cloud, main, points_of, produce, reference_data

sys.path.append(str(Path(__file__).parents[1] / "benchmarks"))
import parts  # noqa: E402

DATA = reference_data()


class ReferenceDeviation(Case):
    def measure(self, points, target, **properties):
        return self.assertClean(
            simple.MeasureDeviation(Input=cloud(points), Target=target, **properties))

    def test_every_perfect_part_passes(self):
        for name, entry in json.loads((DATA / "parts" / "index.json").read_text()).items():
            mesh, scan = (parts.mesh_in(DATA / "parts" / entry[key]) for key in ("part", "scan"))
            for zone in ("Both Sides", "Positive Only"):
                with self.subTest(name, zone=zone):
                    result = self.measure(points_of(scan), produce(mesh), Tolerance=0.3,
                                          ToleranceZone=zone)
                    self.assertEqual(result["Verdict"], "Pass")
                    self.assertNear(result["RMSDeviation"], 0.05, 0.002)

    def test_a_bowed_sheet_is_measured_to_its_scanned_face(self):
        mesh = parts.mesh_in(DATA / "parts" / "sheet_1mm.stl")
        scan = points_of(parts.mesh_in(DATA / "parts" / "sheet_1mm_scan.ply")).astype(float)
        # Beside the rim, a point inside the wall is nearer to the sheet's edge.
        middle, reach = (scan.max(axis=0) + scan.min(axis=0)) / 2, np.ptp(scan, axis=0) / 2
        scan = scan[(abs(scan - middle) < reach - 3)[:, :2].all(axis=1)]
        across = (scan[:, 0] - scan[:, 0].mean()) / 150
        for bow in (2 * across ** 2, -2 * across ** 2, 2 * (1 / 3 - across ** 2)):
            result = self.measure(scan + np.outer(bow, (0, 0, 1)), produce(mesh), Tolerance=0.5)
            self.assertEqual(result["Verdict"], "Fail")
            # The sheet slopes by up to a few tenths, so its normal takes nearly all of the bow.
            self.assertNear(result["ShareInTolerance"], np.mean(abs(bow) < 0.5), 0.03)
            self.assertNear(result["MeanDeviation"], bow.mean(), 0.02)

    def test_unchanged_ground_is_detected_by_chance_alone(self):
        for name in ("track_2010", "track_2023", "tile"):
            points = np.loadtxt(DATA / "airborne" / f"{name}.csv", delimiter=",", skiprows=1)
            self.assertLess(self.measure(points, cloud(points))["RMSDeviation"], 1e-9)
            # One split of a small set is uncertain by a point and a half.
            splits = self.random.random((1 + 10000 // len(points), len(points))) < 0.5
            share = np.mean([self.measure(points[half], cloud(points[~half]))["ShareDetected"]
                             for half in splits])
            print(f"Detected on {name}: {share:.3f}")
            self.assertTrue(0.03 < share < 0.08, name)


main()

"""Registration of CAD parts and their scans."""

import collections
import sys
from pathlib import Path

import numpy as np
from paraview import simple

import transformfit
from support import Case, cloud, main, points_of, produce, reference_data

sys.path.append(str(Path(__file__).parents[1] / "benchmarks"))
import depth_views  # noqa: E402
import parts  # noqa: E402

FOLDER = reference_data() / "parts"


class Parts(Case):
    def test_all_runs(self):
        right, silent, warned = collections.Counter(), [], 0
        for trial in parts.trials(FOLDER):
            sides = [produce(data) for data in trial.inputs()]
            filtered = simple.RegisterPointClouds(Input=sides[0], Target=sides[1],
                                                  ComputeResiduals=0)
            result = transformfit.result(filtered)
            is_right = trial.miss(result["TransformationMatrix"]) <= 1
            right[trial.run] += is_right
            silent += [(trial.name, trial.run)] * (not is_right and not result["Warnings"])
            warned += is_right and bool(result["Warnings"])
            for source in (filtered, *sides):
                simple.Delete(source)
        print(f"Right: {dict(right)}. {warned} warn in vain.")
        for run, least in {"in place": 10, "near": 19, "random": 19, "part onto scan": 9,
                           "part onto copy": 10}.items():
            self.assertGreaterEqual(right[run], least, run)
        self.assertEqual(silent, [])
        self.assertLessEqual(warned, 1)

    def test_a_depth_camera_in_other_units_and_on_its_table(self):
        for is_known in (True, False):
            right, warned = {False: 0, True: 0}, 0
            for view in depth_views.views(FOLDER.parent / "depth"):
                result = transformfit.result(simple.RegisterPointClouds(
                    Input=produce(view.scan), Target=produce(view.mesh), ComputeResiduals=0,
                    KnownScale=view.scale if is_known else 0))
                is_right = view.is_right(result["TransformationMatrix"])
                right[view.has_table] += is_right
                warned += is_right and result["Doubtful"]
                self.assertTrue(is_right or result["Doubtful"], view.name)
                if is_right:
                    self.assertEqual("in metres and the Target in centimetres"
                                     in result["Summary"].splitlines()[0], not is_known)
                    self.assertEqual("A table or floor" in result["Summary"], view.has_table)
            print(f"Right alone and on a table: {list(right.values())}. {warned} warn in vain.")
            self.assertGreaterEqual(right[False], 16 if is_known else 15)
            self.assertGreaterEqual(right[True], 13)
            self.assertLessEqual(warned, sum(right.values()) / 5)

    def test_a_mirrored_scan_is_named(self):
        scan = points_of(parts.mesh_in(FOLDER / "featuretype_scan.ply")) * (-1, 1, 1)
        mesh = produce(parts.mesh_in(FOLDER / "featuretype.stl"))
        self.assertWarns(simple.RegisterPointClouds(Input=cloud(scan), Target=mesh), "AllowMirror")

    def test_a_scan_stays_on_its_face_of_a_cloud_with_two(self):
        scan = points_of(parts.mesh_in(FOLDER / "sheet_2mm_scan.ply"))
        both = parts.sample_of(parts.mesh_in(FOLDER / "sheet_2mm.stl"), 200000)
        filtered = simple.RegisterPointClouds(Input=cloud(scan), Target=cloud(both))
        self.assertLess(np.linalg.norm(points_of(filtered) - scan, axis=1).max(), 0.05)


main()

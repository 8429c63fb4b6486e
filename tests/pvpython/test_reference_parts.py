"""Registration of CAD parts and their scans."""

import collections
import sys
from pathlib import Path

from paraview import simple

import transformfit
from support import Case, main, produce, reference_data

sys.path.append(str(Path(__file__).parents[1] / "benchmarks"))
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

    def test_a_depth_camera_in_other_units(self):
        sides = {"Input": simple.OpenDataFile(str(FOLDER / "real_plate_scan.ply")),
                 "Target": simple.OpenDataFile(str(FOLDER / "real_plate.stl"))}
        self.assertWarns(simple.RegisterPointClouds(**sides), "100 times", "KnownScale to 100.")
        result = self.assertClean(simple.RegisterPointClouds(KnownScale=100, **sides))
        self.assertLess(result["RMSE"], 0.1)


main()

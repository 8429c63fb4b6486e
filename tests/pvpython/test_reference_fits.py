"""The 41 fits that SciPy computed from the definitions, on public landmark tables."""

import json

import numpy as np
from numpy.testing import assert_allclose
from paraview import simple

import transformfit
from support import Case, main, points_of, reference_data

TABLES = reference_data() / "regression"
FITS = json.loads((TABLES / "expected.json").read_text())


def through_csv_reader(name, columns):
    return simple.TableToPoints(
        Input=simple.CSVReader(FileName=[str(TABLES / name)]), XColumn=columns[0],
        YColumn=columns[1], ZColumn=columns[-1], a2DPoints=len(columns) == 2, KeepAllDataArrays=1)


class ReferenceFits(Case):
    def test_every_value(self):
        self.assertEqual(len(FITS), 41)
        for expected in FITS:
            with self.subTest(source=expected["source"], model=expected["Model"]):
                _, transformation, axis = (expected["Model"].split() + ["Any"])[:3]
                self.compare(expected, transformfit.result(simple.FitTransformation(
                    Input=through_csv_reader(expected["source"], expected["source_columns"]),
                    Target=through_csv_reader(expected["target"], expected["target_columns"]),
                    Transformation=transformation, RotationAxis=axis, CrossValidate=1)))

    def compare(self, expected, result):
        self.assertEqual(result["Model"], expected["Model"])
        errors = np.array(expected["StandardErrors"])
        misses = np.abs(result["Coefficients"] - expected["Coefficients"])
        allowed = 1e-5 * np.maximum(np.abs(expected["Coefficients"]), errors)
        self.assertTrue((misses <= allowed).all(), misses / allowed)
        assert_allclose(result["TransformationMatrix"], expected["TransformationMatrix"],
                        rtol=1e-5, atol=1e-5 * errors.min())
        compared = {"source", "target", "source_columns", "target_columns", "Model",
                    "Coefficients", "TransformationMatrix"}
        for name in expected.keys() - compared:
            assert_allclose(result[name], expected[name], rtol=1e-5, err_msg=name)

    def test_tables_open_directly(self):
        for side in ("source", "target"):
            for name, columns in {(e[side], tuple(e[side + "_columns"])) for e in FITS}:
                with self.subTest(name=name, side=side):
                    reader = simple.LandmarkReader(
                        FileName=str(TABLES / name), PointSet=side.title())
                    self.assertClean(reader)
                    self.assertNear(
                        points_of(reader), points_of(through_csv_reader(name, columns)), 0)


main()

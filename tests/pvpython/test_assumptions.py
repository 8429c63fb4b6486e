"""Priors, noise levels, axis weights, partial targets, noisy inputs, axis scales and mirrors."""

import itertools

import numpy as np
from paraview import simple
from scipy.stats import chi2

from definitions import Definition
from support import (Case, cloud, columns_of, fit, main, moved, output, point_array, points_of,
                     rigid, transformfit)

FAMILIES = ("Translation", "Rigid", "Euclidean", "Scaled Axes", "Affine", "Projective")
MODELS = [Definition(family, dimension) for family in FAMILIES for dimension in (2, 3)]
MODELS += [Definition(family, 3, axis) for family, axis in zip(FAMILIES[1:4], "XYZ")]
REST = {"MissingCoordinates": "Use The Rest"}


def texts(priors):
    return [str(value) for row in priors for value in row]


def table_of(source):
    table = columns_of(output(source, 1))
    return {name: {key: table[key][i] for key in table} for i, name in enumerate(table["Name"])}


class Generated(Case):
    def pairs(self, model, count=24, noise=0.02):
        self.truth = model.truth(self.random)
        source = self.random.uniform(-1, 1, (count, model.dimension)) + 0.5
        return source, model.move(self.truth, source) + self.random.normal(0, noise, source.shape)

    def fitted(self, model, source, target, weights=None, priors=(), **settings):
        if weights is not None:
            source = cloud(source, W=np.pad(weights, ((0, 0), (0, 3 - model.dimension))))
            settings["WeightArray"] = "W"
        if len(model.turns) < model.dimension == 3:
            settings["RotationAxis"] = model.turns
        return fit(source, target, model.family, Priors=texts(priors), **settings)

    def assertAgrees(self, filter, model, expected, checks_errors=True):
        values, errors = expected
        result = self.assertClean(filter)
        self.assertNear(result["TransformationMatrix"], model.matrix(values), 2e-7)
        self.assertEqual(result["NumberOfParameters"], len(errors))
        found = {name: row["StandardError"] for name, row in table_of(filter).items()}
        found.update(zip(("RotationX", "RotationY", "RotationZ"),
                         result.get("EulerStandardErrors", ())))
        for name in model.names if checks_errors else ():
            self.assertNear(found[name], errors.get(name, 0), 1e-4 * errors.get(name, 1e-9))
        return result


class AgainstAnOptimiser(Generated):
    def priors(self, model, deviation):
        """On the last shift and the last parameter, a little off the truth."""
        return [(name, self.truth[name] + 0.002, deviation)
                for name in {model.names[model.dimension - 1], model.names[-1], "a2"} - {"a1"}]

    def test_locks(self):
        for model in MODELS:
            source, target = self.pairs(model)
            priors = self.priors(model, 0)
            self.assertAgrees(self.fitted(model, source, target, priors=priors), model,
                              model.fit(source, target, self.truth, priors=priors))

    def test_priors_with_known_and_unknown_noise(self):
        for model in MODELS:
            source, target = self.pairs(model)
            priors = self.priors(model, 0.004)
            for noise in (0, 0.025):
                filter = self.fitted(model, source, target, priors=priors, NoiseLevel=noise)
                expected = model.fit(source, target, self.truth, priors=priors, noise=noise)
                self.assertAgrees(filter, model, expected, checks_errors=noise > 0)

    def test_axis_weights_and_partial_targets(self):
        for model in MODELS:
            source, target = self.pairs(model)
            weights = self.random.uniform(0.2, 3, source.shape)
            weights[0, 0] = 0
            target[0, 0] += 50
            target[1:5, -1] = target[5:9, :-1] = np.nan
            filter = self.fitted(model, source, target, weights, **REST)
            result = self.assertAgrees(filter, model,
                                       model.fit(source, target, self.truth, weights))
            self.assertEqual(result["NumberOfCoordinates"], np.isfinite(target).sum() - 1)
            self.assertNear(point_array(filter, "Residual")[:, :model.dimension],
                            np.nan_to_num(target - moved(result["TransformationMatrix"], source)))

    def test_noise_in_both(self):
        for model in [m for m in MODELS if m.family != "Projective"]:
            source, target = self.pairs(model, noise=0.05)
            target[:3, -1] = np.nan
            priors = [("a1", self.truth["a1"], 0.05)]
            filter = self.fitted(model, source, target, priors=priors, NoiseIn="Both", NoiseRatio=2,
                                 **REST)
            self.assertAgrees(filter, model,
                              model.fit(source, target, self.truth, priors=priors, ratio=2), False)

    def test_scaled_axes_and_mirrors(self):
        for family, dimension, mirror in itertools.product(FAMILIES[1:4], (2, 3), (False, True)):
            model = Definition(family, dimension, mirror=mirror)
            source, target = self.pairs(model)
            values, errors = model.fit(source, target, self.truth)
            result = self.assertAgrees(self.fitted(model, source, target, AllowMirror=1), model,
                                       (values, errors))
            self.assertEqual(result["Mirrored"], mirror)
            self.assertEqual("ProjString" in result, not mirror and family != "Scaled Axes")
            if family == "Scaled Axes":
                self.assertNear(result["Scales"], [values[n] for n in model.names[-dimension:]],
                                1e-7)

    def test_leave_one_out_is_that_of_refits(self):
        for model in (Definition("Scaled Axes", 3), Definition("Projective", 2)):
            source, target = self.pairs(model, 10)
            target[0, -1] = np.nan
            priors = [("a1", self.truth["a1"], 0.01)]
            filter = self.fitted(model, source, target, priors=priors, CrossValidate=1, **REST)
            expected = []
            for i in range(10):
                values, _ = model.fit(np.delete(source, i, 0), np.delete(target, i, 0), self.truth,
                                      priors=priors)
                misses = np.nan_to_num(target - model.move(values, source))
                expected.append(np.linalg.norm(misses[i]))
            self.assertNear(point_array(filter, "LeaveOneOutDistance"), expected, 1e-6)
            self.assertNear(transformfit.result(filter)["LeaveOneOutRMSE"],
                            np.sqrt(np.mean(np.square(expected))), 1e-6)

    def test_robust_is_the_fit_of_the_clean_pairs(self):
        models = [Definition("Rigid", 3), Definition("Scaled Axes", 3), Definition("Affine", 2),
                  Definition("Euclidean", 3, mirror=True), Definition("Projective", 2)]
        for model in models:
            for threshold, is_partial in itertools.product((0, 0.05), (False, True)):
                source, target = self.pairs(model, 60, 0.005)
                target[:18] += self.random.uniform(0.3, 1, (18, model.dimension)) * (
                    self.random.choice([-1, 1], (18, model.dimension)))
                if is_partial:
                    target[::3, -1] = target[1::3, :-1] = np.nan
                priors = [("a1", self.truth["a1"], 0)]
                filter = self.fitted(model, source, target, priors=priors, Method="Robust",
                                     InlierThreshold=threshold, AllowMirror=model.mirror, **REST)
                self.assertAgrees(filter, model,
                                  model.fit(source[18:], target[18:], self.truth, priors=priors))
                self.assertEqual(list(point_array(filter, "UsedInFit")), [0] * 18 + [1] * 42)


class Uses(Generated):
    def test_swapping_noisy_inputs_gives_the_inverse(self):
        for family in ("Rigid", "Euclidean", "Affine"):
            source, target = self.pairs(Definition("Euclidean", 3), 200, 0.2)
            there = self.assertClean(fit(source, target, family, NoiseIn="Both", NoiseRatio=0.5))
            back = self.assertClean(fit(target, source, family, NoiseIn="Both", NoiseRatio=2))
            self.assertNear(there["TransformationMatrix"] @ back["TransformationMatrix"], np.eye(4))

    def test_noise_in_both_leaves_the_scale_unbiased(self):
        points = self.random.normal(0, 1, (20000, 3))
        source, target = (points + self.random.normal(0, 0.2, points.shape) for _ in range(2))
        self.assertLess(self.assertClean(fit(source, target))["Scale"], 0.97)
        result = self.assertClean(fit(source, target, NoiseIn="Both"))
        self.assertNear([result["Scale"], result["NoiseLevel"]], [1, 0.2], 0.004)

    def test_plan_and_height_control_at_survey_coordinates(self):
        source = self.random.uniform(-200, 200, (5, 3)) * [1, 1, 0.1]
        matrix = rigid((0.02, -0.01, 1), 160, (5e5, 5.4e6, 300), 1.0002)
        target = moved(matrix, source)
        target[2:, :2] = target[:2, 2] = np.nan
        filter = fit(source, target, NoiseLevel=0.01, **REST)
        self.assertWarns(filter, "not unique")  # Upside down it fits too.
        self.assertNear(points_of(filter), moved(matrix, source), 1e-6)
        self.assertFails(fit(source, target), "Too few pairs")

    def test_locks_far_from_the_origin(self):
        source = self.random.uniform(-50, 50, (12, 3)) + [5e5, 5.4e6, 300]
        matrix = rigid((0, 0, 1), 20, (1000, -300, 0))
        target = moved(matrix, source) + self.random.normal(0, 0.01, source.shape)
        flat = self.assertClean(fit(source[:, :2], target[:, :2], "Rigid"))["TransformationMatrix"]
        for locks in (["RotationX", "RotationY", "a3"], ["b7", "b8", "a3", "b9"]):
            priors = [(name, int(name == "b9"), 0) for name in locks]
            filter = fit(source, target, "Rigid", Priors=texts(priors))
            self.assertEqual(self.assertClean(filter)["NumberOfParameters"], 3)
            self.assertNear(points_of(filter), np.c_[moved(
                flat, source[:, :2]), source[:, 2]], 1e-7)

    def test_a_lock_spares_a_pair(self):
        locks = texts([("Scale", 2, 0), ("RotationDegrees", 90, 0)])
        result = self.assertClean(fit([[1, 0]], [[5, 5]], Priors=locks))
        self.assertNear(result["TransformationMatrix"], [[0, 2, 5], [-2, 0, 7], [0, 0, 1]])

    def test_a_lock_at_a_right_angle(self):
        model = Definition("Rigid", 3)
        source = self.random.uniform(-1, 1, (6, 3))
        for tilt in (90, 130):
            values = dict(a1=1, a2=2, a3=3, RotationX=tilt, RotationY=0, RotationZ=-140)
            target = model.move(values, source) + self.random.normal(0, 1e-4, source.shape)
            filter = fit(source, target, "Rigid",
                         Priors=texts([("RotationX", tilt, 0), ("RotationY", 0, 0)]))
            self.assertNear(self.assertClean(filter)["EulerDegrees"], [tilt, 0, -140], 0.02)
            draws = columns_of(output(simple.DrawTransformations(Fit=filter, Count=50)))
            self.assertNear(draws["RotationY"], 0, 1e-7)
            self.assertNear(draws["RotationZ"], -140, 0.05)

    def test_a_known_noise_gives_errors_without_a_spare_pair(self):
        source = [[-1, 0], [1, 0]]
        filter = fit(source, [[0, 0], [0, 4]], NoiseLevel=0.1)
        self.assertNear(self.assertClean(filter)["StandardErrors"], [0.1 / np.sqrt(2)] * 4)
        applied = simple.ApplyTransformation(Input=cloud(source), Fit=filter, ComputeUncertainty=1)
        self.assertNear(point_array(applied, "PositionUncertainty"), 0.1 * np.sqrt(2))
        self.assertNear(point_array(applied, "PositionCovariance"),
                        [np.diag([0.01, 0.01, 0]).ravel()] * 2)
        self.assertGreater(output(simple.TensorGlyph(
            Input=applied, Tensors="PositionCovariance")).GetNumberOfPoints(), 0)

    def test_the_residuals_are_tested_against_the_noise(self):
        source, target = self.pairs(Definition("Rigid", 3))
        result = self.assertClean(fit(source, target, "Rigid", NoiseLevel=0.02))
        statistic = 24 * result["RMSE"] ** 2 / 0.02 ** 2
        self.assertNear([result["ChiSquare"], result["ChiSquarePValue"]],
                        [statistic, chi2.sf(statistic, 66)])
        self.assertIn("agree with", result["Summary"])
        self.assertWarns(fit(source, target, "Rigid", NoiseLevel=0.01), "NoiseLevel", "too small")
        self.assertIn("smaller than expected",
                      self.assertClean(fit(source, target, "Rigid", NoiseLevel=0.1))["Summary"])

    def test_a_contradicted_prior_warns(self):
        source, target = self.pairs(Definition("Euclidean", 3))
        for deviation in (0, 0.001):
            priors = [("a1", self.truth["a1"], 0.1),
                      ("Scale", 1.1 * self.truth["Scale"], deviation)]
            result = self.assertWarns(fit(source, target, Priors=texts(priors)),
                                      "contradict the prior on Scale")
            self.assertEqual(len(result["Warnings"]), 1)

    def test_flat_points_are_not_mirrored_in_vain(self):
        source = self.random.uniform(-1, 1, (8, 3)) * [1, 1, 0]
        matrix = rigid((1, 2, 3), 100, (1, 2, 3))
        result = self.assertClean(fit(source, moved(matrix, source), "Rigid", AllowMirror=1))
        self.assertNear(result["TransformationMatrix"], matrix)

    def test_more_candidates_on_request(self):
        source, target = self.pairs(Definition("Scaled Axes", 3, mirror=True), noise=0.002)
        more = dict(IncludeScaledAxes=1, AllowMirror=1)
        self.assertEqual(transformfit.result(
            fit(source, target, "Automatic"))["Model"], "3D Affine")
        target[0] += 1
        robust = self.assertClean(fit(source, target, "Automatic", Method="Robust", **more))
        self.assertEqual(robust["Model"], "3D Scaled Axes")
        comparison = simple.CompareTransformations(Input=cloud(source[1:]),
                                                   Target=cloud(target[1:]), **more)
        self.assertEqual(self.assertClean(comparison)["BestModel"], "3D Scaled Axes")

    def test_files_and_tables_keep_known_coordinates(self):
        source = [[0, 0, 0], [1, 0, 0], [0, 1, 5]]
        path = self.write("control.csv", "label,x,y,z\nA,10,20,nan\nB,nan,nan,30\n"
                          "C,nan,nan,nan\n")
        reader = simple.LandmarkReader(FileName=path)
        self.assertWarns(reader, "3 missing points", "Use The Rest")
        self.assertTrue(np.isnan(points_of(reader)).all())
        for target in (simple.LandmarkReader(FileName=path, **REST),
                       simple.CSVReader(FileName=path)):
            result = transformfit.result(fit(source, target, "Translation", **REST))
            if target.GetXMLName() == "LandmarkReader":
                self.assertWarns(simple.LandmarkReader(FileName=path, **REST), "1 missing point")
            self.assertNear(result["Coefficients"], [10, 20, 30])


class Errors(Generated):
    def test_what_cannot_work_says_why(self):
        source, target = self.pairs(Definition("Euclidean", 3))
        for family, settings, phrase in [
                ("Rigid", dict(Priors=["Scale", "1", "0"]), "Choose among a1"),
                ("Affine", dict(Priors=["RotationX", "1", "0"]), '"RotationX"'),
                ("Rigid", dict(Priors=["RotationDegrees", "1", "0"]), "RotationZ"),
                ("Rigid", dict(Priors=["a1", "1"]), "three for each row"),
                ("Rigid", dict(Priors=["a1", "1,5", "1"]), '"1,5" as its mean'),
                ("Rigid", dict(Priors=["a1", "1", "-1"]), "deviation of -1"),
                ("Rigid", dict(Priors=["a1", "nan", "1"]), "finite mean"),
                ("Rigid", dict(Priors=["a1", "1", "1", "a1", "2", "1"]), "twice"),
                ("Rigid", dict(Priors=["b1", "2", "0"]), "Lock fewer"),
                ("Rigid", dict(Priors=["b9", "1", "0"]), "end of its range"),
                ("Euclidean", dict(Priors=["Scale", "-1", "0"]), "AllowMirror"),
                ("Automatic", dict(Priors=["a1", "1", "0"]), "Name the Transformation"),
                ("Projective", dict(NoiseIn="Both"), "up to Affine"),
                ("Rigid", dict(NoiseIn="Both", NoiseRatio=-1), "NoiseRatio is -1"),
                ("Rigid", dict(NoiseLevel=-1), "NoiseLevel is -1")]:
            with self.subTest(**settings):
                self.assertFails(fit(source, target, family, **settings), phrase)
        self.assertFails(fit(cloud(source, W=np.ones((24, 3))), target, WeightArray="W",
                             NoiseIn="Both"), "one component")

    def test_what_the_pairs_leave_open_is_named(self):
        source, target = self.pairs(Definition("Euclidean", 3))
        self.assertFails(fit(source * [1, 1, 0], target, "Scaled Axes"), "ScaleZ", "coplanar")
        self.assertFails(fit(source, source * [1, 2, -3], "Scaled Axes"), "AllowMirror")
        self.assertFails(fit(source[:2], target[:2], "Scaled Axes"), "Too few pairs")
        self.assertFails(fit(source, 0 * target + 1, "Rigid", AllowMirror=1), "coincident")
        self.assertWarns(fit(source, target[:, [0, 0, 0]], "Rigid", AllowMirror=1), "not unique")
        target[:, 2] = np.nan
        self.assertFails(fit(source, target, Dimension="3D", **REST), "determine a3")


main()

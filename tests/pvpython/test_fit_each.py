"""A fit for each group or block, which must equal that of the group alone."""

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkPolyData

from support import (Case, arrays_of, blocks_of, cloud, field_of, fit, fits_of, hills, main,
                     matrices_of, moved, multiblock, output, point_array, points_of, polydata,
                     produce, rigid, transformfit)

BY_LABEL = {"SourceIdArray": "Label", "TargetIdArray": "Label"}


def as_4x4(matrix):
    whole = np.eye(4)
    active = [0, 1, 3] if len(matrix) == 3 else [0, 1, 2, 3]
    whole[np.ix_(active, active)] = matrix
    return whole


class Groups(Case):
    def setUp(self):
        super().setUp()
        self.names = np.tile(["P10", "P2", "anna"], 14)  # The groups are interleaved.
        self.source = self.random.uniform(-1, 1, (42, 3))
        self.motions = {name: rigid((1, index, 2), 25 * (index + 1), (index, 2, 0), 1 + index / 4)
                        for index, name in enumerate(("P2", "P10", "anna"))}
        self.target = self.random.normal(0, 0.01, (42, 3))
        for name, motion in self.motions.items():
            self.target[self.names == name] += moved(motion, self.source[self.names == name])

    def assertEachAsAlone(self, arrays=None, **properties):
        arrays = arrays or {}
        whole = fit(cloud(self.source, who=self.names, **arrays), self.target, GroupArray="who",
                    **properties)
        table, results = fits_of(whole), arrays_of(whole)
        self.assertEqual(table["Name"], ["P2", "P10", "anna"])
        for row, name in enumerate(table["Name"]):
            own = self.names == name
            alone = fit(cloud(self.source[own], **{key: values[own]
                                                   for key, values in arrays.items()}),
                        self.target[own], **properties)
            expected = transformfit.result(alone)
            self.assertEqual(table["Model"][row], expected["Model"])
            self.assertEqual(table["Warnings"][row], " ".join(expected["Warnings"]))
            self.assertNear(matrices_of(table)[row], as_4x4(expected["TransformationMatrix"]))
            for key in ("RMSE", "RSquared", "NumberOfPairs", "BIC", "LeaveOneOutRMSE"):
                if key in expected:
                    self.assertNear(table[key][row], expected[key], 1e-7)
            self.assertNear([table[key + "SE"][row] for key in expected["CoefficientNames"]],
                            expected["StandardErrors"])
            self.assertNear(points_of(whole)[own], points_of(alone))
            for key, values in arrays_of(alone).items():
                self.assertNear(results[key][own], values, 1e-8)
        return whole

    def test_the_true_motions_are_found(self):
        whole = self.assertEachAsAlone()
        self.assertNear(matrices_of(fits_of(whole)), list(self.motions.values()), 0.03)
        result = self.assertClean(whole)
        errors = fits_of(whole)["RMSE"]
        self.assertNear(result["RMSE"],
                        np.sqrt(np.mean(np.sum((points_of(whole) - self.target) ** 2, axis=1))))
        for phrase in ("3 groups", f"from {min(errors):.4g} to {max(errors):.4g}",
                       f"median {np.median(errors):.4g}",
                       f'Worst: "{fits_of(whole)["Name"][np.argmax(errors)]}"'):
            self.assertIn(phrase, result["Summary"])

    def test_every_model(self):
        for model in ("Translation", "Rigid", "Scaled Axes", "Affine", "Projective", "Automatic"):
            with self.subTest(model):
                self.assertEachAsAlone({"U": self.random.normal(size=(42, 3)),
                                        "Stress": self.random.normal(size=(42, 9))},
                                       transformation=model)

    def test_every_setting(self):
        self.target[5] += 3
        weights = {"w": self.random.uniform(1, 9, 42), "w3": self.random.uniform(1, 9, (42, 3))}
        for properties in ({}, {"Method": "Robust"}, {"CrossValidate": 1}, {"WeightArray": "w"},
                           {"WeightArray": "w3", "UnturnedArrays": ["w3"]}, {"NoiseLevel": 0.01},
                           {"Priors": ["Scale", "1", "0.1"]}, {"NoiseIn": "Both"},
                           {"RotationAxis": "Z"}, {"Dimension": "2D"}, {"ComputeResiduals": 0}):
            with self.subTest(properties):
                self.assertEachAsAlone(weights, **properties)
        self.target[7, 1] = self.source[9, 0] = np.nan
        for missing in ("Skip Pair", "Use The Rest"):
            self.assertEachAsAlone(MissingCoordinates=missing)

    def test_a_flat_group_is_fitted_in_2d(self):
        flat = self.names == "P10"
        self.source[flat, 2] = self.target[flat, 2] = 5
        self.assertEqual(fits_of(self.assertEachAsAlone())["Model"],
                         ["3D Euclidean", "2D Euclidean", "3D Euclidean"])

    def test_swapped_pairs_are_named(self):
        self.target[[0, 3]] = self.target[[3, 0]]
        labels = np.array([f"m{index // 3}" for index in range(42)])
        whole = fit(cloud(self.source, who=self.names, Label=labels), self.target, GroupArray="who")
        self.assertWarns(whole, '1 of 3 groups ("P10")', '"m0" with the partner of "m1"')

    def test_a_group_that_fails_stays(self):
        self.names[:2] = "lone"
        self.names[2] = ""
        vectors = self.random.normal(size=(42, 3))
        self.source[0, 2] = np.nan
        whole = fit(cloud(self.source, who=self.names, Normals=vectors), self.target,
                    GroupArray="who")
        result = self.assertWarns(whole, '1 of 4 groups ("lone") could not be fitted',
                                  "Too few pairs", "1 point without a value")
        self.assertEqual((len(result["Warnings"]), result["NumberOfFailures"]), (2, 1))
        table = fits_of(whole)
        self.assertEqual([status == "OK" for status in table["Status"]], [True] * 3 + [False])
        self.assertTrue(np.isnan(matrices_of(table)[3]).all())
        self.assertNear(points_of(whole)[:3], self.source[:3], 0)
        self.assertNear(point_array(whole, "Normals")[:3], vectors[:3], 0)
        self.assertEqual(point_array(whole, "UsedInFit").tolist(), [0] * 3 + [1] * 39)
        self.assertTrue(np.isnan(point_array(whole, "ResidualDistance")[:3]).all())

    def test_errors(self):
        source = cloud(self.source, who=self.names, each=np.arange(42), none=np.full(42, np.nan))
        self.assertFails(fit(source, self.target, GroupArray="each"), "No group", "Too few pairs")
        self.assertFails(fit(source, self.target, GroupArray="none"), "no values")
        self.assertFails(fit(source, self.target, GroupArray="what"), "GroupArray", '"who"')
        self.assertFails(fit(source, self.target[:9], GroupArray="who"), "14 points", "has 9")
        self.assertFails(fit(simple.Wavelet(), simple.Wavelet(), GroupArray="RTData",
                             ImageOutput="Resampled", transformation="Translation"), "ImageOutput")

    def test_the_table_of_coefficients_has_each_group(self):
        whole = fit(cloud(self.source, who=self.names), self.target, GroupArray="who",
                    ConfidenceLevel=0.8)
        own = self.names == "anna"
        table = fits_of(whole, 1)
        alone = fits_of(fit(self.source[own], self.target[own], ConfidenceLevel=0.8), 1)
        rows = np.flatnonzero(np.array(table["Group"]) == "anna")[:len(alone["Name"])]
        self.assertNear(table["Lower"][rows], alone["Lower"])

    def test_mirrored_groups_keep_their_faces_outward(self):
        balls = [simple.Calculator(Input=simple.Sphere(Center=(3 * k, 0, 0)), Function=str(k),
                                   ResultArrayName="part") for k in range(2)]
        for both in (simple.AppendGeometry(Input=balls), simple.AppendDatasets(Input=balls)):
            points, parts = points_of(both), point_array(both, "part")
            whole = fit(both, np.where(parts[:, None] == 1, points * (1, 1, -1), points),
                        GroupArray="part", AllowMirror=1, Dimension="3D")
            self.assertEqual(fits_of(whole)["Mirrored"].tolist(), [0, 1])
            data, after = output(whole), points_of(whole)
            for cell in range(data.GetNumberOfCells()):
                ids = [data.GetCell(cell).GetPointId(corner) for corner in range(3)]
                a, b, c = after[ids] - (3 * parts[ids[0]], 0, 0)
                self.assertGreater(np.dot(np.cross(b - a, c - a), a), 0)


class Targets(Case):
    def setUp(self):
        super().setUp()
        self.shape = self.random.uniform(-1, 1, (6, 3))
        self.labels = list("abcdef")
        self.motions = [rigid((1, 2, index), 40 * index, (index, 0, 1)) for index in range(3)]
        self.copies = [moved(np.linalg.inv(motion), self.shape) for motion in self.motions]
        self.long = cloud(np.vstack(self.copies), trial=np.repeat([1, 2, 3], 6),
                          Label=self.labels * 3)

    def assertMotions(self, source, port=2):
        self.assertClean(source)
        self.assertNear(matrices_of(fits_of(source, port)), self.motions)

    def test_one_reference_serves_all(self):
        self.assertMotions(fit(self.long, self.shape, GroupArray="trial"))
        self.assertMotions(fit(self.long, cloud(self.shape, trial=[2] * 6), GroupArray="trial"))
        backwards = cloud(self.shape[::-1], Label=self.labels[::-1])
        self.assertMotions(fit(self.long, backwards, GroupArray="trial", **BY_LABEL))
        self.assertWarns(fit(self.long, backwards, GroupArray="trial"), "3 of 3", "another order")

    def test_groups_of_the_target_in_another_order_and_as_text(self):
        shifts = np.repeat([[30], [20], [10]], 6, axis=0)
        target = cloud(np.vstack([self.shape] * 3) + shifts, Label=self.labels * 3,
                       trial=np.repeat(["3", "2", "1"], 6))
        for index, motion in enumerate(self.motions):
            motion[:3, 3] += 10 * (index + 1)
        self.assertMotions(fit(self.long, target, GroupArray="trial"))
        self.assertMotions(fit(self.long, target, GroupArray="trial", **BY_LABEL))
        swapped = fit(target, self.long, GroupArray="trial", **BY_LABEL)
        self.assertNear(matrices_of(fits_of(swapped)), np.linalg.inv(self.motions))

    def test_a_group_without_partners_or_with_repeated_ids(self):
        target = cloud(np.vstack([self.shape] * 2), trial=np.repeat([1, 3], 6),
                       Label=self.labels + list("abcdee"))
        table = fits_of(fit(self.long, target, GroupArray="trial", **BY_LABEL))
        for status, phrase in zip(table["Status"], ("OK", "no group", 'id "e" is repeated')):
            self.assertIn(phrase, status)

    def test_an_excluded_name_counts_in_every_group(self):
        wrong = cloud(self.shape + np.eye(6, 3)[:, :1], Label=self.labels)
        self.assertMotions(fit(self.long, wrong, GroupArray="trial", ExcludedPairs=["a"],
                               **BY_LABEL))

    def test_a_file_with_both_sides(self):
        rows = "".join(f"P{index},{','.join(map(repr, np.r_[point, target].tolist()))}\n"
                       for index, copy in enumerate(self.copies)
                       for point, target in zip(copy, self.shape))
        name = self.write("long.csv", "participant,x,y,z,target_x,target_y,target_z\n" + rows)
        for reader in (simple.LandmarkReader(FileName=name), simple.CSVReader(FileName=[name])):
            self.assertMotions(simple.FitTransformation(Input=reader, GroupArray="participant"))

    def blocks(self, names, sets):
        return produce(multiblock(**{name: polydata(points) for name, points in zip(names, sets)}))

    def test_blocks(self):
        source = self.blocks("xyz", self.copies)
        whole = fit(source, self.shape, FitEachBlock=1)
        self.assertMotions(whole)
        self.assertEqual(fits_of(whole)["Name"], list("xyz"))
        for block, motion in zip(blocks_of(whole).values(), self.motions):
            self.assertNear(field_of(block, "TransformationMatrix"), motion)
            self.assertNear(points_of(block), self.shape)
        for index, motion in enumerate(self.motions):
            motion[:3, 3] += index
        sets = [self.shape + index for index in range(3)]
        self.assertMotions(fit(source, self.blocks("uvw", sets), FitEachBlock=1))
        self.assertMotions(fit(source, self.blocks("zyxw", sets[::-1] + sets), FitEachBlock=1))
        self.assertMotions(fit(source, np.vstack(sets), FitEachBlock=1))
        self.assertFails(simple.ApplyTransformation(Input=source, Fit=whole), "table of fits")

    def test_groups_within_blocks(self):
        data = output(self.long)
        whole = fit(produce(multiblock(left=data, right=data)), self.shape, FitEachBlock=1,
                    GroupArray="trial")
        self.assertEqual(fits_of(whole)["Name"][2:4], ["left/3", "right/1"])
        again = simple.ApplyTransformation(Input=whole.Input, Fit=whole[2])
        self.assertClean(again)
        self.assertNear(points_of(blocks_of(again)["right"]), np.vstack([self.shape] * 3))


class Registration(Case):
    def setUp(self):
        super().setUp()
        self.surface = hills(self.random, 4000)
        self.motions = [rigid((1, 2, 3), 50 * index, (index, 0, 0)) for index in (1, 2)]
        self.scans = {name: polydata(moved(np.linalg.inv(motion), self.surface[index::2]))
                      for index, (name, motion) in enumerate(zip("ab", self.motions))}

    def register(self, source, **properties):
        return simple.RegisterPointClouds(Input=produce(source), Target=cloud(self.surface),
                                          **properties)

    def test_each_block_equals_the_block_alone(self):
        for model in ("Rigid", "Thin Plate"):
            whole = self.register(multiblock(**self.scans), FitEachBlock=1, Transformation=model)
            self.assertClean(whole)
            for row, (name, block) in enumerate(blocks_of(whole).items()):
                alone = self.register(self.scans[name], Transformation=model)
                self.assertNear(points_of(block), points_of(alone), 0)
                self.assertNear(points_of(block), self.surface[row::2], 1e-3)
                self.assertEqual(fits_of(whole, 1)["RMSE"][row], transformfit.result(alone)["RMSE"])
                self.assertEqual(block.GetPointData().GetNumberOfArrays(), len(arrays_of(alone)))
        self.assertFails(simple.ApplyTransformation(Input=whole.Input, Fit=whole[1]), "no warps")

    def test_a_block_that_fails_stays(self):
        lost = polydata(np.full((5, 3), (1, 2, np.nan)))
        whole = self.register(multiblock(lost=lost, none=vtkPolyData(), **self.scans),
                              FitEachBlock=1)
        result = self.assertWarns(whole, '1 of 3 blocks ("lost") could not', "no points in block 1")
        self.assertEqual(result["Doubtful"], 1)
        self.assertNear(matrices_of(fits_of(whole, 1))[1:], self.motions, 1e-6)
        self.assertNear(points_of(blocks_of(whole)["lost"]), points_of(lost), 0)
        self.assertEqual(field_of(blocks_of(whole)["a"], "Doubtful"), [0])

    def test_a_table_gives_each_block_its_start(self):
        first = self.register(multiblock(**self.scans), FitEachBlock=1)
        again = self.register(multiblock(b=self.scans["b"], a=self.scans["a"]), FitEachBlock=1,
                              InitialFit=first[1])
        self.assertClean(again)
        self.assertNear(matrices_of(fits_of(again, 1)), self.motions[::-1], 1e-6)


main()

"""AlignShapes against Procrustes analysis written with NumPy, and the reader's AllSpecimens."""

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkPolyData

from support import (Case, blocks_of, cloud, columns_of, field_of, main, moved, multiblock, output,
                     points_of, polydata, produce, rigid, transformfit, values_of)


def align(specimens, **properties):
    blocks = {f"s{index}": specimen if hasattr(specimen, "IsA") else polydata(specimen)
              for index, specimen in enumerate(specimens)}
    return simple.AlignShapes(Input=produce(multiblock(**blocks)), **properties)


def turned_onto(points, target):
    left, _, right = np.linalg.svd(points.T @ target)
    left[:, -1] *= np.linalg.det(left @ right)
    return points @ left @ right


def procrustes(specimens, scales, start):
    """The superimposed specimens, their mean, and their offsets from it in its tangent space."""
    shapes = [points - points.mean(axis=0) for points in specimens]
    shapes = [shape / np.linalg.norm(shape) if scales else shape for shape in shapes]
    mean = start
    for _ in range(100):
        shapes = np.array([turned_onto(shape, mean) for shape in shapes])
        mean = shapes.mean(axis=0) / (np.linalg.norm(shapes.mean(axis=0)) if scales else 1)
    heights = np.sum(shapes * mean, axis=(1, 2), keepdims=True) if scales else 1
    return shapes, mean, (shapes - heights * mean).reshape(len(shapes), -1)


class ShapeCase(Case):
    def sample(self, count, landmarks, dimension=3, noise=0.05):
        self.mean = self.random.normal(size=(landmarks, dimension)) * (3, 2, 1)[:dimension]
        specimens = []
        for _ in range(count):
            axis = self.random.normal(size=3) if dimension == 3 else (0, 0, 1)
            motion = rigid(axis, self.random.uniform(0, 360), scale=self.random.uniform(0.9, 1.1))
            shape = self.mean + self.random.normal(0, noise, self.mean.shape)
            specimens.append(shape @ motion[:dimension, :dimension].T
                             + self.random.normal(0, 9, dimension))
        return specimens


class Analysis(ShapeCase):
    def test_all_outputs_equal_numpy(self):
        for count, landmarks, dimension in ((8, 600, 3), (40, 5, 3), (30, 6, 2), (2, 4, 3)):
            for model in ("Euclidean", "Rigid"):
                with self.subTest(count=count, landmarks=landmarks, model=model):
                    self.compare(self.sample(count, landmarks, dimension), model)

    def compare(self, specimens, model):
        aligned, dimension = align(specimens, Transformation=model), specimens[0].shape[1]
        mean_shape, table = output(aligned, 1), columns_of(output(aligned, 2))
        ours = points_of(mean_shape)[:, :dimension]
        shapes, mean, offsets = procrustes(specimens, model == "Euclidean", ours)
        self.assertNear(ours, mean)
        scatter = mean.T @ mean
        self.assertNear(scatter, np.diag(sorted(np.diag(scatter), reverse=True)), 1e-8)
        for block, specimen, shape in zip(blocks_of(aligned).values(), specimens, shapes):
            self.assertNear(points_of(block)[:, :dimension], shape)
            self.assertNear(moved(field_of(block, "TransformationMatrix"), specimen), shape)

        self.assertEqual(table["Name"], [f"s{i}" for i in range(len(specimens))])
        self.assertNear(table["CentroidSize"],
                        [np.linalg.norm(points - points.mean(axis=0)) for points in specimens])
        self.assertNear(table["ProcrustesDistance"], np.linalg.norm(offsets, axis=1))
        left, values, right = np.linalg.svd(offsets, full_matrices=False)
        rank, freedom = np.sum(values > 1e-7 * values[0]), len(specimens) - 1
        for port in range(3):
            self.assertNear(field_of(output(aligned, port), "Eigenvalues"),
                            values[:rank] ** 2 / freedom)
        for index in range(rank):
            scores = table[f"PC{index + 1}"]
            sign = np.sign(scores @ left[:, index])
            self.assertNear(scores, sign * values[index] * left[:, index], 1e-7)
            mode = values_of(mean_shape.GetPointData().GetArray(f"Mode{index + 1}"))
            self.assertNear(mode[:, :dimension].ravel(),
                            sign * right[index] * values[index] / freedom ** 0.5, 1e-7)

    def test_aligned_specimens_stay(self):
        once = align(self.sample(9, 12))
        for block in blocks_of(simple.AlignShapes(Input=once)).values():
            self.assertNear(field_of(block, "TransformationMatrix"), np.eye(4))

    def test_copies_of_one_shape_do_not_vary(self):
        result = self.assertClean(align(self.sample(6, 8, noise=0)))
        self.assertNear(result["Eigenvalues"], np.zeros(5), 1e-25)

    def test_the_summary_does_not_show_rounding_as_variance(self):
        base, mode = self.random.normal(size=(2, 10, 3))
        specimens = [base + 1e-4 * step * mode for step in range(3)]
        summary = self.assertClean(align(specimens, Transformation="Rigid"))["Summary"]
        self.assertIn("Variance: PC1 100%, PC2 0%", summary)

    def test_meshes_give_a_mean_with_their_cells_that_warp_by_vector_bends(self):
        spheres = [simple.Transform(Input=simple.Sphere()) for _ in range(3)]
        for sphere, height in zip(spheres, (2, 2.2, 2.4)):
            sphere.Transform.Scale = (1, 1.5, height)
        for inputs in (spheres, [simple.Delaunay3D(Input=sphere) for sphere in spheres]):
            aligned = simple.AlignShapes(Input=inputs, Transformation="Rigid", NumberOfModes=1)
            mean = output(aligned, 1)
            self.assertEqual((mean.GetNumberOfPoints(), mean.GetNumberOfPolys()), (50, 96))
            self.assertEqual(mean.GetPointData().GetNumberOfArrays(), 1)
            warped = points_of(simple.WarpByVector(Input=simple.OutputPort(aligned, 1),
                                                   Vectors=["POINTS", "Mode1"]))
            self.assertNear(abs(np.ptp(warped[:, 0]) - 2.2), 0.2, 1e-6)


class Correspondence(ShapeCase):
    def test_ids_in_any_order_give_the_result_of_the_order(self):
        specimens, names = self.sample(7, 9), np.array(list("abcdefghi"))
        orders = [np.arange(9)] + [self.random.permutation(9) for _ in range(6)]
        blocks = [polydata(points[order], Label=list(names[order]))
                  for points, order in zip(specimens, orders)]
        by_id = align(blocks, IdArray="Label")
        self.assertNear(points_of(output(by_id, 1)), points_of(output(align(specimens), 1)))
        self.assertWarns(align(blocks), 'block 1 ("s1")', "Set IdArray to Label")

    def test_missing_landmarks_are_estimated_from_the_mean(self):
        specimens = self.sample(6, 8, noise=0)
        sizes = [np.linalg.norm(points - points.mean(axis=0)) for points in specimens]
        holed = [np.where(np.isin(np.arange(8), (i, i + 2))[:, None], np.nan, points)
                 for i, points in enumerate(specimens)]
        with_ids = [polydata(points[~np.isnan(points[:, 0])],
                             id=np.flatnonzero(~np.isnan(points[:, 0]))) for points in holed]
        for aligned in (align(holed), align(with_ids, IdArray="id")):
            self.assertIn("12 missing landmarks", self.assertClean(aligned)["Summary"])
            table, mean = columns_of(output(aligned, 2)), output(aligned, 1)
            self.assertNear(table["CentroidSize"], sizes, 1e-8)
            self.assertNear(table["ProcrustesDistance"], 0, 1e-8)
            ids = mean.GetPointData().GetArray("id")
            expected = self.mean[values_of(ids)] if ids else self.mean
            expected = expected - expected.mean(axis=0)
            self.assertNear(turned_onto(expected / np.linalg.norm(expected), points_of(mean)),
                            points_of(mean), 1e-8)

    def test_a_landmark_that_all_lack_takes_no_part(self):
        specimens = self.sample(6, 8)
        aligned = align([np.vstack([points, [np.nan] * 3]) for points in specimens])
        result = self.assertWarns(aligned, "Every specimen lacks 1 landmark, such as 8")
        self.assertNear(result["Eigenvalues"], transformfit.result(align(specimens))["Eigenvalues"])

    def test_bad_blocks_are_named(self):
        good = self.sample(3, 6)
        self.assertFails(align(good[:1]), 'one specimen, in block 0 ("s0")')
        self.assertFails(simple.AlignShapes(Input=cloud(good[0])), "one specimen, in block 0")
        self.assertFails(align([good[0][:5]] + good), 'block 0 ("s0") has 5 points', "has 6")
        self.assertFails(align(good + [np.ones((6, 3))]), 'block 3 ("s3") has a centroid size of 0')
        self.assertFails(align(good + [np.full((6, 3), np.nan)]), 'block 3 ("s3") has 0 landmarks')
        self.assertFails(align(good, IdArray="id"), 'block 0 ("s0")', "IdArray")
        self.assertFails(align([polydata(points, id=[0, 1, 2, 3, 4, 4]) for points in good],
                               IdArray="id"), 'block 0 ("s0") has the id 4 at two places')
        self.assertFails(align([polydata(points, id=np.arange(6) + 9 * i)
                                for i, points in enumerate(good)], IdArray="id"),
                         'block 1 ("s1") has too few landmarks in common')
        aligned = align([vtkPolyData()] + good)
        self.assertWarns(aligned, 'no points in block 0 ("s0")')
        self.assertEqual(columns_of(output(aligned, 2))["Name"], ["s1", "s2", "s3"])


class Outliers(ShapeCase):
    def test_a_few_outliers_do_not_hide_each_other(self):
        for dimension in (2, 3):
            specimens = self.sample(20, 40, dimension)
            self.assertClean(align(specimens))
            for index in (0, 1, 2):
                specimens[index][:, 0] *= -1
            specimens[3][[5, 30]] = specimens[3][[30, 5]]
            specimens[4] += self.random.normal(0, 0.3, specimens[4].shape)
            warnings = transformfit.result(align(specimens))["Warnings"]
            faults = ["mirrored"] * 3 + ["landmarks 5 and 30 look swapped", "Check its landmarks"]
            self.assertEqual(len(warnings), 5, warnings)
            for index, (warning, fault) in enumerate(zip(warnings, faults)):
                self.assertRegex(warning, f'"s{index}".*{fault}')

    def test_half_of_the_sample_mirrored(self):
        specimens = [points * (1, 1, (-1) ** i) for i, points in enumerate(self.sample(10, 12))]
        warnings = transformfit.result(align(specimens))["Warnings"]
        self.assertEqual(["mirrored" in warning for warning in warnings], [True] * 5)


class AllSpecimens(Case):
    def test_each_specimen_is_a_named_block(self):
        files = {
            "a.tps": "LM=2\n1 2\n3 4\nID=left\nLM=2\n5 6\n7 8\nIMAGE=right\n",
            "a.nts": "1 2L 4 0 DIM=2\nleft right\n1 2 3 4\n5 6 7 8\n",
            "a.txt": "[individuals]\n2\n[landmarks]\n2\n[dimensions]\n2\n[names]\nleft\nright\n"
                     "[rawpoints]\n1 2\n3 4\n5 6\n7 8\n"}
        for name, text in files.items():
            reader = simple.LandmarkReader(FileName=self.write(name, text), AllSpecimens=1,
                                           Specimen=7)
            self.assertIn("2 specimens of 2 points", self.assertClean(reader)["Summary"])
            self.assertEqual({key: points_of(block)[:, :2].ravel().tolist()
                              for key, block in blocks_of(reader).items()},
                             {"left": [1, 2, 3, 4], "right": [5, 6, 7, 8]})
            reader.AllSpecimens, reader.Specimen = 0, 1
            self.assertNear(points_of(reader), [(5, 6, 0), (7, 8, 0)], 0)

    def test_a_file_of_one_and_the_warnings_of_many(self):
        reader = simple.LandmarkReader(FileName=self.write("a.csv", "x,y\n1,2\n"), AllSpecimens=1)
        self.assertEqual(list(blocks_of(reader)), ["specimen 0"])
        reader = simple.LandmarkReader(
            FileName=self.write("b.tps", "LM=0\n" + "LM=2\n1 2\n-1 -1\n" * 30), AllSpecimens=1)
        result = self.assertWarns(reader, '"specimen 1", line 4', "20 more warnings")
        self.assertIn("31 specimens of 0 to 2 points", result["Summary"])


class Meshes(Case):
    def test_one_count_of_points_is_not_enough(self):
        def ball(around, along, radius=1):
            return simple.Sphere(ThetaResolution=around, PhiResolution=along + 2, Radius=radius)
        self.assertWarns(simple.AlignShapes(Input=[ball(20, 30), ball(30, 20), ball(20, 30, 2)]),
                         "do not correspond", "block 1", "Thin Plate")
        other_cells = simple.Delaunay3D(Input=ball(20, 30, 3))
        self.assertClean(simple.AlignShapes(Input=[ball(20, 30), other_cells]))


main()

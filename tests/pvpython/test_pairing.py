"""Ids, weights, ghosts and blocks."""

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkCompositeDataSet, vtkPartitionedDataSetCollection

import transformfit
from support import (Case, cloud, fit, main, moved, multiblock, output, point_array, points_of,
                     polydata, produce, rigid)

MATRIX = rigid((1, 2, 3), 40, (4, 5, 6), 2)
BY_ID = {"SourceIdArray": "a", "TargetIdArray": "b"}


class Paired(Case):
    def setUp(self):
        super().setUp()
        self.source = self.random.normal(size=(10, 3))
        self.target = moved(MATRIX, self.source)

    def assertRecovers(self, filtered, pairs):
        result = self.assertClean(filtered)
        self.assertNear(result["TransformationMatrix"], MATRIX)
        self.assertEqual(result["NumberOfPairs"], pairs)


class Ids(Paired):
    def test_any_type_order_and_size(self):
        order = [7, 2, 9, 4, 0, 5]
        numbers = np.arange(10)
        texts = np.array([str(n) for n in numbers])
        large = numbers + 2 ** 60
        for own, other in ((numbers, numbers.astype(np.float32)), (texts, texts), (texts, numbers),
                           (large, large)):
            filtered = fit(cloud(self.source, a=own), cloud(self.target[order], b=other[order]),
                           **BY_ID)
            self.assertRecovers(filtered, 6)
            self.assertNear(points_of(filtered), self.target)
            self.assertEqual(set(np.flatnonzero(point_array(filtered, "UsedInFit"))), set(order))
            self.assertTrue(np.isnan(point_array(filtered, "ResidualDistance")[1]))

    def test_bad_ids(self):
        names = list("abcdefghij")
        source = cloud(self.source, a=names, v=self.source)
        self.assertFails(fit(source, cloud(self.target, b=names[:9] + ["c"]), **BY_ID),
                         '"c" is repeated in the Target')
        self.assertFails(fit(cloud(self.source, a=np.ones(10)), cloud(self.target, b=names),
                             **BY_ID),
                         "id 1 is repeated in the Input")
        self.assertFails(fit(source, cloud(self.target, b=np.arange(5, 15)), **BY_ID),
                         "no id in common", '"a"', "such as 5")
        self.assertFails(fit(source, self.target, **BY_ID), 'no point array "b"', "TargetIdArray")
        self.assertFails(fit(source, self.target, SourceIdArray="a"), "Only one")
        self.assertFails(fit(source, source, SourceIdArray="v", TargetIdArray="v"), "3 components")

    def test_arrays_are_not_picked_unasked(self):
        data = polydata(self.source, Label=list("abcdefghij"), w=-np.ones(10))
        data.GetPointData().SetActiveScalars("w")
        self.assertRecovers(fit(produce(data), cloud(self.target, w=np.ones(10))), 10)

    def test_labels_in_another_order(self):
        names = list("abcdefghij")
        source = cloud(self.source, Label=names)
        self.assertWarns(fit(source, cloud(self.target, Label=names[::-1])), "another order")
        self.assertClean(fit(source, cloud(self.target, Label=names)))
        self.assertClean(fit(source, cloud(self.target, Label=[n.upper() for n in names])))


class Weights(Paired):
    def test_zero_leaves_a_pair_out(self):
        self.target[3] += 5
        filtered = fit(cloud(self.source, w=(np.arange(10) != 3).astype(np.int16)), self.target,
                       WeightArray=["POINTS", "w"])
        self.assertRecovers(filtered, 9)
        self.assertNear(point_array(filtered, "Residual")[3], 5)

    def test_bad_weights(self):
        for bad in (-1, np.nan, np.inf):
            source = cloud(self.source, w=[1.] * 7 + [bad, 1, 1], Label=list("abcdefghij"))
            self.assertFails(fit(source, self.target, WeightArray="w"), 'point 7 ("h")')
        self.assertFails(fit(source, self.target, WeightArray="Label"), "holds text")
        self.assertFails(fit(cloud(self.source, w=np.zeros(10)), self.target, WeightArray="w"),
                         "Every weight")

    def test_ghost_and_blanked_points_do_not_count(self):
        self.target[:2] += 5
        ghosts = np.array([1, 2] + [0] * 8, np.uint8)
        self.assertRecovers(fit(cloud(self.source, vtkGhostType=ghosts), self.target), 8)
        self.assertRecovers(fit(self.source, cloud(self.target, vtkGhostType=ghosts)), 8)


class Composite(Paired):
    def split(self, points, at=4, **arrays):
        return multiblock(
            wing=polydata(points[:at], **{k: v[:at] for k, v in arrays.items()}), gap=None,
            body=multiblock(tail=polydata(points[at:], **{k: v[at:] for k, v in arrays.items()})))

    def test_one_fit_over_all_blocks(self):
        source = self.split(self.source)
        for target in (produce(self.split(self.target)), self.target):
            filtered = fit(produce(source), target)
            self.assertRecovers(filtered, 10)
            result = output(filtered)
            self.assertEqual(result.GetMetaData(2).Get(vtkCompositeDataSet.NAME()), "body")
            self.assertIsNone(result.GetBlock(1))
            self.assertNear(points_of(result.GetBlock(2).GetBlock(0)), self.target[4:])
            self.assertTrue(result.GetBlock(0).GetFieldData().HasArray("RMSE"))
            self.assertIn("RMSE", filtered.FieldData.keys())
            self.assertNear(points_of(source.GetBlock(0)), self.source[:4], 0)
            self.assertEqual(source.GetBlock(0).GetFieldData().GetNumberOfArrays(), 0)
        applied = simple.ApplyTransformation(Input=cloud(self.source), Fit=filtered)
        self.assertNear(points_of(applied), self.target)
        self.assertRecovers(fit(self.source, produce(self.split(self.target))), 10)

    def test_ids_cross_blocks(self):
        ids = np.arange(10)
        source = produce(self.split(self.source, a=ids))
        target = produce(self.split(self.target[::-1], 7, b=ids[::-1]))
        self.assertRecovers(fit(source, target, **BY_ID), 10)

    def test_collections(self):
        def collect(points, at):
            data = vtkPartitionedDataSetCollection()
            data.SetPartition(0, 0, polydata(points[:at]))
            data.SetPartition(0, 1, polydata(points[at:]))
            data.GetMetaData(0).Set(vtkCompositeDataSet.NAME(), "hull")
            return produce(data)

        filtered = fit(collect(self.source, 3), collect(self.target, 3))
        self.assertRecovers(filtered, 10)
        self.assertNear(points_of(output(filtered).GetPartition(0, 1)), self.target[3:])
        self.assertFails(fit(collect(self.source, 3), collect(self.target, 4)), "hull")

    def test_blocks_that_do_not_correspond(self):
        self.assertFails(fit(produce(self.split(self.source)), produce(self.split(self.target, 5))),
                         '"wing"', "4 points", "5")
        left, right = polydata(self.source[:5]), polydata(self.source[5:])
        both = produce(multiblock(left=left, right=right))
        self.assertFails(fit(both, produce(multiblock(right=right, left=left))), '"left"',
                         '"right"')
        self.assertFails(fit(both, produce(multiblock(left=left))), '"right"', "no counterpart")

    def test_amr(self):
        amr = simple.AMRGaussianPulseSource()
        applied = simple.ApplyTransformation(Input=amr, Fit=fit(self.source, self.target))
        self.assertEqual(output(applied).GetNumberOfPoints(), output(amr).GetNumberOfPoints())
        self.assertNear(transformfit.result(fit(amr, applied))["TransformationMatrix"], MATRIX)


main()

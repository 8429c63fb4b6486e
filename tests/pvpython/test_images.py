"""ImageOutput: images that stay images."""

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkImageData

from support import (Case, add_array, apply_matrix, fit, main, moved, multiblock, output,
                     point_array, produce, reopened, rigid, values_of)

TURN = rigid((1, 2, 3), 40, (5, 6, 7), 1.5)
SHEAR = np.array([[1, 0.4, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]])
PERSPECTIVE = np.array([[1, 0.3, 0, 1], [0, 2, 0.1, 0], [0.2, 0, 1, 3], [0.01, 0.02, -0.01, 1]])
SLOPE = np.array([1., 2, 3])
EXTENT = (2, 13, -3, 4, 1, 6)


def positions(data):
    return np.array([data.GetPoint(i) for i in range(data.GetNumberOfPoints())])


def image(extent=EXTENT, turn=np.eye(4)):
    data = vtkImageData()
    data.SetExtent(extent)
    data.SetOrigin(1, -2, 0.5)
    data.SetSpacing(0.5, 0.7, 1.1)
    data.SetDirectionMatrix(turn[:3, :3].ravel())
    data.GetPointData().SetScalars(add_array(data.GetPointData(), "f", positions(data) @ SLOPE))
    add_array(data.GetPointData(), "label",
              np.arange(data.GetNumberOfPoints(), dtype=np.uint8) % 2 * 10)
    add_array(data.GetCellData(), "cell", np.arange(data.GetNumberOfCells(), dtype=np.int16) + 1)
    return data


def places_in(data, points):
    """Continuous indices, counted from the image's first point."""
    turn = np.reshape(data.GetDirectionMatrix().GetData(), (3, 3))
    return (points - data.GetPoint(0)) @ turn / data.GetSpacing()


class Oriented(Case):
    def test_points_move_and_arrays_are_shared(self):
        for data, matrix in ((image(), TURN), (image(turn=rigid((1, 0, 1), 25)), TURN),
                             (image(), np.diag([-2, 3, 1, 1])), (image((0, 5, 0, 4, 2, 2)), TURN)):
            applied = apply_matrix(produce(data), matrix, ImageOutput="Oriented Image")
            self.assertClean(applied)
            self.assertEqual(output(applied).GetClassName(), "vtkImageData")
            self.assertNear(positions(output(applied)), moved(matrix, positions(data)))
            self.assertIs(
                output(applied).GetPointData().GetScalars(),
                data.GetPointData().GetScalars())
            self.assertEqual(data.GetOrigin(), (1, -2, 0.5))

    def test_other_maps_are_errors(self):
        for matrix, phrase in ((SHEAR, "shears"), (PERSPECTIVE, "perspective"),
                               (np.diag([1, 1, 0, 1]), "flattens")):
            self.assertFails(apply_matrix(produce(image()), matrix, ImageOutput="Oriented Image"),
                             phrase, "Resampled")

    def test_other_data_are_not_affected(self):
        blocks = produce(multiblock(a=image(), b=output(simple.Sphere())))
        for mode in ("Oriented Image", "Resampled"):
            result = output(apply_matrix(blocks, TURN, ImageOutput=mode))
            self.assertEqual([result.GetBlock(i).GetClassName()
                             for i in (0, 1)], ["vtkImageData", "vtkPolyData"])
            corners = moved(TURN, positions(image()))
            self.assertNear(positions(result.GetBlock(0)).max(axis=0), corners.max(axis=0))


class Resampled(Case):
    def check(self, data, applied, matrix):
        self.assertClean(applied)
        result = output(applied)
        self.assertTrue(result.GetDirectionMatrix().IsIdentity())
        points = moved(matrix, positions(data))
        self.assertNear(result.GetBounds(), np.c_[points.min(axis=0), points.max(axis=0)].ravel())
        before = moved(np.linalg.inv(matrix), positions(result))
        places = places_in(data, before)
        inside = ((places > -1e-7) &
                  (places < np.array(data.GetDimensions()) - 1 + 1e-7)).all(axis=1)
        self.assertEqual(list(point_array(applied, "vtkValidPointMask")), list(inside))
        self.assertNear(point_array(applied, "f"), inside * (before @ SLOPE), 1e-7)
        self.assertTrue(0.5 < inside.sum() / data.GetNumberOfPoints() < 2)

    def test_a_linear_field_is_reproduced_under_any_map(self):
        for data in (image(), image(turn=rigid((1, 0, 1), 25))):
            for matrix in (TURN, SHEAR, PERSPECTIVE, TURN @ np.diag([-1, 1, 1, 1])):
                self.check(
                    data,
                    apply_matrix(
                        produce(data),
                        matrix,
                        ImageOutput="Resampled"),
                    matrix)

    def test_a_fit_resamples_its_own_input(self):
        data = image((0, 30, 0, 20, 0, 0))
        homography = np.array([[1, 0.3, 0, 1], [-0.2, 1, 0, 0], [0, 0, 1, 0], [0.01, 0.02, 0, 1]])
        data.SetOrigin(1, -2, 0)
        add_array(data.GetPointData(), "f", positions(data) @ SLOPE)
        fitted = fit(
            produce(data),
            moved(
                homography,
                positions(data)),
            "Projective",
            ImageOutput="Resampled")
        self.check(data, fitted, homography)
        self.assertEqual(output(fitted).GetDimensions()[2], 1)
        self.assertNear(point_array(fitted, "ResidualDistance"), 0)

    def test_a_quarter_turn_only_reorders(self):
        data = image()
        applied = apply_matrix(produce(data), rigid((0, 0, 1), 90), ImageOutput="Resampled")
        self.assertNear(output(applied).GetSpacing(), (0.7, 0.5, 1.1))
        for name, shape, part in (("f", (6, 8, 12), "GetPointData"),
                                  ("cell", (5, 7, 11), "GetCellData")):
            before, after = (values_of(getattr(d, part)().GetArray(name))
                             for d in (data, output(applied)))
            self.assertEqual(after.dtype, before.dtype)
            self.assertNear(after, np.rot90(before.reshape(shape), -1, (1, 2)).ravel(), 0)

    def test_labels_are_not_mixed_and_types_stay(self):
        data = image()
        add_array(data.GetPointData(), "name", ["ab"[i % 2]
                  for i in range(data.GetNumberOfPoints())])
        add_array(data.GetPointData(), "v", np.tile(
            np.float32([1, 0, 0]), (data.GetNumberOfPoints(), 1)))
        applied = apply_matrix(
            produce(data),
            TURN,
            ImageOutput="Resampled",
            Interpolation="Nearest")
        valid = point_array(applied, "vtkValidPointMask") == 1
        places = places_in(data, moved(np.linalg.inv(TURN), positions(output(applied))))[valid]
        self.assertEqual(list(point_array(applied, "label")[valid]), list(
            np.rint(places[:, 0]) % 2 * 10))
        self.assertEqual(set(point_array(applied, "name")), {"", "a", "b"})
        self.assertNear(point_array(applied, "v")[valid] - TURN[:3, 0], 0, 1e-6)
        self.assertEqual(output(applied).GetPointData().GetScalars().GetName(), "f")
        applied.Interpolation = "Linear"
        self.assertEqual(point_array(applied, "label").dtype, np.uint8)
        self.assertNear(point_array(applied, "label")[
                        valid], 10 - 10 * abs(places[:, 0] % 2 - 1), 0.5001)

    def test_resampling_twice_keeps_the_first_gaps(self):
        once = apply_matrix(produce(image()), TURN, ImageOutput="Resampled")
        twice = apply_matrix(once, np.linalg.inv(TURN), ImageOutput="Resampled")
        valid = point_array(twice, "vtkValidPointMask") == 1
        self.assertGreater(valid.sum(), 100)
        self.assertNear(
            point_array(
                twice, "f")[valid], positions(
                output(twice))[valid] @ SLOPE, 1e-7)

    def test_a_tilted_sheet_has_no_holes(self):
        applied = apply_matrix(
            produce(
                image(
                    (0, 20, 0, 20, 0, 0))), rigid(
                (1, 0, 0), 20), ImageOutput="Resampled")
        valid = point_array(
            applied, "vtkValidPointMask").reshape(
            output(applied).GetDimensions()[
                ::-1])
        self.assertTrue(valid.any(axis=0)[1:-1].all())

    def test_what_follows_sees_the_new_image_at_once(self):
        for mode in ("Oriented Image", "Resampled"):
            applied = apply_matrix(produce(image()), rigid((0, 0, 1), 90), ImageOutput=mode)
            subset = simple.ExtractSubset(Input=applied, VOI=[-99, 99] * 3)
            subset.UpdatePipeline()
            applied.Fit.Matrix = list(TURN.ravel())
            self.assertNear(positions(output(subset)), positions(output(applied)))
            applied.Fit.Matrix = list(np.linalg.inv(TURN).ravel())
            saved = reopened(applied, self.folder / (mode + ".vti"))
            self.assertNear(positions(output(saved)), positions(output(applied)), 1e-4)
            self.assertNear(point_array(saved, "f"), point_array(applied, "f"), 0)

    def test_impossible_images_are_errors(self):
        horizon = np.eye(4)
        horizon[3, 0] = -0.22
        for matrix, phrase in ((horizon, "horizon"), (np.diag([1, 1, 0, 1]), "flattens")):
            self.assertFails(
                apply_matrix(
                    produce(
                        image()),
                    matrix,
                    ImageOutput="Resampled"),
                phrase)


main()

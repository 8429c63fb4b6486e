"""Which arrays turn with the geometry, and how."""

import numpy as np
from paraview import simple

from support import (Case, add_array, apply_matrix, cloud, fit, main, moved, output, point_array,
                     polydata, produce, rigid, values_of)

QUARTER_TURN = rigid((0, 0, 1), 90)
SHEAR = np.array([[2, 1, 0, 0], [0, 1, 0, 0], [0, 0.5, 3, 0], [0, 0, 0, 1]])
PERSPECTIVE = np.array([[1, 0.3, 0, 1], [0, 2, 0.1, 0], [0.2, 0, 1, 3], [0.1, 0.2, -0.1, 1]])
ORIGIN = [(0, 0, 0)]


def differentiate(matrix, points, vectors):
    return (moved(matrix, points + 1e-6 * vectors) - moved(matrix, points - 1e-6 * vectors)) / 2e-6


def turned(matrix, name, values, **properties):
    source = cloud(ORIGIN, **{name: np.array([values], float)})
    return point_array(apply_matrix(source, matrix, **properties), name)[0]


def rotation_part(block):
    left, _, right = np.linalg.svd(block)
    return left @ right


class Directions(Case):
    def test_cell_vectors_turn(self):
        data = output(simple.Plane()).NewInstance()
        data.DeepCopy(output(simple.Plane()))
        add_array(data.GetCellData(), "v", [(0., 1, 0)])
        for matrix, expected in ((rigid((0, 0, 1), 20), [(-0.342020, 0.939693, 0)]),
                                 (PERSPECTIVE, differentiate(PERSPECTIVE, np.zeros((1, 3)),
                                                             np.array([(0, 1, 0)])))):
            result = output(apply_matrix(produce(data), matrix))
            self.assertNear(values_of(result.GetCellData().GetArray("v")), expected, 1e-6)

    def test_vectors_follow_the_jacobian_and_normals_stay_normal(self):
        points, first, second = self.random.uniform(-1, 1, (3, 20, 3))
        data = polydata(points, first=first, second=second, n=np.cross(first, second))
        data.GetPointData().SetActiveNormals("n")
        applied = apply_matrix(produce(data), PERSPECTIVE)
        tangents = [differentiate(PERSPECTIVE, points, v) for v in (first, second)]
        self.assertNear(point_array(applied, "first"), tangents[0], 1e-7)
        normals = np.cross(*tangents)
        self.assertNear(values_of(output(applied).GetPointData().GetNormals()),
                        normals / np.linalg.norm(normals, axis=1, keepdims=True), 1e-7)

    def test_which_arrays_turn(self):
        x = np.array([(1., 0, 0)])
        data = polydata(x, active=x, other=x, whole=x.astype(np.int32), uvw=x, RGB=x,
                        paint=x.astype(np.uint8))
        data.GetPointData().SetActiveVectors("active")
        data.GetPointData().SetActiveTCoords("uvw")
        for everything, turned in ((1, {"active", "other"}), (0, {"active"})):
            applied = apply_matrix(produce(data), rigid((0, 0, 1), 60),
                                   TransformAllInputVectors=everything)
            for name in ("active", "other", "whole", "uvw", "RGB", "paint"):
                self.assertNear(point_array(applied, name)[0, 0], 0.5 if name in turned else 1)

    def test_names_tell_the_role(self):
        x = np.array([1., 2, 3])
        block = SHEAR[:3, :3]
        dual = np.linalg.inv(block).T @ x
        roles = {
            "Velocity NormalForce normalized_flow PrincipalDirection eigenvector1": block @ x,
            "SurfaceNormal Normals_ normal_vector facenormals": dual / np.linalg.norm(dual),
            "Gradient RTDataGradient grad(p) gradT": dual,
            "Vorticity": rotation_part(block) @ x,
            "PrincipalStresses eigenvalues HigherOrderDegrees Colour EulerAngles node_ids": x}
        for names, expected in roles.items():
            for name in names.split():
                with self.subTest(name):
                    self.assertNear(turned(SHEAR, name, x), expected)

    def test_vorticity_is_that_of_the_mirrored_flow(self):
        self.assertNear(turned(np.diag([-1, 1, 1, 1]), "Vorticity", (1, 2, 3)), (1, -2, -3))

    def test_the_channels_of_an_image_stay(self):
        for dtype in (np.float32, np.uint16):
            data = polydata(ORIGIN, Pixels=np.array([(1, 2, 3)], dtype))
            data.GetPointData().SetActiveScalars("Pixels")
            self.assertNear(point_array(apply_matrix(produce(data), SHEAR), "Pixels"), [(1, 2, 3)])

    def test_tensors_keep_their_invariants(self):
        self.assertNear(turned(QUARTER_TURN, "Stress", (100, 0, 0, 0, 0, 0)), (0, 100, 0, 0, 0, 0))
        point = np.array([(0.3, -0.2, 0.5)])
        full = self.random.normal(size=(3, 3))
        six = ([0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2])
        for matrix in (SHEAR, SHEAR @ np.diag([-1, 1, 1, 1]), PERSPECTIVE):
            turn = rotation_part(differentiate(matrix, point, np.eye(3)).T)
            applied = apply_matrix(
                cloud(
                    point, T=full.reshape(
                        1, 9), S=[
                        (full + full.T)[six]]), matrix)
            self.assertNear(point_array(applied, "T")[0], (turn @ full @ turn.T).ravel(), 1e-7)
            self.assertNear(point_array(applied, "S")[0],
                            (turn @ (full + full.T) @ turn.T)[six], 1e-7)

    def test_component_names_give_the_order_of_a_tensor(self):
        data = polydata(ORIGIN, S=[(0., 0, 0, 0, 7, 0)])
        for component, name in enumerate("S11 S22 S33 S12 S13 S23".split()):
            data.GetPointData().GetArray("S").SetComponentName(component, name)
        self.assertNear(
            point_array(
                apply_matrix(
                    produce(data), rigid(
                        (0, 1, 0), 180)), "S")[
                0, 4], 7)

    def test_two_components_turn_under_a_2d_map_only(self):
        self.assertNear(turned(QUARTER_TURN, "flow", (1, 0)), (0, 1))
        self.assertNear(turned(QUARTER_TURN, "uv", (1, 0)), (1, 0))
        self.assertNear(turned(rigid((1, 0, 1), 90), "flow", (1, 0)), (1, 0))
        square = np.array([(0, 0), (1, 0), (1, 1), (0, 1.)])
        fitted = fit(cloud(square, flow=square), 2 * square[:, ::-1] * (-1, 1))
        self.assertNear(point_array(fitted, "flow")[1], (0, 2))

    def test_the_user_is_told_and_may_exempt_any(self):
        data = polydata(ORIGIN, v=[(1., 0, 0)], Normals=[(1., 0, 0)], Stress=[(1., 0, 0, 0, 0, 0)])
        applied = apply_matrix(produce(data), QUARTER_TURN)
        self.assertEqual(self.assertClean(applied)["TurnedArrays"],
                         ["Normals (normal)", "Stress (tensor)", "v (vector)"])
        self.assertIn("Stress (tensor)", " ".join(applied.GetPropertyValue("Report").split()))
        applied.UnturnedArrays = ["Stress", "v"]
        self.assertEqual(self.assertClean(applied)["TurnedArrays"], ["Normals (normal)"])
        self.assertIs(
            output(applied).GetPointData().GetArray("v"),
            data.GetPointData().GetArray("v"))
        self.assertWarns(apply_matrix(produce(data), QUARTER_TURN, UnturnedArrays=["stress"]),
                         "UnturnedArrays", "stress")
        self.assertEqual(self.assertClean(apply_matrix(applied, np.eye(4)))["TurnedArrays"], [])


main()

"""Affine and Thin Plate registration of generated surfaces, whose true motion is known."""

import numpy as np
from paraview import simple

from support import (Case, add_array, apply_fit, apply_matrix, as_source, cloud, fit, main, moved,
                     output, point_array, points_of, produce, reopened, rigid, transformfit, warp)

POSE = rigid((1, 2, 3), 100, (3, -1, 2), 1.3)


def lumpy(resolution):
    sphere = simple.Sphere(Radius=1, ThetaResolution=resolution, PhiResolution=resolution)
    return simple.servermanager.Fetch(simple.Calculator(
        Input=sphere, CoordinateResults=1,
        Function="coords * (1 + 0.25 * sin(3 * coordsX + 1) * cos(2 * coordsY)"
                 " + 0.15 * sin(4 * coordsZ + 2 * coordsY))"))


def mesh(data, motion=lambda points: points, **arrays):
    copy = data.NewInstance()
    copy.DeepCopy(data)
    copy.GetPointData().Initialize()
    copy.GetPoints().SetData(add_array(copy.GetPointData(), "new", motion(points_of(data) * 1.0)))
    copy.GetPointData().RemoveArray("new")
    for name, values in arrays.items():
        add_array(copy.GetPointData(), name, values)
    return produce(copy)


def bowed(points):
    x, y, z = points.astype(float).T
    return moved(POSE, np.c_[x + 0.1 * z * z, y + 0.06 * np.sin(2 * x), 1.1 * z + 0.05 * x * y])


def register(source, target, model="Thin Plate", **properties):
    return simple.RegisterPointClouds(Input=as_source(source), Target=as_source(target),
                                      Transformation=model, **properties)


def rms(vectors):
    return np.sqrt(np.mean(np.sum(vectors ** 2, axis=1)))


PART, FINE = lumpy(50), lumpy(130)
POINTS = points_of(PART).astype(float)


class Bending(Case):
    def test_a_bend_from_any_pose_between_meshes_and_clouds(self):
        scan = points_of(FINE) + self.random.normal(0, 0.002, (FINE.GetNumberOfPoints(), 3))
        rigid_part = register(mesh(PART), mesh(FINE, bowed), "Euclidean")
        before = rms(points_of(rigid_part) - bowed(POINTS))
        for source in (mesh(PART), cloud(scan)):
            for target in (mesh(FINE, bowed), cloud(bowed(scan))):
                bent = register(source, target)
                result = self.assertClean(bent)
                self.assertIn("3D Thin Plate registration", result["Summary"])
                self.assertGreater(result["Overlap"], 0.99)
                self.assertLess(rms(points_of(apply_fit(POINTS, bent)) - bowed(POINTS)), before / 2)

    def test_it_is_a_warp_like_any_other(self):
        source, target = mesh(PART), mesh(FINE, bowed)
        bent = register(source, target)
        result = transformfit.result(bent)
        self.assertNotIn("TransformationMatrix", result)
        rigid_part = transformfit.result(register(source, target, "Euclidean"))
        self.assertNear(result["EuclideanMatrix"], rigid_part["TransformationMatrix"])
        self.assertNear(point_array(bent, "Displacement"),
                        points_of(bent) - moved(result["EuclideanMatrix"], POINTS))
        measured = simple.MeasureDeviation(Input=bent, Target=target)
        self.assertNear(point_array(bent, "ResidualDistance"),
                        abs(point_array(measured, "Deviation")))
        self.assertLess(result["RMSE"], 0.003)

        saved = reopened(bent, self.folder / "bent.vtp")
        applied = apply_fit(source, saved, ComputeDistortion=1)
        self.assertNear(points_of(applied), points_of(bent), 1e-12)
        self.assertNear(np.median(point_array(applied, "VolumeRatio")) / 1.3 ** 3, 1.1, 0.03)
        self.assertNear(points_of(apply_fit(bent, saved, Invert=1)), POINTS, 1e-9)
        uncertain = apply_fit(source, bent, ComputeUncertainty=1)
        self.assertWarns(uncertain, "comes from surfaces")
        self.assertTrue(np.all(np.isnan(point_array(uncertain, "PositionUncertainty"))))

    def test_a_rigid_copy_needs_no_warp(self):
        # Without ribs, noise alone lets an affine map slide along this nearly round shape.
        def ribbed(points):
            x, y, z = points.astype(float).T
            return points * (1 + 0.07 * np.sin(7 * y + 1) * np.sin(6 * x + 5 * z))[:, None]

        noisy = [ribbed(points_of(FINE))[half::2] + self.random.normal(0, 0.003, (8321, 3))
                 for half in (0, 1)]
        for source, target in ((mesh(PART), mesh(PART)), (cloud(noisy[0]), mesh(FINE, ribbed)),
                               (cloud(noisy[0]), cloud(noisy[1]))):
            for model, name in (("Thin Plate", "warp"), ("Affine", "affine map")):
                bent = register(source, apply_matrix(target, POSE), model)
                self.assertIn(f"The {name} is not needed", self.assertClean(bent)["Summary"])
                self.assertLess(rms(point_array(bent, "Displacement")), 0.003)  # the noise

    def test_stiffness_orders_the_bend_and_what_remains(self):
        scan = bowed(points_of(FINE)) + self.random.normal(0, 0.005, (FINE.GetNumberOfPoints(), 3))
        results = [register(cloud(scan), mesh(PART), Stiffness=stiffness)
                   for stiffness in (0.03, 1, 100, 1e5)]
        remaining = [np.mean(point_array(bent, "ResidualDistance")) for bent in results[1:]]
        self.assertEqual(remaining, sorted(remaining))
        self.assertGreater(remaining[2], 2 * remaining[0])
        self.assertNotIn("not needed", transformfit.result(results[3])["Summary"])
        softer, default = (np.linalg.norm(transformfit.result(bent)["WarpCentres"][:, 3:6])
                           for bent in results[:2])
        self.assertGreater(softer, 2 * default)
        self.assertFails(register(mesh(PART), mesh(PART), Stiffness=0), "Stiffness is 0")

    def test_a_flat_panel_springs_back(self):
        def sprung(points):
            x, y, _ = points.T
            return np.c_[x, y, 0.15 * x * x + 0.1 * x * y + 0.2]

        panel = simple.servermanager.Fetch(simple.Plane(XResolution=30, YResolution=30))
        bent = register(mesh(panel), mesh(panel, sprung), Start="As Placed")
        self.assertLess(point_array(bent, "ResidualDistance").max(), 0.01)
        self.assertLess(rms(points_of(bent) - sprung(points_of(panel))), 0.03)

    def test_a_dent_is_followed(self):
        def dented(points):
            squares = np.sum((points - POINTS[700]) ** 2, axis=1, keepdims=True)
            return points * (1 - 0.05 * np.exp(-12 * squares))

        bent = register(mesh(FINE), mesh(FINE, dented))
        self.assertLess(point_array(bent, "ResidualDistance").max(), 0.01)

    def test_an_outline_in_2d(self):
        angles = np.linspace(0, 2 * np.pi, 3000)
        outline = ((1 + 0.3 * np.sin(2 * angles) + 0.25 * np.cos(3 * angles + 1)) *
                   np.array([np.cos(angles), np.sin(angles)])).T
        target = outline + 0.06 * np.sin(1.5 * outline[:, ::-1])
        target = target @ rigid((0, 0, 1), 70)[:2, :2].T + 5
        bent = register(outline, target[::2])
        self.assertEqual(self.assertClean(bent)["Model"], "2D Thin Plate")
        self.assertLess(rms(points_of(bent)[:, :2] - target), 0.02)


class Strays(Case):
    def error_of(self, bent, chosen=slice(None)):
        return rms((points_of(apply_fit(POINTS, bent)) - bowed(POINTS))[chosen])

    def test_holes_missing_parts_and_stray_pieces_do_not_drag(self):
        whole = self.error_of(register(mesh(PART), mesh(FINE, bowed)))
        ball = simple.Sphere(Center=(0, 0, 1.6), Radius=0.3)
        with_ball = simple.servermanager.Fetch(simple.AppendGeometry(Input=[mesh(FINE), ball]))
        cut = simple.Clip(Input=mesh(FINE))
        cut.ClipType.Origin, cut.ClipType.Normal = (0, 0, 0.5), (0, 0, 1)
        cut = simple.servermanager.Fetch(simple.ExtractSurface(Input=cut))
        capped = simple.ClipClosedSurface(Input=mesh(FINE))
        capped.ClippingPlane.Origin, capped.ClippingPlane.Normal = (0, 0, 0.5), (0, 0, -1)
        capped = simple.servermanager.Fetch(capped)
        for name, other in (("stray", with_ball), ("open", cut), ("capped", capped)):
            for source, target in ((PART, other), (other, FINE)):
                with self.subTest(name, is_in_target=source is PART):
                    bent = register(mesh(source), mesh(target, bowed))
                    self.assertLess(self.error_of(bent, POINTS[:, 2] < 0.3), 2 * whole)
                    if name != "capped":  # A cap cannot be told from a flattened end.
                        self.assertLess(self.error_of(bent), 3 * whole)

    DATUM = 1.0 * (POINTS[:, 2] < 0.3)

    @staticmethod
    def swollen(points):
        return points * (1 + 0.15 * np.maximum(0, points[:, 2:] - 0.4))

    def test_a_part_without_weight_does_not_pull(self):
        target = mesh(FINE, bowed)  # One for all, or another sample would slide otherwise.
        whole, changed = mesh(PART, datum=self.DATUM), mesh(PART, self.swollen, datum=self.DATUM)
        plain, held, pulled = (
            points_of(apply_fit(POINTS, register(source, target, WeightArray=name)))
            for source, name in ((whole, "datum"), (changed, "datum"), (changed, "None")))
        self.assertLess(rms(held - plain), 0.01)
        self.assertGreater(rms(pulled - plain), 0.05)

    def test_a_part_without_weight_is_not_drawn_to_the_target(self):
        source = mesh(PART, datum=self.DATUM)
        target = mesh(FINE, lambda points: bowed(self.swollen(points)))
        held, pulled = (point_array(register(source, target, WeightArray=name), "ResidualDistance")
                        for name in ("datum", "None"))
        top = POINTS[:, 2] > 0.8  # It has swollen by 0.14, at a slant to the surface.
        self.assertGreater(held[top].mean(), 0.05)
        self.assertLess(pulled[top].mean(), 0.01)


class Starts(Case):
    PICKED = POINTS[::300]

    @staticmethod
    def curled(points):
        """Too strong a bend for a Euclidean start."""
        x, y, z = points.astype(float).T
        return np.c_[(1.5 + x) * np.cos(0.9 * z), y, (1.5 + x) * np.sin(0.9 * z)]

    def test_a_warp_or_a_picking_fit_is_an_initial_fit(self):
        source, target = mesh(PART), mesh(FINE, self.curled)
        landmarks = POINTS[::80]
        picks = simple.AlignByPicking(
            Input=source, Target=target, Transformation="Thin Plate",
            SourcePoints=list(landmarks.ravel()), TargetPoints=list(self.curled(landmarks).ravel()))
        for initial in (warp(landmarks, self.curled(landmarks), Warp="Cubic"), picks):
            before = rms(points_of(apply_fit(source, initial)) - self.curled(POINTS))
            bent = register(source, target, InitialFit=initial)
            self.assertLess(self.assertClean(bent)["RMSE"], 0.004)
            self.assertLess(rms(points_of(bent) - self.curled(POINTS)), 1.2 * before)

    def test_every_model_starts_from_every_kind_of_fit(self):
        pairs = (self.PICKED, moved(POSE, self.PICKED) + self.random.normal(0, 0.02, (9, 3)))
        target = mesh(PART, lambda points: moved(POSE, points))
        for initial in (fit(*pairs), fit(*pairs, "Affine"), warp(*pairs)):
            for model, tolerance in (("Euclidean", 1e-6), ("Affine", 1e-6), ("Thin Plate", 0.01)):
                bent = register(mesh(PART), target, model, InitialFit=initial)
                self.assertClean(bent)
                self.assertLess(rms(points_of(bent) - moved(POSE, POINTS)), tolerance)

    def test_refined_picks_are_constraints(self):
        partners = bowed(self.PICKED) + self.random.normal(0, 0.01, (9, 3))
        partners[4] += 1
        picking = simple.AlignByPicking(
            Input=mesh(PART), Target=mesh(FINE, bowed), Transformation="Thin Plate", Refine=1,
            SourcePoints=list(self.PICKED.ravel()), TargetPoints=list(partners.ravel()),
            ExcludedPairs=["4"])
        result = self.assertClean(picking)
        self.assertIn("Bent to meet 8 picked pairs", result["Summary"])
        self.assertNear(np.delete(points_of(picking)[::300] - partners, 4, 0), 0, 1e-6)
        self.assertLess(result["RMSE"], 0.005)
        self.assertLess(rms(points_of(picking) - bowed(POINTS)), 0.03)
        self.assertEqual(output(picking, 2).GetNumberOfRows(), 9)

    def test_a_mirror_image_and_other_units(self):
        flipped = np.diag([-0.001, 0.001, 0.001, 1])
        bent = register(apply_matrix(mesh(PART), flipped), mesh(FINE, bowed), AllowMirror=1,
                        KnownScale=1000)
        self.assertClean(bent)
        plain = register(mesh(PART), mesh(FINE, bowed))
        self.assertLess(rms(points_of(bent) - points_of(plain)), 0.01)


class Affine(Case):
    STRETCH = POSE @ np.array([[1.15, 0.1, 0, 0], [0, 0.9, 0.05, 0], [0, 0, 1.05, 0], [0, 0, 0, 1]])

    def test_an_affine_copy_is_found_exactly_either_way_round(self):
        one, other = mesh(PART), mesh(PART, lambda points: moved(self.STRETCH, points))
        for source, target, matrix in ((one, other, self.STRETCH),
                                       (other, one, np.linalg.inv(self.STRETCH))):
            result = self.assertClean(register(source, target, "Affine"))
            self.assertEqual(result["Model"], "3D Affine")
            self.assertNear(result["TransformationMatrix"], matrix, 1e-6)

    def test_a_pipe_that_is_pressed_flatter_still_slides(self):
        pipe = simple.servermanager.Fetch(simple.Cylinder(Resolution=60, Height=3, Capping=0))
        self.assertWarns(register(mesh(pipe), mesh(pipe, lambda points: points * (1.1, 1, 0.9)),
                                  "Affine", Start="As Placed"), "can slide")

    def test_picks_are_refined(self):
        picked = POINTS[::300]
        partners = moved(self.STRETCH, picked) + self.random.normal(0, 0.02, picked.shape)
        picking = simple.AlignByPicking(
            Input=mesh(PART), Target=mesh(PART, lambda points: moved(self.STRETCH, points)),
            Transformation="Affine", Refine=1, SourcePoints=list(picked.ravel()),
            TargetPoints=list(partners.ravel()))
        self.assertNear(self.assertClean(picking)["TransformationMatrix"], self.STRETCH, 1e-6)


class Data(Case):
    def test_a_displacement_of_the_input_is_kept_and_turned(self):
        own = self.random.normal(size=POINTS.shape)
        target = mesh(PART, lambda points: moved(POSE, points))
        bent = register(mesh(PART, Displacement=own), target)
        self.assertIn("InputDisplacement", transformfit.result(bent)["Summary"])
        for result in (bent, register(bent, target)):
            self.assertNear(point_array(result, "InputDisplacement"), own @ POSE[:3, :3].T, 1e-5)
            self.assertNear(point_array(result, "Displacement"), 0, 1e-9)

    def test_a_volume_takes_the_shape_with_its_inner_points(self):
        block = simple.Transform(Input=simple.Tetrahedralize(Input=simple.Wavelet(
            WholeExtent=[0, 12, 0, 6, 0, 4])))
        skin = simple.servermanager.Fetch(simple.ExtractSurface(Input=block))

        def arched(points):
            return points + 0.015 * (points[:, :1] - 6) ** 2 * (0, 0, 1)

        bent = register(block, mesh(skin, arched), Start="As Placed")
        self.assertLess(rms(points_of(bent) - arched(points_of(block))), 0.1)

    def test_bad_input(self):
        few = self.random.normal(size=(12, 3))
        for model in ("Affine", "Thin Plate"):
            self.assertFails(register(few, few, model), "too few points to show a surface")
            self.assertFails(register(mesh(PART), mesh(PART, lambda points: points + 9), model,
                                      Start="As Placed", MaximumDistance=0.1), "MaximumDistance")


main()

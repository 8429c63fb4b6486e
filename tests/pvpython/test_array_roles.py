"""Plane tensors, positions, quantities in separate arrays, and the settings that override them."""

import numpy as np
from paraview import simple

from support import (Case, apply_fit, apply_matrix, arrays_of, bend, cloud, fit, main, multiblock,
                     points_of, polydata, produce, rigid, warp)

QUARTER_TURN = rigid((0, 0, 1), 90)
TILT = rigid((1, 0, 0), 90)


def one_point(components="", **arrays):
    data = polydata([(0, 0, 0)], **{name: np.array([v], float) for name, v in arrays.items()})
    for index, name in enumerate(components.split()):
        data.GetPointData().GetArray(0).SetComponentName(index, name)
    return produce(data)


def separate(names, values):
    return one_point(**dict(zip(names.split("|"), values)))


def values_at(source):
    return np.hstack([values[0] for values in arrays_of(source).values()])


def report_of(source):
    return source.GetPropertyValue("Report")


class Tensors(Case):
    def test_plane_tensors_by_their_components(self):
        strain = apply_matrix(one_point("XX YY XY", e=(0.01, 0, 0)), rigid((0, 0, 1), 45))
        self.assertEqual(self.assertClean(strain)["TensorOrders"], ["e (xx yy xy)"])
        self.assertIn("e (xx yy xy)", report_of(strain))
        self.assertNear(values_at(strain), (0.005, 0.005, 0.005))
        for names, before, after in (("S11 S22 S33 S12", (100, 0, 3, 4), (0, 100, 3, -4)),
                                     ("xx xy yx yy", (1, 2, 3, 4), (4, -3, -2, 1))):
            applied = apply_matrix(one_point(names, S=before), QUARTER_TURN)
            self.assertClean(applied)
            self.assertNear(values_at(applied), after)

    def test_a_row_that_its_reader_has_padded(self):
        applied = apply_matrix(one_point(stress_x=(1, 2, 0), stress_yy=4), QUARTER_TURN)
        self.assertClean(applied)
        self.assertNear(values_at(applied), (4, -2, 0, 1))
        self.assertWarns(apply_matrix(one_point(stress_x=(1, 2, 3), stress_yy=4), QUARTER_TURN),
                         "keeps its values")

    def test_an_unknown_order_warns_only_where_it_matters(self):
        source = one_point(Strain=(1, 2, 4))
        applied = apply_matrix(source, QUARTER_TURN)
        self.assertWarns(applied, '"Strain"', "xx yy xy", "ArrayRoles")
        self.assertNear(values_at(applied), (2, 1, -4))
        half = apply_matrix(source, rigid((0, 0, 1), 180, scale=5))
        self.assertClean(half)
        self.assertNear(values_at(half), (1, 2, 4))
        applied.ArrayRoles = ["Strain", "Tensor: XX, XY, YY"]
        self.assertClean(applied)
        self.assertNear(values_at(applied), (4, -2, 1))

        source = one_point(gradU=range(9))
        self.assertClean(apply_matrix(source, rigid((1, 2, 3), 40, scale=2)))
        self.assertWarns(apply_matrix(source, np.diag([2, 1, 1, 1])), '"gradU"', "xx yx zx")

    def test_what_cannot_leave_its_plane_stays_with_a_warning(self):
        for source in (one_point(velocity=(0, 10)), separate("Vx|Vy", (0, 10)),
                       one_point("XX YY XY", e=(1, 2, 4))):
            applied = apply_matrix(source, TILT)
            self.assertEqual(self.assertWarns(applied, "out of its plane")["TurnedArrays"], [])
            self.assertNear(values_at(applied), values_at(source))
        for matrix, expected in ((rigid((1, 0, 0), 180), (0, -10)),
                                 (rigid((0, 0, 1), 90, scale=2), (-20, 0))):
            applied = apply_matrix(one_point(velocity=(0, 10)), matrix)
            self.assertClean(applied)
            self.assertNear(values_at(applied), expected)

    def test_engineering_shear(self):
        applied = apply_matrix(one_point("E11 E22 E12", E=(0.01, 0, 0)), rigid((0, 0, 1), 45),
                               ArrayRoles=["E", "engineering strain"])
        self.assertNear(values_at(applied), (0.005, 0.005, 0.01))


class SeparateArrays(Case):
    def test_directions_turn(self):
        for names in ("U_X|U_Y|U_Z", "Ux|Uy|Uz", "velocityx|velocityy|velocityz", "u|v|w",
                      "U1|U2|U3", "U:0|U:1|U:2", "x-velocity|y-velocity|z-velocity", "nx|ny|nz",
                      "X Force|Y Force|Z Force", "Vx [m/s]|Vy [m/s]|Vz [m/s]", "disp_x|disp_y",
                      "Velocity[0]|Velocity[1]|Velocity[2]", "wind_u|wind_v", "FX|FY|FZ"):
            with self.subTest(names):
                applied = apply_matrix(separate(names, (1, 0, 0)), QUARTER_TURN)
                self.assertEqual(len(self.assertClean(applied)["TurnedArrays"]),
                                 names.count("|") + 1)
                self.assertNear(values_at(applied), (0, 1, 0)[:names.count("|") + 1])

    def test_tensors_turn(self):
        for names in ("exx|eyy|exy", "S11|S22|S12", "SIGXX|SIGYY|SIGXY", "cov_xx|cov_yy|cov_xy",
                      "Stress_X|Stress_Y|Stress_XY"):
            with self.subTest(names):
                self.assertNear(values_at(apply_matrix(separate(names, (1, 2, 4)), QUARTER_TURN)),
                                (2, 1, -4))

    def test_others_stay_and_those_like_directions_are_listed(self):
        for names, is_listed in (
                ("sigma_x|sigma_y|sigma_z", True), ("error_x|error_y", True), ("u|v", True),
                ("target_x|target_y|target_z", True), ("velocity_std_x|velocity_std_y", True),
                ("fx|fy", True), ("stress_xx|stress_yy", True), ("U_X", True),
                ("V1|V2|V3", False), ("Stress1|Stress2|Stress3", False), ("x|y|z", False),
                ("probe11|probe12|probe22", False), ("velocity|index|density", False)):
            with self.subTest(names):
                applied = apply_matrix(separate(names, (1, 2, 3)), QUARTER_TURN)
                result = self.assertClean(applied)
                self.assertEqual(result["TurnedArrays"], [])
                self.assertEqual(len(result["LeftArrays"]), int(is_listed), result["LeftArrays"])
                self.assertEqual(names.replace("|", ", ") in report_of(applied), is_listed)

    def test_the_target_side_of_a_table_stays(self):
        table = simple.CSVReader(FileName=[self.write("a.csv",
                                                      "source_x,source_y,target_x,target_y\n"
                                                      "0,0,5,5\n1,0,5,6\n0,1,4,5\n")])
        self.assertEqual(self.assertClean(simple.FitTransformation(Input=table))["TurnedArrays"],
                         [])

    def test_under_a_warp_they_turn_as_one_array_does(self):
        points, flow = self.random.uniform(-1, 1, (2, 600, 3))
        source = cloud(points, U=flow, U_Z=flow[:, 2], U_X=flow[:, 0], U_Y=flow[:, 1],
                       Position=points)
        applied = apply_fit(source, warp(points[:40], bend(points[:40])))
        arrays = arrays_of(applied)
        self.assertNear(np.c_[arrays["U_X"], arrays["U_Y"], arrays["U_Z"]], arrays["U"], 1e-12)
        self.assertGreater(np.abs(arrays["U"] - flow).max(), 0.1)
        self.assertNear(arrays["Position"], points_of(applied), 1e-12)


class Evidence(Case):
    def assertStays(self, source, is_listed):
        applied = apply_matrix(source, rigid((0, 0, 1), 90, (100, 0, 0), 0.001))
        result = self.assertClean(applied)
        self.assertEqual(result["TurnedArrays"], [])
        self.assertEqual(bool(result["LeftArrays"]), is_listed, result["LeftArrays"])
        for name, values in arrays_of(source).items():
            self.assertEqual(arrays_of(applied)[name].dtype, values.dtype)
            self.assertNear(arrays_of(applied)[name], values, 0)

    def test_by_shape_alone_only_reals_of_3_6_or_9_components_turn(self):
        for size in (3, 6, 9):
            applied = apply_matrix(one_point(a=range(size)), QUARTER_TURN)
            self.assertEqual(len(self.assertClean(applied)["TurnedArrays"]), 1)
            self.assertStays(cloud([(0, 0, 0)], a=np.int32([range(size)])), True)
        self.assertStays(cloud([(0, 0, 0)], element_side=np.int32([(1, 4)])), True)
        self.assertStays(one_point(a=(1, 4)), True)
        self.assertStays(one_point(a=range(4)), False)
        whole = apply_matrix(cloud([(0, 0, 0)], Velocity=np.int32([(1, 4)])), QUARTER_TURN)
        self.assertNear(values_at(whole), (-4, 1))

    def test_only_whole_words_count(self):
        motion = rigid((0, 0, 1), 90, (100, 0, 0))
        for name in ("DislocationBurgersVector", "Coordination", "relocation", "ColoradoWind",
                     "constraint", "Eigenfrequency_shape"):
            self.assertNear(values_at(apply_matrix(one_point(**{name: (1, 0, 0)}), motion)),
                            (0, 1, 0))
        for name in ("PointCoords", "nodalcoordinates"):
            self.assertNear(values_at(apply_matrix(one_point(**{name: (1, 0, 0)}), motion)),
                            (100, 1, 0))
        for name in ("vertexcolors", "TCoords", "sRGB"):
            self.assertStays(one_point(**{name: (1, 0, 0)}), False)
        for name in ("reinforcement", "advection"):
            self.assertStays(one_point(**{name: (1, 0)}), True)

    def test_the_names_of_components_outweigh_that_of_the_array(self):
        for names, is_listed in (("R G B", False), ("Red Green Blue", False),
                                 ("Real Imaginary", False), ("H2O CO2 N2", True),
                                 ("X Y Z W", False), ("XX XY XZ", True)):
            with self.subTest(names):
                self.assertStays(one_point(names, a=range(1, len(names.split()) + 1)), is_listed)
        for names in ("Real Imaginary", "r theta z"):
            self.assertStays(one_point(names, Velocity=range(1, len(names.split()) + 1)), True)
        for names, before, after in (("X Y", (1, 2), (-2, 1)), ("Z Y X", (3, 2, 1), (3, 1, -2)),
                                     ("u v w", (1, 2, 3), (-2, 1, 3)),
                                     ("SX SY SZ SXY SYZ SXZ", range(1, 7), (2, 1, 3, -4, 6, -5))):
            self.assertNear(values_at(apply_matrix(one_point(names, a=before), QUARTER_TURN)),
                            after)
        self.assertNear(values_at(apply_matrix(one_point("X Y Z", color=(1, 2, 3)), QUARTER_TURN)),
                        (-2, 1, 3))

    def test_a_displacement_with_its_rotation(self):
        mirror = np.diag([-2, 2, 2, 1])
        for names in ("DX DY DZ DRX DRY DRZ", "UX UY UZ ROTX ROTY ROTZ", "U1 U2 U3 UR1 UR2 UR3",
                      "T1 T2 T3 R1 R2 R3", "FX FY FZ MX MY MZ", ""):
            with self.subTest(names):
                source = one_point(names, **{"a" if names else "Displacement": range(1, 7)})
                self.assertNear(values_at(apply_matrix(source, QUARTER_TURN)), (-2, 1, 3, -5, 4, 6))
                self.assertNear(values_at(apply_matrix(source, mirror)), (-2, 4, 6, 4, -5, -6))
        for names, after in (("DX DY DRZ", (-4, 2, 3)), ("DX DY PRES", (-4, 2, 3))):
            source = one_point(names, DEPL=(1, 2, 3))
            self.assertNear(values_at(apply_matrix(source, rigid((0, 0, 1), 90, scale=2))), after)
            self.assertWarns(apply_matrix(source, TILT), "out of its plane")

    def test_statistics_of_each_component_stay(self):
        for name in ("U_stddev", "U_minimum", "U_maximum", "direction_max", "Coordinates_minimum"):
            self.assertStays(one_point("X Y Z", **{name: (1, 2, 3)}), True)
        self.assertStays(one_point(Stress_maximum=range(6)), True)
        self.assertStays(separate("U_X_stddev|U_Y_stddev", (1, 2)), True)
        for source in (one_point(U_average=(1, 2, 3)), one_point(MaxPrincipalDirection=(1, 2, 3)),
                       separate("U_X_average|U_Y_average|U_Z_average", (1, 2, 3))):
            self.assertNear(values_at(apply_matrix(source, QUARTER_TURN)), (-2, 1, 3))

    def test_fluent(self):
        for names in ("SV_U|SV_V|SV_W", "SV_U|SV_V", "SV_U_M1|SV_V_M1|SV_W_M1",
                      "u velocity (SV_U)|v velocity (SV_V)|w velocity (SV_W)"):
            applied = apply_matrix(separate(names, (1, 2, 3)), QUARTER_TURN)
            self.assertNear(values_at(applied), (-2, 1, 3)[:names.count("|") + 1])
        for name in ("SV_Y", "mass fraction (SV_Y)"):
            self.assertStays(one_point(**{name: (0.1, 0.2, 0.7)}), False)
        self.assertStays(separate("SV_U_RMS|SV_V_RMS|SV_W_RMS", (1, 2, 3)), True)
        self.assertNear(values_at(apply_matrix(one_point(SV_T_G=(2, 0, 0)), np.diag([2, 2, 2, 1]))),
                        (1, 0, 0))

    def test_strains_without_a_shear_are_listed(self):
        self.assertStays(separate("epsilon_x|epsilon_y", (1, 2)), True)
        self.assertStays(simple.LandmarkReader(FileName=self.write(
            "a.csv", "x,y,epsilon_x,epsilon_y\n0,0,0.1,0.2\n1,0,0.3,0.1\n")), True)


class Positions(Case):
    def test_they_shift_too(self):
        motion = rigid((0, 0, 1), 90, (100, 0, 0))
        for name in "Coordinates Position INITIAL_COORDINATES CellCenters PointLocations".split():
            self.assertNear(values_at(apply_matrix(one_point(**{name: (1, 0, 0)}), motion)),
                            (100, 1, 0))
        for name in "C PositionError CenterVelocity relative_position".split():
            self.assertNear(values_at(apply_matrix(one_point(**{name: (1, 0, 0)}), motion)),
                            (0, 1, 0))

    def test_a_pure_shift_moves_only_them_and_keeps_their_digits(self):
        data = cloud([(0, 0, 0)], Position=np.float32([(0.25, 0, 0)]), v=[(1., 0, 0)])
        applied = apply_matrix(data, rigid((0, 0, 1), 0, (5e8, 0, 0)))
        self.assertEqual(self.assertClean(applied)["TurnedArrays"], ["Position (position)"])
        self.assertNear(values_at(applied), (5e8 + 0.25, 0, 0, 1, 0, 0))


class Settings(Case):
    def test_kept_lengths_from_millimetres_to_metres(self):
        source = one_point(velocity=(3, 0, 4), Displacement=(1000, 0, 0), F_x=1, F_y=0, F_z=0)
        applied = apply_matrix(source, rigid((0, 0, 1), 90, scale=1e-3))
        self.assertNear(values_at(applied), (0, 3e-3, 4e-3, 0, 1, 0, 0, 1e-3, 0))
        applied.VectorLengths = "Kept"
        self.assertNear(values_at(applied), (0, 3, 4, 0, 1, 0, 0, 1, 0))
        self.assertIn("Displacement (displacement)", report_of(applied))

    def test_derivatives_stay_those_of_the_moved_vectors(self):
        def differentiated(source, prefix):
            return simple.Gradient(Input=source, ScalarArray=["POINTS", "v"], ComputeVorticity=1,
                                   ResultArrayName=prefix + "Gradient",
                                   VorticityArrayName=prefix + "Vorticity")

        grid = simple.Tetrahedralize(Input=simple.Wavelet(WholeExtent=[0, 2] * 3))
        flow = simple.Calculator(Input=grid, ResultArrayName="v",
                                 Function="coordsY*iHat + 3*coordsZ*jHat + (coordsX+coordsZ)*kHat")
        mirrored = rigid((1, 2, 3), 70, scale=4) @ np.diag([-1, 1, 1, 1])
        for lengths in ("Scaled", "Kept"):
            applied = apply_matrix(differentiated(flow, ""), mirrored, VectorLengths=lengths)
            arrays = arrays_of(differentiated(applied, "Later"))
            for name in ("Gradient", "Vorticity"):
                self.assertNear(arrays[name], arrays["Later" + name], 1e-9)

    def test_roles_override_every_guess(self):
        motion = rigid((0, 0, 1), 90, (100, 0, 0))
        for source, roles, expected in (
                (one_point(RGB=(1, 0, 0)), ["RGB", "vector"], (0, 1, 0)),
                (one_point(Velocity=(1, 0, 0)), ["Velocity", "Position"], (100, 1, 0)),
                (one_point(Position=(1, 0, 0)), ["Position", "none"], (1, 0, 0)),
                (separate("target_x|target_y", (1, 0)), ["target", "position"], (100, 1)),
                (separate("target_x|target_y", (1, 0)), ["target_y", "vector"], (0, 1)),
                (separate("north|east", (0, 1)), ["east, north", "vector"], (1, 0)),
                (separate("a|b|c", (1, 2, 4)), ["a,b,c", "tensor xx yy xy"], (2, 1, -4)),
                (separate("exx|eyy|exy", (1, 2, 4)), ["exx", "tensor xx yy xy"], (2, 1, -4)),
                (one_point(S=range(1, 7)), ["S", "tensor 11 22 33 23 13 12"],
                 (2, 1, 3, 5, -4, -6))):
            for everything in (0, 1):
                with self.subTest(roles):
                    applied = apply_matrix(source, motion, ArrayRoles=roles,
                                           TransformAllInputVectors=everything)
                    self.assertClean(applied)
                    self.assertNear(values_at(applied), expected)

    def test_an_unturned_component_keeps_the_others(self):
        applied = apply_matrix(separate("U_X|U_Y|U_Z", (1, 2, 3)), QUARTER_TURN,
                               UnturnedArrays=["U_Y"])
        self.assertIn("U_X, U_Y, U_Z", self.assertClean(applied)["LeftArrays"][0])
        self.assertNear(values_at(applied), (1, 2, 3))

    def test_a_role_holds_in_the_blocks_that_have_the_array(self):
        square = np.array([(0, 0), (1, 0), (1, 1), (0, 1.)])
        blocks = multiblock(a=polydata(square[:2]), b=polydata(square[2:], uv=square[2:]))
        fitted = fit(produce(blocks), square[:, ::-1] * (-1, 1), ArrayRoles=["uv", "vector"])
        self.assertNear(arrays_of(fitted)["uv"], [(-1, 1), (-1, 0)])

    def test_bad_roles(self):
        for roles, phrases in ((["V", "vector"], ('"V"', 'These would do: "v".')),
                               (["p", "vector"], ("2 or 3 components", '"v"')),
                               (["v", "tensor xx yy zz xy xz yz"], ("6 components", '"S"')),
                               (["v", "vectr"], ("axial vector",)),
                               (["S", "tensor xx xx xy"], ("each component once",)),
                               (["v"], ("a name and a role",)),
                               (["v", "vector", "v", "normal"], ("twice",))):
            source = one_point(v=(1, 2, 3), p=1, S=range(6))
            self.assertFails(apply_matrix(source, QUARTER_TURN, ArrayRoles=roles), *phrases)


main()

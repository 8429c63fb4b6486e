"""Tensors and gradients from each reader, checked by what a motion must leave as it is."""

import numpy as np
from paraview import simple

import solver_files as files
from support import (Case, apply_matrix, arrays_of, cloud, main, output, reopened, rigid)

FULL = np.array([[1., 4, 6], [7, 2, 5], [9, 8, 3]])
SYMMETRIC = np.triu(FULL) + np.triu(FULL, 1).T
PLANE = SYMMETRIC * np.outer((1, 1, 0), (1, 1, 0))
TURN = rigid((1, 2, 3), 50, (5, 6, 7), scale=2)
SHEAR = np.array([[2, 1, 0, 4], [0, 1, 0.25, 5], [0.5, 0.5, 3, 6], [0, 0, 0, 1]])
BY_ROWS = "xx xy xz yx yy yz zx zy zz"


def places(order):
    return tuple(np.array([["xyz".index(axis) for axis in pair] for pair in order.split()]).T)


def variables(stem, tensor, order):
    return {stem + pair: np.full(8, value) for pair, value in
            zip(order.split(), tensor[places(order)])}


def turned(tensor, matrix):
    left, _, right = np.linalg.svd(matrix[:3, :3])
    return left @ right @ tensor @ (left @ right).T


class Readers(Case):
    def assertMoves(self, reader, matrix, tensor, moved):
        """Each entry has a value of its own, so the values that arrive tell where they are."""
        applied = apply_matrix(reader, matrix)
        self.assertClean(applied)
        before, after = arrays_of(reader), arrays_of(applied)
        seen = set()
        for name in (name for name in before if name.lower().count("stress")):
            for old, new in zip(np.ravel(before[name][0]), np.ravel(after[name][0])):
                if old != 0:
                    self.assertNear(new, moved[tensor == old][0], 1e-5)
                    seen.add(old)
        self.assertEqual(seen, set(tensor.ravel()) - {0})

    def test_exodus_in_every_order_that_solvers_write(self):
        in_plane = rigid((0, 0, 1), 35, scale=3)
        for tensor, order, matrix in (
                (FULL, "xx yy zz xy yz zx yx zy xz", TURN), (FULL, BY_ROWS, TURN),
                (SYMMETRIC, "xx yy zz xy xz yz", TURN), (SYMMETRIC, "xx yy zz xy yz zx", TURN),
                (SYMMETRIC, "xx xy xz yy yz zz", TURN), (PLANE, "xx yy xy", in_plane),
                (PLANE, "xx xy yy", in_plane)):
            for stem in ("stress_", "STRESS"):
                names = variables(stem, tensor, order)
                names = {name.upper() if stem.isupper() else name: names[name] for name in names}
                path = files.write_exodus(self.folder / f"{stem}{order}.e", [names])
                for read in (files.ioss, files.older_exodus):
                    with self.subTest(order=order, stem=stem, reader=read.__name__):
                        self.assertMoves(read(path), matrix, tensor, turned(tensor, matrix))

    def test_the_order_holds_through_other_filters_but_not_for_their_arrays(self):
        order = "xx yy zz xy yz zx yx zy xz"
        flow = {"vel_" + axis: files.CORNERS @ row for axis, row in zip("xyz", FULL)}
        path = files.write_exodus(self.folder / "a.e",
                                  [{**variables("stress_", FULL, order), **flow}])

        def gradient(source, name):
            return simple.Gradient(Input=source, ScalarArray=["POINTS", "vel"],
                                   ResultArrayName=name)

        merged = simple.MergeBlocks(Input=gradient(files.ioss(path), "Gradient"))
        applied = apply_matrix(apply_matrix(merged, TURN), SHEAR)
        self.assertEqual(self.assertClean(applied)["TensorOrders"],
                         [f"Gradient ({BY_ROWS})", f"stress ({order})"])
        arrays = arrays_of(gradient(applied, "after"))
        self.assertNear(arrays["Gradient"], arrays["after"], 1e-8)
        self.assertNear(arrays["stress"][0], turned(turned(FULL, TURN), SHEAR)[places(order)])

        # A saved copy keeps only the reader's marks, which make its order likely.
        copy = apply_matrix(reopened(merged, self.folder / "copy.vtu"), TURN)
        self.assertEqual(len(self.assertWarns(copy, '"stress"', order, "ArrayRoles")["Warnings"]),
                         1)
        self.assertNear(arrays_of(copy)["stress"][0], turned(FULL, TURN)[places(order)])

    def test_gradients_from_exodus(self):
        flow = {"vel_" + axis: files.CORNERS @ row for axis, row in zip("xyz", FULL)}
        path = files.write_exodus(self.folder / "a.e",
                                  [{**variables("grad_u_", FULL, BY_ROWS), **flow}])
        for lengths in ("Scaled", "Kept"):
            applied = apply_matrix(files.ioss(path), SHEAR, VectorLengths=lengths)
            arrays = arrays_of(simple.Gradient(Input=applied, ScalarArray=["POINTS", "vel"]))
            self.assertNear(np.hstack([arrays["grad_u_" + axis] for axis in "xyz"]),
                            arrays["Gradient"], 1e-8)

    def test_ensight(self):
        symmetric = files.ensight(self.folder, stress=[SYMMETRIC[places("xx yy zz xy xz yz")]] * 8)
        self.assertMoves(symmetric, TURN, SYMMETRIC, turned(SYMMETRIC, TURN))
        full = files.ensight(self.folder, stress=[FULL.ravel()] * 8)
        self.assertMoves(full, TURN, FULL, turned(FULL, TURN))

    def assertStays(self, reader, *names, kind="point"):
        applied = apply_matrix(reader, TURN)
        before, after = arrays_of(reader, kind), arrays_of(applied, kind)
        for name in names:
            self.assertNear(after[name], before[name], 0)
        return self.assertClean(applied)

    def test_complex_scalars_of_ensight(self):
        files.ensight(self.folder)
        for part in ("re", "im"):
            (self.folder / part).write_text(
                f"p\npart\n{1:10}\ncoordinates\n" + " 1.00000e+00\n" * 8)
        with open(self.folder / "m.case", "a") as case:
            case.write("complex scalar per node: velocity_potential re im 50\n")
        reader = simple.OpenDataFile(str(self.folder / "m.case"))
        self.assertEqual(self.assertStays(reader, "velocity_potential")["LeftArrays"], [])

    def test_the_radii_of_atoms(self):
        atom = "ATOM      1  N   ALA A   1      11.104   6.134  -6.504  1.00  0.00           N\n"
        self.assertStays(simple.PDBReader(FileName=self.write("a.pdb", atom + "END\n")), "radius")

    def test_the_texture_coordinates_of_every_material(self):
        faces = "usemtl a\nf 1/1 2/2 3/3\nusemtl flow\nf 4/4 5/5 6/6\n"
        reader = simple.OpenDataFile(self.write("a.obj", "".join(
            f"v {i} {i % 2} 0\nvt 0.{i} 0.5\n" for i in range(6)) + faces))
        self.assertEqual(self.assertStays(reader, "a", "flow")["LeftArrays"], [])

    def test_xdmf(self):
        def item(values, shape, kind="Float"):
            return (f'<DataItem Dimensions="{shape}" NumberType="{kind}" Format="XML">'
                    f'{" ".join(map(str, np.ravel(values)))}</DataItem>')
        stresses = [SYMMETRIC[places("xx xy xz yy yz zz")]] * 8
        path = self.write("a.xmf", f"""<Xdmf Version="2.0"><Domain><Grid Name="g">
            <Topology TopologyType="Hexahedron" NumberOfElements="1">{item(range(8), "1 8", "Int")}
            </Topology><Geometry GeometryType="XYZ">{item(files.CORNERS, "8 3")}</Geometry>
            <Attribute Name="stress" AttributeType="Tensor6" Center="Node">{item(stresses, "8 6")}
            </Attribute></Grid></Domain></Xdmf>""")
        for reader in (simple.Xdmf3ReaderS(FileName=[path]), simple.Xdmf3ReaderT(FileName=[path]),
                       simple.XDMFReader(FileNames=[path])):
            self.assertMoves(reader, TURN, SYMMETRIC, turned(SYMMETRIC, TURN))

    def test_ls_dyna(self):
        reader = files.ls_dyna(self.folder, [files.CORNERS + 1])
        result = self.assertStays(reader, "BendingResultant", "NormalResultant", "ShearResultant",
                                  "ElementMisc", kind="cell")
        self.assertIn("BendingResultant (in the axes of each element)", result["LeftArrays"])
        for text in ("Deflected Coordinates (position)", "Deflection (vector)", "Stress (tensor)"):
            self.assertIn(text, result["TurnedArrays"])

    def test_cgns(self):
        names = variables("", SYMMETRIC, "xx xy xz yy yz zz")
        grid = cloud(files.CORNERS, **{"ReynoldsStress" + n.upper(): v for n, v in names.items()})
        simple.SaveData(str(self.folder / "a.cgns"), simple.Delaunay3D(Input=grid))
        reader = simple.CGNSSeriesReader(FileNames=[str(self.folder / "a.cgns")])
        reader.PointArrayStatus = reader.PointArrayStatus.Available
        self.assertIn("ReynoldsStressX", arrays_of(reader))
        self.assertMoves(reader, TURN, SYMMETRIC, turned(SYMMETRIC, TURN))

    def test_openfoam(self):
        # Its gradient has a row for each direction. U is FULL x, and p is (1, 2, 3) . x.
        centre = files.CORNERS.mean(0)
        reader = files.foam(self.folder, {
            "stress": SYMMETRIC[places("xx xy xz yy yz zz")], "grad(U)": FULL.T.ravel(),
            "gradU": FULL.T.ravel(), "gradp": (1, 2, 3), "C": centre, "wallShearStress": (1, 2, 3)})
        output(reader)
        applied = apply_matrix(reader, SHEAR)
        self.assertClean(applied)
        arrays, block = arrays_of(applied), SHEAR[:3, :3]
        before = files.CORNERS[[1, 3, 4]]  # Three edges from the corner at 0.
        for name in ("grad(U)", "gradU"):
            self.assertNear(before @ block.T @ arrays[name][0].reshape(3, 3),
                            before @ FULL.T @ block.T, 1e-4)
        self.assertNear(before @ block.T @ arrays["gradp"][0], before @ (1, 2, 3), 1e-5)
        self.assertNear(arrays["C"][0], block @ centre + SHEAR[:3, 3], 1e-6)
        self.assertNear(arrays["wallShearStress"][0], block @ (1, 2, 3), 1e-5)
        self.assertNear(arrays["stress"][0], turned(SYMMETRIC, SHEAR)[places("xx yy zz xy yz xz")],
                        1e-5)


main()

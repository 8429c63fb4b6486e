"""Files that hold the tensor 1 4 6; 7 2 5; 9 8 3, or its symmetric upper half, turned about z."""

import numpy as np
from paraview import simple

from solver_files import ioss, older_exodus
from support import Case, apply_matrix, arrays_of, main, reference_data, rigid

FOLDER = reference_data() / "simulation"


class Simulation(Case):
    def moved(self, reader, matrix=rigid((0, 0, 1), 90)):
        applied = apply_matrix(reader, matrix)
        self.assertClean(applied)
        return {name: values[0] for name, values in arrays_of(applied, "cell").items()}

    def test_exodus(self):
        self.assertNear(self.moved(ioss(FOLDER / "full_tensor.e"))["stress"],
                        (2, 1, 3, -7, 6, -8, -4, 9, -5))
        self.assertNear(self.moved(ioss(FOLDER / "plane_tensor.e"))["stress"], (2, 1, -4))
        six = self.moved(ioss(FOLDER / "six_scalars.e"))
        self.assertNear([six["stress_" + pair] for pair in "xx yy zz xy xz yz".split()],
                        (2, 1, 3, -4, -5, 6))
        self.assertNear(self.moved(older_exodus(FOLDER / "six_scalars.e"))["stress_"],
                        (2, 1, 3, -4, -5, 6))
        for read in (ioss, older_exodus):
            self.assertNear(self.moved(read(FOLDER / "by_rows.e"))["stress_x"], (2, -7, -5))

    def test_xdmf(self):
        reader = simple.Xdmf3ReaderS(FileName=[str(FOLDER / "tensor6.xmf")])
        self.assertNear(self.moved(reader)["stress"], (2, -4, -5, 1, 6, 3))

    def test_openfoam(self):
        reader = simple.OpenFOAMReader(FileName=str(FOLDER / "foam" / "c.foam"))
        arrays = self.moved(reader, np.diag([2, 1, 1, 1]))
        self.assertNear([arrays["grad(U)"][3], arrays["gradU"][3], arrays["gradp"][0]], (2, 2, 0.5))
        self.assertNear(self.moved(reader, rigid((0, 0, 1), 90, (100, 0, 0)))["C"],
                        (99.75, 0.25, 0.25))


main()

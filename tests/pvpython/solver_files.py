"""Small files of one block of hexahedra, as solvers write them, opened by ParaView's readers."""

import numpy as np
from paraview import simple
from scipy.io import netcdf_file

CORNERS = np.array([(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0),
                    (0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)]) * (3., 2, 1)


def write_exodus(path, steps):
    """`steps` has, for each time, a dictionary of the values of each variable at the corners."""
    with netcdf_file(str(path), "w", version=2) as file:
        file.title, file.floating_point_word_size, file.file_size = "test", 8, 1
        file.api_version = file.version = np.float32(5.1)
        for name, size in (("time_step", None), ("len_string", 33), ("len_name", 33),
                           ("num_dim", 3), ("num_nodes", 8), ("num_elem", 1), ("num_el_blk", 1),
                           ("num_el_in_blk1", 1), ("num_nod_per_el1", 8),
                           ("num_nod_var", len(steps[0]))):
            file.createDimension(name, size)

        def add(name, kind, dimensions, values):
            variable = file.createVariable(name, kind, dimensions)
            variable[:] = values
            return variable

        add("time_whole", "d", ("time_step",), np.arange(len(steps)))
        add("eb_status", "i", ("num_el_blk",), [1])
        add("eb_prop1", "i", ("num_el_blk",), [1]).name = "ID"
        add("connect1", "i", ("num_el_in_blk1", "num_nod_per_el1"),
            [range(1, 9)]).elem_type = "HEX8"
        for axis, values in zip("xyz", CORNERS.T):
            add("coord" + axis, "d", ("num_nodes",), values)
        add("name_nod_var", "c", ("num_nod_var", "len_name"),
            np.array(list(steps[0]), "S33").view("S1").reshape(-1, 33))
        for number, name in enumerate(steps[0], 1):
            add(f"vals_nod_var{number}", "d", ("time_step", "num_nodes"),
                [step[name] for step in steps])
    return str(path)


def ioss(path, **properties):
    return simple.IOSSReader(FileName=[str(path)], **properties)


def older_exodus(path, **properties):
    make = getattr(simple, "LegacyExodusIIReader", None) or simple.ExodusIIReader
    reader = make(FileName=[str(path)], **properties)
    reader.PointVariables = reader.PointVariables.Available
    reader.ElementVariables = reader.ElementVariables.Available
    return reader


def ensight(folder, **tensors):
    """Each tensor has a row for each corner, of 6 or 9 values in EnSight's order."""
    def column(values):
        return "".join(f"{value:12.5e}\n" for value in np.ravel(values, "F"))

    part = f"part\n{1:10}\n"
    (folder / "m.geo").write_text(
        f"mesh\nmesh\nnode id off\nelement id off\n{part}block\ncoordinates\n{8:10}\n" +
        column(CORNERS) + f"hexa8\n{1:10}\n" + "".join(f"{i:10}" for i in range(1, 9)) + "\n")
    case = "FORMAT\ntype: ensight gold\n\nGEOMETRY\nmodel: m.geo\n\nVARIABLE\n"
    for name, values in tensors.items():
        (folder / name).write_text(f"{name}\n{part}coordinates\n" + column(values))
        case += f"tensor {'symm' if len(values[0]) == 6 else 'asym'} per node: {name} {name}\n"
    (folder / "m.case").write_text(case)
    return simple.OpenDataFile(str(folder / "m.case"))


def ls_dyna(folder, steps, **properties):
    """A d3plot of the block and of one shell on its top. `steps` has the corners at each time."""
    control = np.zeros(64, "<i4")
    control[:10] = np.frombuffer(b"test".ljust(40), "<i4")
    control[14:15] = np.array([960], "<f4").view("<i4")
    shell_values = np.arange(1, 34)  # three layers of 7, 8 resultants, thickness, 2 others, energy
    for word, value in {15: 4, 16: 8, 17: 6, 20: 1, 23: 1, 24: 1, 27: 7, 31: 1, 32: 1, 33: 33,
                        36: 3, 43: 1000, 44: 1000, 45: 1000, 46: 1000, 51: 2}.items():
        control[word] = value
    mesh = [control, CORNERS.astype("<f4"), np.array([*range(1, 9), 1, 5, 6, 7, 8, 2], "<i4")]
    states = [np.r_[time, corners.ravel(), 1:8, shell_values].astype("<f4")
              for time, corners in enumerate(steps)]
    titles = np.array([90001, 2], "<i4").tobytes() + b"".join(
        np.array([number], "<i4").tobytes() + title.ljust(72)
        for number, title in enumerate((b"block", b"lid"), 1))
    for name, parts, end in (("d3plot", mesh, titles), ("d3plot01", states, b"")):
        words = b"".join(part.tobytes() for part in (*parts, np.full(1, -999999, "<f4")))
        (folder / name).write_bytes((words + end).ljust(2048, b"\0"))
    return simple.LSDynaReader(FileName=str(folder / "d3plot"), **properties)


def foam(folder, fields):
    """Each field has the values of the one cell, in OpenFOAM's order."""
    def write(path, kind, body):
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_text(f"FoamFile {{version 2.0; format ascii; class {kind}; "
                                   f"object {(folder / path).name};}}\n{body}\n")

    def listed(values):
        return "(" + " ".join(map(str, values)) + ")"

    faces = [(0, 3, 2, 1), (4, 5, 6, 7), (0, 1, 5, 4), (2, 3, 7, 6), (0, 4, 7, 3), (1, 2, 6, 5)]
    mesh = "constant/polyMesh/"
    write(mesh + "points", "vectorField", "8" + listed(map(listed, CORNERS)))
    write(mesh + "faces", "faceList", "6" + listed("4" + listed(face) for face in faces))
    write(mesh + "owner", "labelList", "6" + listed([0] * 6))
    write(mesh + "neighbour", "labelList", "0()")
    write(mesh + "boundary", "polyBoundaryMesh", "1(sides {type wall; nFaces 6; startFace 0;})")
    write("system/controlDict", "dictionary", "deltaT 1; writeControl timeStep; writeInterval 1;")
    for name, values in fields.items():
        kind = {3: "vector", 6: "symmTensor", 9: "tensor"}[len(values)]
        write("1/" + name, f"vol{kind[0].upper()}{kind[1:]}Field",
              f"dimensions [0 0 0 0 0 0 0]; internalField nonuniform List<{kind}> "
              f"1({listed(values)}); boundaryField {{sides {{type zeroGradient;}}}}")
    (folder / "case.foam").touch()
    reader = simple.OpenFOAMReader(FileName=str(folder / "case.foam"))
    if "Createcelltopointfiltereddata" in reader.ListProperties():
        reader.Createcelltopointfiltereddata = 1  # Off by default in ParaView 6.
    return reader

"""Write the files that the documentation opens into a new folder, "samples" unless one is named."""

import shutil
import sys
from pathlib import Path

from paraview import simple

import cam
import samples

folder = Path(sys.argv[1] if len(sys.argv) > 1 else "samples")
if folder.exists():
    sys.exit(f"{folder} exists already. Name a new folder.")
folder.mkdir()
design = samples.part()
picked = samples.landmark_files(samples.points_of(design)[::523])
views = [samples.write_scan(f"view{index}.ply", points)
         for index, points in enumerate(samples.views())]
for name in (*picked, samples.towns_file(), samples.leaves_file(), *views,
             samples.gaze_file("gaze.csv", samples.DOTS), cam.design_file(), cam.scan_file()):
    shutil.copy(name, folder)
simple.SaveData(str(folder / "design.ply"), design)
simple.SaveData(str(folder / "specimen.ply"), samples.specimen())
simple.SaveData(str(folder / "scan.ply"),
                samples.placed(samples.part(50), samples.SCANNER_FROM_DESIGN))
print("Wrote", ", ".join(sorted(path.name for path in folder.iterdir())), "to", folder)

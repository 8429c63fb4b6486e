"""The main job: fit a few landmarks, move a whole scan, and picture before and after."""

from paraview import simple

import pictures
import samples
import transformfit

picture = pictures.picture_path("demo.png")
design = samples.part()
scan = samples.placed(samples.part(30), samples.SCANNER_FROM_DESIGN)
scan_file, design_file = samples.landmark_files(samples.points_of(design)[::523])

moving = simple.LandmarkReader(FileName=scan_file)
fixed = simple.LandmarkReader(FileName=design_file)
fit = simple.FitTransformation(Input=moving, Target=fixed)
scan_in_place = simple.ApplyTransformation(Input=scan, Fit=fit)
print(transformfit.result(fit)["Summary"])

before, after = pictures.new_view(), pictures.new_view()
layout = simple.CreateLayout()
layout.SplitHorizontal(0, 0.5)
for cell, view, surface, landmarks in ((1, before, scan, moving), (2, after, scan_in_place, fit)):
    layout.AssignView(cell, view)
    pictures.show_plain(design, view, pictures.BLUE)
    pictures.show_plain(surface, view, pictures.ORANGE, Representation="Wireframe", LineWidth=2)
    pictures.show_plain(landmarks, view, [0.8, 0.1, 0.1])
    simple.Show(simple.Text(Text="Before" if view is before else "After"), view,
                WindowLocation="Lower Center")
    simple.ResetCamera(view)
simple.Show(simple.AnnotateFit(Input=fit), after)
layout.SetSize(1400, 600)
simple.SaveScreenshot(str(picture), layout)
print("Saved", picture)

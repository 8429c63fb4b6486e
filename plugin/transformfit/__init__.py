"""TransformFit for pvpython scripts: NumPy arrays in and out, whole fits, and their pictures."""

from transformfit._fitting import fit, register
from transformfit._inputs import matrix, source
from transformfit._outputs import FitError, points, result, table
from transformfit._pictures import (plot_histogram, plot_over_time, plot_scores, show_mode,
                                    show_on_target)
from transformfit._report import save_report
from transformfit._saving import save_design, save_fits, save_merged, save_warp

__all__ = ["FitError", "fit", "matrix", "plot_histogram", "plot_over_time", "plot_scores", "points",
           "register", "result", "save_design", "save_fits", "save_merged", "save_report",
           "save_warp", "show_mode", "show_on_target", "source", "table"]

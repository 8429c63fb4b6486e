"""The Python in the documentation runs, and the documentation names every property."""

import os
import re
import subprocess

from paraview import simple

from support import HAS_DISPLAY, ROOT, Case, filters_in_menu, main, transformfit

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


class Docs(Case):
    def test_snippets(self):
        subprocess.run([os.environ["PVPYTHON"], str(ROOT / "examples" / "write_samples.py")],
                       cwd=self.folder, check=True)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder / "samples")
        names = {}  # Later pages build on the README's names.
        for page in PAGES:
            for snippet in re.findall(r"```python\n(.*?)```", page.read_text(), re.DOTALL):
                with self.subTest(page=page.name):
                    exec(snippet if HAS_DISPLAY else re.sub(r"(?m)^Show\(.*", "", snippet), names)
        self.assertNear(transformfit.result(names["fit"])["Scale"], 1 / 1.05, 0.01)
        for source in simple.GetSources().values():
            if source.SMProxy.GetProperty("Report"):
                self.assertClean(source)

    def test_links(self):
        for page in PAGES:
            for target in re.findall(r"\]\(([^)#]+)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")

    def test_the_help_names_every_filter_in_the_menu(self):
        overview = (ROOT / "plugin" / "help" / "index.html").read_text()
        for name in filters_in_menu():
            self.assertIn(f'.{name}.html"', overview)

    def test_every_property_is_in_the_reference(self):
        reference = "".join((ROOT / "docs" / name).read_text()
                            for name in ("filters.md", "python.md"))
        names = [name for path in (ROOT / "xml").rglob("*.xml") for name in re.findall(
            r'<(?:\w+Vector|Input)Property name="(\w+)"', path.read_text(encoding="utf-8"))]
        self.assertIn("WeightArray", names)
        internal = {"NearEnd", "FarEnd", "Hit", "PairList", "MatrixCells", "Visibility",
                    "ShowsLabels", "LabelMode", "LabelArray", "OnCards"}
        for name in set(names) - internal:
            self.assertIn(f"`{name}`", reference)


main()

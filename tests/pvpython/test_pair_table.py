"""Naming, listing and excluding pairs, and the warning about their order."""

import itertools
import re

import numpy as np
from paraview import simple

from support import ROOT, Case, cloud, fit, main, moved, point_array, rigid, transformfit

MOTION = rigid((1, 2, 3), 40, (5, 6, 7), 1.5)
LABELS = list("ABCDEFGH")


def listed(source):
    """Name, residual and use of each row in the panel."""
    source.UpdatePipeline()
    texts = list(source.GetProperty("PairList"))
    return [(texts[i], float(texts[i + 1]), texts[i + 2]) for i in range(0, len(texts), 9)]


class PairTable(Case):
    def setUp(self):
        super().setUp()
        self.source = self.random.uniform(-1, 1, (8, 3))
        self.target = moved(MOTION, self.source)
        self.target[5] += (0.03, 0, 0.04)

    def test_excluding_by_number_label_and_id(self):
        ids = {"id": np.arange(8) * 10}
        for name, arrays, settings in (
                ("5", {}, {}), ("F", {"Label": LABELS}, {}),
                ("50", ids, {"SourceIdArray": "id", "TargetIdArray": "id"})):
            with self.subTest(name):
                inputs = cloud(self.source, **arrays), cloud(self.target, **arrays)
                self.assertIn(f'Pair "{name}" stands out',
                              transformfit.result(fit(*inputs, **settings))["Summary"])
                without = fit(*inputs, ExcludedPairs=[name], **settings)
                self.assertNear(self.assertClean(without)["TransformationMatrix"], MOTION)
                self.assertEqual(list(point_array(without, "UsedInFit")), [1] * 5 + [0, 1, 1])
                self.assertEqual(listed(without)[0][::2], (name, "0"))
                self.assertNear(listed(without)[0][1], 0.05)
                comparison = simple.CompareTransformations(
                    Input=inputs[0], Target=inputs[1], ExcludedPairs=[name], **settings)
                self.assertEqual(transformfit.result(comparison)["NumberOfPairs"], 7)

    def test_an_unknown_name_is_not_passed_over(self):
        self.assertWarns(fit(self.source, self.target, ExcludedPairs=["nose"]), '"nose"')

    def test_the_worst_hundred_of_many(self):
        source = self.random.uniform(-1, 1, (100000, 3))
        target = source + self.random.normal(0, 0.01, source.shape)
        distances = np.linalg.norm(target - source - (target - source).mean(0), axis=1)
        worst = np.argsort(-distances)[:100]
        fitted = fit(source, target, "Translation")
        self.assertEqual([row[0] for row in listed(fitted)], [str(index) for index in worst])
        summary = transformfit.result(fitted)["Summary"]
        self.assertIn(f'Worst pair "{worst[0]}"', summary)
        self.assertNotIn("stands out", summary)

    def test_every_wrong_order_of_four_pairs_is_noticed(self):
        source = np.array([[0, 0, 0], [4, 0, 0], [1, 3, 0], [0.5, 1, 1.7]])
        target = moved(MOTION, source) + self.random.normal(0, 0.01, (4, 3))
        self.assertClean(fit(source, target))
        for order in list(itertools.permutations(range(4)))[1:]:
            first = next(i for i in range(4) if order[i] != i)
            self.assertWarns(fit(source, target[list(order)]), "Another order",
                             f'"{first}" with the partner of "{order.index(first)}"')

    def test_a_swap_among_more_pairs_is_noticed_and_noise_is_not(self):
        source = self.random.uniform(-1, 1, (20, 3))
        self.assertClean(fit(source, source + self.random.normal(0, 0.2, source.shape)))
        swapped = source.copy()
        swapped[[3, 11]] = source[[11, 3]]
        self.assertWarns(fit(source, swapped), '"3" with the partner of "11"')

    def test_the_report_names_settings_as_the_panel_does(self):
        failed = fit(self.source, self.target, ConfidenceLevel=2)
        self.assertFails(failed, "ConfidenceLevel")
        self.assertIn("Confidence Level", failed.GetProperty("Report")[0])

    def test_every_setting_in_a_message_has_its_panel_name(self):
        def text_of(folder, pattern):
            return "".join(path.read_text("utf-8") for path in (ROOT / folder).rglob(pattern))

        settings = set(re.findall(r'Property name="((?:[A-Z][a-z]+){2,})"', text_of("xml",
                                                                                    "*.xml")))
        sentences = " ".join(re.findall(r'"([^"\n]*[a-z] [a-z][^"\n]*)"',
                                        text_of("filters", "*.c??")))
        known = set(re.findall(r"\w+", text_of("filters", "PanelWords.cpp")))
        mentioned = settings & set(re.findall(r"\w+", sentences))
        self.assertIn("WeightArray", mentioned)
        self.assertEqual(mentioned - known, set())


main()

"""The parts of a page that needs no other file. Every text goes through escape()."""

import base64
import html
import math
import re
from typing import Any, Iterable, Mapping, Optional, Sequence

_STYLE = """
body { font: 10.5pt/1.4 system-ui, sans-serif; color: #222; background: #fff; max-width: 180mm;
       margin: 12mm auto; overflow-wrap: anywhere; print-color-adjust: exact; orphans: 1;
       widows: 1; }
h1 { font-size: 17pt; margin: 0; }
h2 { font-size: 12pt; margin: 1.3em 0 .4em; border-bottom: 1px solid #bbb; break-after: avoid; }
p { margin: .3em 0; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .1em 1.2em .1em 0; text-align: left; vertical-align: top; }
th { font-weight: 600; overflow-wrap: normal; }
thead th { border-bottom: 1px solid #bbb; }
.number { text-align: right; white-space: nowrap; }
tr, figure, svg { break-inside: avoid; }
figure { display: inline-block; width: 49%; margin: 0; vertical-align: top; }
figcaption, .note { color: #555; font-size: 9pt; }
img, svg { width: 100%; }
.verdict { font-size: 13pt; font-weight: 600; padding: .4em .7em; margin: .7em 0;
           border: 2px solid; }
.pass { color: #1b6e1b; } .fail { color: #a60019; } .doubt { color: #8a5a00; }
@page { margin: 15mm; }
@media print { body { margin: 0 auto; } }
"""


def escape(value: Any) -> str:
    """Return a text or a number as HTML."""
    if isinstance(value, float):
        return "\u2013" if math.isnan(value) else f"{value + 0.0:.7g}"
    return html.escape(re.sub("[\0-\x08\x0b-\x1f\ud800-\udfff]", "\ufffd", str(value)))


def page(title: str, parts: Iterable[str]) -> str:
    return ('<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
            f"<title>{escape(title)}</title>\n<style>{_STYLE}</style>\n</head>\n<body>\n"
            f"<h1>{escape(title)}</h1>\n" + "\n".join(parts) + "\n</body>\n</html>\n")


def heading(text: str) -> str:
    return f"<h2>{escape(text)}</h2>"


def paragraphs(lines: Iterable[str], style: str = "") -> str:
    return "\n".join(f'<p class="{style}">{escape(line)}</p>' for line in lines)


def facts(values: Mapping[str, Any]) -> str:
    return "<table>" + "\n".join(f"<tr><th>{escape(name)}</th><td>{escape(value)}</td></tr>"
                                 for name, value in values.items()) + "</table>"


def table(columns: Mapping[str, Sequence[Any]], most_rows: int) -> str:
    """Return the first rows, and say if there are more."""
    rows = list(zip(*columns.values()))
    styles = ["" if isinstance(value, str) else ' class="number"' for value in rows[0]]

    def line(tag: str, cells: Iterable[Any]) -> str:
        return "<tr>" + "".join(f"<{tag}{style}>{escape(cell)}</{tag}>"
                                for style, cell in zip(styles, cells)) + "</tr>\n"

    more = [f"These are the first {most_rows} of {len(rows)}."] * (len(rows) > most_rows)
    return (f"<table><thead>{line('th', columns)}</thead><tbody>\n"
            + "".join(line("td", row) for row in rows[:most_rows]) + "</tbody></table>"
            + paragraphs(more, "note"))


def figure(png: bytes, caption: str) -> str:
    return (f'<figure><img alt="{escape(caption)}" src="data:image/png;base64,'
            f'{base64.b64encode(png).decode()}">'
            f"<figcaption>{escape(caption)}</figcaption></figure>")


def histogram(bins: Mapping[str, Any], limits: Optional[Sequence[float]], is_judged: bool) -> str:
    """Draw the equal bins with the tolerance's limits. The two tails are told in words."""
    lowers, uppers, counts = (bins[name][1:-1] for name in ("Lower", "Upper", "Count"))
    left, width, top, height = 50, 620, 15, 170
    most = max(1, int(max(counts)))

    def x_of(value: float) -> float:
        return float(left + width * (value - lowers[0]) / (uppers[-1] - lowers[0]))

    def label(x: float, y: float, text: str, anchor: str = "middle") -> str:
        return f'<text x="{x:.1f}" y="{y}" text-anchor="{anchor}">{escape(text)}</text>'

    parts = []
    for lower, upper, count in zip(lowers, uppers, counts):
        middle, size = (lower + upper) / 2, height * count / most
        colour = ("#888" if not (limits and is_judged) else "#1f6fb5" if middle < limits[0]
                  else "#c8262a" if middle > limits[1] else "#4db04a")
        parts.append(f'<rect x="{x_of(lower):.1f}" y="{top + height - size:.1f}" fill="{colour}" '
                     f'width="{x_of(upper) - x_of(lower) - 1:.1f}" height="{size:.1f}"/>')
    for limit in filter(math.isfinite, limits or ()):
        parts += [f'<path d="M{x_of(limit):.1f} {top}v{height}" stroke="#222" '
                  'stroke-dasharray="4 3"/>', label(x_of(limit), top - 4, f"{limit:+.4g}")]
    parts += [label(x_of(value), top + height + 15, f"{value:.3g}")
              for value in (lowers[0], lowers[0] / 2, 0, uppers[-1] / 2, uppers[-1])]
    parts += [f'<path d="M{left} {top}v{height}h{width}" fill="none" stroke="#222"/>',
              label(left - 4, top + 9, str(most), "end"), label(left - 4, top + height, "0", "end")]
    tails = (f"Points in each bin of the deviation. {bins['Count'][0]} lie below this range, and "
             f"{bins['Count'][-1]} above it.")
    return ('<svg viewBox="0 0 700 205" font-size="11" role="img" aria-label="Histogram">'
            + "".join(parts) + "</svg>" + paragraphs([tails], "note"))

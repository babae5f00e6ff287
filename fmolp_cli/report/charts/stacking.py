"""Several figures of one width in one file: one under another, or in a PDF a page each."""

import io
from collections.abc import Sequence

import numpy as np
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure
from matplotlib.image import imread, imsave

POINTS = 72  # to the inch
DOTS = 200  # to the inch


def stacked(figures: Sequence[Figure], suffix: str) -> bytes:
    """Return the file. It bears no date, so the same result gives the same bytes."""
    return {".svg": _svg, ".png": _png, ".pdf": _pdf}[suffix](figures)


def _svg(figures: Sequence[Figure]) -> bytes:
    files = list(map(_drawn_as_svg, figures))
    if len(files) == 1:
        return files[0]
    height, parts = 0.0, []
    for figure, file in zip(figures, files, strict=True):
        drawing = file.decode().partition("<svg ")[2].partition(">")[2].removesuffix("</svg>\n")
        parts.append(f'<g transform="translate(0 {height:g})">{drawing}</g>')
        height += POINTS * figure.get_figheight()
    width = POINTS * figures[0].get_figwidth()
    spaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
    size = f'width="{width:g}pt" height="{height:g}pt" viewBox="0 0 {width:g} {height:g}"'
    return "\n".join([f"<svg {spaces} {size}>", *parts, "</svg>\n"]).encode()


def _drawn_as_svg(figure: Figure) -> bytes:
    """Draw the figure once, where `savefig` would first draw it for the layout alone."""
    file = io.BytesIO()
    figure.set_dpi(DOTS)
    FigureCanvasSVG(figure).print_svg(file, metadata={"Date": None})  # type: ignore[no-untyped-call]
    return file.getvalue()


def _png(figures: Sequence[Figure]) -> bytes:
    pictures = [imread(io.BytesIO(_drawn_as_png(figure))) for figure in figures]
    file = io.BytesIO()
    imsave(file, np.concatenate(pictures), format="png", dpi=DOTS)
    return file.getvalue()


def _pdf(figures: Sequence[Figure]) -> bytes:
    file = io.BytesIO()
    with PdfPages(file, metadata={"CreationDate": None}) as pages:
        for figure in figures:
            pages.savefig(figure)
    return file.getvalue()


def _drawn_as_png(figure: Figure) -> bytes:
    file = io.BytesIO()
    figure.savefig(file, format="png", dpi=DOTS)
    return file.getvalue()

"""Every relative link in the README and the docs leads to a file, and to a heading in it."""

import re
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FENCED = re.compile(r"^ *```.*?^ *```", re.MULTILINE | re.DOTALL)
TARGET = re.compile(r'(?:\]\(|\b(?:src|href)=")([^\s)"]+)')


def prose_of(page):
    return FENCED.sub("", page.read_text("utf-8"))


def anchors_in(page):
    """As GitHub makes them: lower case, no punctuation, and a number on a repeated heading."""
    names = [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
             for heading in re.findall(r"^#+ +(.*?) *$", prose_of(page), re.MULTILINE)]
    return {f"{name}-{names[:i].count(name)}" if name in names[:i] else name
            for i, name in enumerate(names)}


def relative_links_in(page):
    links = TARGET.findall(re.sub(r"`[^`\n]*`", "", prose_of(page)))
    return [link for link in links if not re.match(r"[a-z]+:", link)]


def broken_links_in(page):
    def resolves(link):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        if anchor and target.suffix == ".md":
            return target.is_file() and anchor in anchors_in(target)
        return target.exists()

    return [link for link in relative_links_in(page) if not resolves(link)]


class Links(unittest.TestCase):
    def test_every_link_resolves(self):
        pages = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
        self.assertGreater(sum(len(relative_links_in(page)) for page in pages), 100)
        for page in pages:
            with self.subTest(page.name):
                self.assertEqual(broken_links_in(page), [])

    def test_a_missing_file_or_heading_is_noticed(self):
        with tempfile.TemporaryDirectory() as folder:
            page = Path(folder) / "page.md"
            page.write_text(
                "# A ray's `law`: 1.0\n## Cost\n## Cost\n```sh\n# comment\n[a](code.md)\n```\n"
                "[a](#a-rays-law-10) [b](page.md#cost-1) [c](https://example.org) `f[0](x)`\n"
                '[d](#comment) [e](page.md#cost-2) ![f](gone.svg) <img src="lost.svg">\n'
                "[g](gone.md#cost)\n", "utf-8")
            self.assertEqual(broken_links_in(page),
                             ["#comment", "page.md#cost-2", "gone.svg", "lost.svg", "gone.md#cost"])


if __name__ == "__main__":
    unittest.main()

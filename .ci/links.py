#!/usr/bin/env python3
"""Checks each link between the manual's pages, as files and as rustdoc built them in argv[1]."""

import re
import sys
from pathlib import Path
from urllib.parse import unquote

pages = sorted(Path("docs").glob("*.md"))
built = [Path(sys.argv[1], page.stem.replace("-", "_"), "index.html") for page in pages]


def prose(page):
    return re.sub(r"(?s)```.*?```", "", page.read_text())


def headings(page):
    titles = re.findall(r"(?m)^#+ (.*)", prose(page))
    return [re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles]


def html_ids(page):
    return re.findall(r' id="([^"]*)"', page.read_text())


def html_links(page):
    body = page.read_text().split('<div class="docblock">')[1]
    return re.findall(r'(?:href|src)="([^"]*)"', body)


def broken(page, links, anchors):
    for link in links:
        file, _, anchor = unquote(link).partition("#")
        target = page.parent / file if file else page
        if ":" not in file and (not target.exists() or (anchor and anchor not in anchors(target))):
            yield f"{page}: broken link to {link}"


errors = []
for page in [Path("README.md"), *pages]:
    errors += broken(page, re.findall(r"\]\(([^)\s]*)\)", re.sub(r"`[^`]*`", "", prose(page))), headings)
for page in built:
    errors += broken(page, html_links(page), html_ids)
sys.exit("\n".join(errors) or None)

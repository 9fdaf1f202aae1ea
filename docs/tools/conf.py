"""Sphinx's settings for `make site`, which reads the checkout as it is.

The pages are plain Markdown, written for a repository browser. What a site needs besides is added
as each is read: navigation that follows the folders, a page for each module, links to those, and a
reference made from the docstrings of the public modules.
"""

import os
import re
from importlib import import_module
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.config import Config

PACKAGES = ("core", "structures", "dpll", "cdcl", "unitwalk", "tts", "checks")
# These are shown as a reference to their public names, and not as source.
REFERENCE = {
    "refsat/__init__.py": "The Python interface",
    "refsat/inspection.py": "Measuring a structure",
    "refsat/harness/strategies/__init__.py": "Strategies for Hypothesis",
}
LINK = re.compile(r"\[([^\]]*)\]\((?!\w+:)([^)#]+)\)")
BLOCK_OR_MODULE = re.compile(r"(?ms)^```.*?^```$|(?<!\[)`([\w/]+\.py)`")

project = html_title = "refsat"
extensions = ["myst_parser", "sphinx.ext.autodoc"]
root_doc = "README"
source_suffix = {".md": "markdown", ".py": "markdown"}
exclude_patterns = [".*", "build"]
myst_heading_anchors = 6
default_role = "code"  # A docstring puts code between single backticks.
add_module_names = False
autodoc_member_order = "bysource"
python_use_unqualified_type_names = True
maximum_signature_line_length = 130
smartquotes = False
suppress_warnings = ["misc.highlighting_failure"]  # Examples are cut short with dots.
html_theme = "furo"
html_static_path = html_css_files = ["site.css"]
html_copy_source = html_show_copyright = html_use_index = False


def _pages(root: Path) -> list[Path]:
    return [root / "README.md", *(root / "docs").rglob("*.md")]


def _modules(root: Path) -> list[Path]:
    return [module for name in PACKAGES for module in (root / "refsat" / name).rglob("*.py")]


def _reference(root: Path) -> list[Path]:
    return [root / name for name in REFERENCE if (root / name).exists()]


def _targets(page: Path) -> list[Path]:
    return [(page.parent / path).resolve() for _, path in LINK.findall(page.read_text("utf-8"))]


def choose_files(app: Sphinx, config: Config) -> None:
    root = Path(app.srcdir)
    linked = [file for page in _pages(root) for file in _targets(page) if file.suffix == ".py"]
    files = [*_pages(root), *_modules(root), *_reference(root), *linked]
    config.include_patterns = [os.path.relpath(file, root) for file in files]


def _contents(root: Path, files: list[Path], option: str) -> str:
    names = "".join(f"/{file.relative_to(root).with_suffix('')}\n" for file in files)
    return f"\n```{{toctree}}\n{option}\n\n{names}```\n"


def _navigation(root: Path) -> str:
    """A section for each folder. One with no README of its own is in the order of the index."""
    index = root / "docs/README.md"
    links = _targets(index) if index.exists() else []
    folders = sorted({page.parent for page in _pages(root)} - {root, root / "docs"})
    text = ""
    for folder in [*folders, root / "docs"]:
        pages = sorted(folder.glob("*.md"))
        if folder / "README.md" in pages:
            pages.sort(key=lambda page: page.name != "README.md")
        else:
            pages.sort(key=lambda page: links.index(page) if page in links else len(links))
        text += _contents(root, pages, f":hidden:\n:caption: {folder.name}")
    text += _contents(root, _reference(root), ":hidden:\n:caption: Reference")
    packages = [root / "refsat" / name / "__init__.py" for name in PACKAGES]
    return text + _contents(root, [*filter(Path.exists, packages)], ":hidden:\n:caption: Source")


def _module_page(root: Path, module: Path, code: str) -> str:
    title = f"{module.parent.name}/{module.name}".removesuffix("__init__.py")
    page = f"---\norphan: true\n---\n# {title}\n\n`{module.relative_to(root)}`\n\n"
    page += f"````{{code-block}} python\n:linenos:\n\n{code}\n````\n"
    if module.name == "__init__.py" and module in _modules(root):
        inside = [*module.parent.glob("*/__init__.py"), *module.parent.glob("[!_]*.py")]
        page += _contents(root, sorted(inside), ":maxdepth: 1")
    return page


def _reference_page(file: str) -> str:
    """Each name is asked for by itself, as autodoc would miss those that load on first use."""
    module = import_module(file.removesuffix(".py").removesuffix("/__init__").replace("/", "."))
    directives = [f".. automodule:: {module.__name__}"]
    for name in module.__all__:
        if isinstance(getattr(module, name), type):
            directives.append(f".. autoclass:: {name}\n   :members:")
        else:
            directives.append(f".. autofunction:: {name}")
    body = "\n\n".join(directives)
    return f"# {REFERENCE[file]}\n\n`import {module.__name__}`\n\n```{{eval-rst}}\n{body}\n```\n"


def link_pages(app: Sphinx, *arguments: Any) -> None:
    """A docstring names a page by its path. autodoc gives the docstring's lines last."""
    lines = arguments[-1]
    lines[:] = [re.sub(r"\b(docs/[\w/-]+)\.md\b", r":doc:`/\1`", line) for line in lines]


def _with_links(root: Path, page: Path, text: str) -> str:
    """A module's name leads to its source, and a link to a folder to its index, if it has one."""
    modules = _modules(root)

    def to_module(match: re.Match[str]) -> str:
        found = [module for module in modules if match[1] and module.match(match[1])]
        found = [module for module in found if module.parent.name == page.stem] or found
        if len(found) != 1:
            return match[0]
        return f"[{match[0]}]({os.path.relpath(found[0], page.parent)})"

    def to_index(match: re.Match[str]) -> str:
        if not (folder := (page.parent / match[2]).resolve()).is_dir():
            return match[0]
        for name in ("README.md", "__init__.py"):
            if folder / name in _pages(root) + modules:
                return f"[{match[1]}]({Path(match[2], name)})"
        return match[1]

    return LINK.sub(to_index, BLOCK_OR_MODULE.sub(to_module, text))


def adapt(app: Sphinx, name: str, source: list[str]) -> None:
    root, file = Path(app.srcdir), Path(app.env.doc2path(name))
    if f"{name}.py" in REFERENCE:
        source[0] = _reference_page(f"{name}.py")
    elif file.suffix == ".py":
        source[0] = _module_page(root, file, source[0])
    else:
        source[0] = _with_links(root, file, source[0])
    if name == root_doc:
        source[0] += _navigation(root)


def write_index(app: Sphinx, error: Exception | None) -> None:
    if not error:
        (app.outdir / "index.html").write_bytes((app.outdir / "README.html").read_bytes())


def setup(app: Sphinx) -> None:
    app.connect("config-inited", choose_files)
    app.connect("source-read", adapt)
    app.connect("autodoc-process-docstring", link_pages)
    app.connect("build-finished", write_index)

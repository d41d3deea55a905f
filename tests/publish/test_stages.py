import sys
from types import SimpleNamespace

import nbformat
import pytest

from stress_strength import papers
from stress_strength.publish import __main__ as build
from stress_strength.publish import extension, stages
from stress_strength.report import store


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    """A book of one notebook, which has been built before."""
    (tmp_path / "book").mkdir()
    (tmp_path / "_toc.yml").write_text("format: jb-book\nroot: book/page\n")
    (tmp_path / "_config.yml").write_text("execute: {execute_notebooks: force}\n")
    (tmp_path / "_build" / "html").mkdir(parents=True)
    (tmp_path / "_build" / "html" / "last-good.html").write_text("good")
    one_claim = papers.select(["laplace-2.1"])
    monkeypatch.setattr(papers, "select", lambda names: one_claim)
    monkeypatch.setattr(store.os, "environ", dict(store.os.environ))
    monkeypatch.chdir(tmp_path)
    return tmp_path


def built(checkout, monkeypatch, prose="# Page", code="1", kind="html"):
    cells = [nbformat.v4.new_markdown_cell(prose), nbformat.v4.new_code_cell(code)]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), checkout / "book" / "page.ipynb")
    monkeypatch.setattr(sys, "argv", ["publish", kind])
    return build.main()


@pytest.mark.parametrize(
    "fault", [{"code": "1/0"}, {"prose": "# Page\n[dead](#nowhere)"}], ids=["error", "warning"]
)
def test_a_failed_build_leaves_the_last_good_book(checkout, monkeypatch, fault):
    assert built(checkout, monkeypatch, **fault) == 1
    assert [path.name for path in (checkout / "_build").rglob("*")] == ["html", "last-good.html"]


def test_a_good_build_replaces_the_old_one_and_has_the_outputs(checkout, monkeypatch):
    assert built(checkout, monkeypatch, code="1234 * 5678") == 0
    assert "7006652" in (checkout / "_build/html/book/page.html").read_text()
    assert not (checkout / "_build/html/last-good.html").exists()


def test_without_tex_the_pdf_build_says_what_to_install(checkout, monkeypatch, capsys):
    monkeypatch.setattr(stages.shutil, "which", lambda program: None)
    assert built(checkout, monkeypatch, kind="pdf") == 1
    assert "apt-get install texlive-xetex" in capsys.readouterr().err


@pytest.mark.parametrize("address", ["", "https://example.org/owner/name"])
def test_launch_buttons_appear_only_with_an_address(address):
    config = SimpleNamespace(html_theme_options={"repository_url": address})
    extension._launch_buttons(None, config)
    assert ("launch_buttons" in config.html_theme_options) == bool(address)

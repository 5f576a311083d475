import os
import re
import shutil
import subprocess
import sys

import pytest

from tests.helpers import CASES, ROOT

CERTIFICATE = ["--template", "certificate", "-o", "out.html"]


def write(path, value):
    path.parent.mkdir(exist_ok=True)
    path.write_text(f"variables:\n  x: {{value: {value}, expanded: 0.11}}\n")
    return path


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_batch_carries_on_past_a_bad_file(command, tmp_path, jobs):
    files = [write(tmp_path / f"{name}.yaml", value) for name, value in {"a": 11.11, "bad": "?", "c": 33.33}.items()]
    run = command("report", *files, "-o", "out", "--format", "html", "--jobs", jobs)
    assert run.status == 2
    assert "bad.yaml:2:" in run.err
    assert {path.name for path in (tmp_path / "out").iterdir()} == {"a.html", "c.html"}
    assert "33.33" in (tmp_path / "out" / "c.html").read_text("utf-8")


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_no_temporary_file_is_left(tmp_path, jobs):
    files = [write(tmp_path / f"{name}.yaml", 1) for name in "ab"]
    (scratch := tmp_path / "scratch").mkdir()
    arguments = [sys.executable, "-m", "budget", "report", *files, "-o", tmp_path, "--jobs", jobs]
    run = subprocess.run(arguments, env=os.environ | {"TMPDIR": str(scratch)}, check=True, capture_output=True)
    assert (list(scratch.iterdir()), run.stderr) == ([], b"")


def test_two_inputs_never_overwrite_one_output(command, tmp_path):
    files = [write(tmp_path / name, 11.11 * n) for n, name in enumerate(["one/x.yaml", "two/x.yaml", "two/X.yml"], 1)]
    assert command("report", *files, "-o", "out", "--format", "html", "--jobs", 1).status == 0
    assert len({path.name.lower() for path in (tmp_path / "out").iterdir()}) == 3


@pytest.mark.parametrize("name", ["multimeter-certificate", "essai-masse-volumique"])
def test_the_example_certificates_are_complete(command, name):
    assert command("report", ROOT / "exemples" / f"{name}.yaml", "--strict", *CERTIFICATE).status == 0


@pytest.mark.parametrize("key", ["number", "issued", "measured", "customer", "item", "procedure", "conditions"])
def test_a_draft_lists_what_is_missing_and_fails_strict(command, tmp_path, key):
    shutil.copytree(ROOT / "exemples", tmp_path, dirs_exist_ok=True)
    path = tmp_path / "multimeter-certificate.yaml"
    path.write_text(path.read_text("utf-8").replace(f"\n  {key}:", "\n  #"), "utf-8")
    run = command("report", path.name, "--strict", *CERTIFICATE)
    assert run.status == 1
    assert key in run.err
    assert "DRAFT" in (tmp_path / "out.html").read_text("utf-8")


def test_the_terminal_shows_every_point_and_the_pooled_result(command):
    assert "100 V" in " ".join(command("eval", CASES / "laboratory" / "multimeter.yaml").out.split())
    assert "155.56" in command("eval", CASES / "laboratory" / "class-pool.yaml").out


def test_no_two_certificates_bear_one_number(command, tmp_path):
    example = ROOT / "exemples" / "multimeter-certificate.yaml"
    assert command("report", example, "--each-point", "-o", "out", "--format", "html", "--jobs", 1).status == 0
    numbers = [re.search(r"EX-2026-0417/\d", path.read_text("utf-8"))[0] for path in (tmp_path / "out").iterdir()]
    assert len(set(numbers)) == 6


def test_each_point_gets_its_own_safely_named_document(command, tmp_path):
    labels = ["../up", "a/b", "A\\B", "CON", "..", "Élève 1", "élève 1", "x" * 300, "a:b?"]
    values = [f"{n}1.234" for n in range(1, 10)]
    points = "".join(f"  - {{label: '{label}', x: {x}}}\n" for label, x in zip(labels, values, strict=True))
    (tmp_path / "c.yaml").write_text(f"variables: {{x: {{expanded: 0.011}}}}\npoints:\n{points}", "utf-8")
    assert command("report", "c.yaml", "--each-point", "-o", "out", "--format", "html", "--jobs", 1).status == 0
    written = list((tmp_path / "out").iterdir())
    assert {path.name for path in tmp_path.iterdir()} == {"c.yaml", "out"}
    assert len({path.name.lower() for path in written}) == len(labels)
    assert [path.name for path in written if re.search(r"[\\:?]|^\.|^CON\.", path.name)] == []
    shown = [sorted(set(re.findall(r"(\d1\.234)\s±", path.read_text("utf-8")))) for path in written]
    assert sorted(shown) == [[value] for value in values]

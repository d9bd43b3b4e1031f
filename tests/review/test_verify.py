import hashlib
import io
import json
import zipfile

import pytest

from riskapp.cli import main
from tests.review.projects import joined
from tests.studies import cave_in

WIDE_BOUNDS = {"exact": False, "bounds": [0, 1e99], "expected_loss": 1.0}


class Download:
    def __init__(self, team, baseline, folder, capsys):
        self.content = team.insurer.call("GET", f"{baseline['at']}archive/").content
        with zipfile.ZipFile(io.BytesIO(self.content)) as archive:
            self.files = {name: archive.read(name) for name in archive.namelist()}
        self.fingerprint, self.path, self.capsys = baseline["fingerprint"], folder / "baseline.zip", capsys

    def edit(self, name, change, *, cover_up=False):
        data = json.loads(self.files[name])
        change(data)
        self.files[name] = json.dumps(data).encode()
        if cover_up:
            checksum = hashlib.sha256(self.files[name]).hexdigest()
            self.edit("manifest.json", lambda manifest: manifest["files"].update({name: checksum}))

    def verify(self, *flags, content=None):
        with zipfile.ZipFile(self.path, "w") as archive:
            for name, each in self.files.items():
                archive.writestr(name, each)
        if content is not None:
            self.path.write_bytes(content)
        status = main(["verify", str(self.path), *flags])
        return status, "".join(self.capsys.readouterr())


@pytest.fixture
def download(team, issue, tmp_path, capsys):
    study = cave_in(measures=True) | {"insurance": {"deductible": 1e5}}
    baseline = issue(joined(team, study), samples=5000, seed=3, alternatives=True, tornado=True, importance=True)
    return Download(team, baseline, tmp_path, capsys)


def test_an_archive_as_issued_holds_even_if_packed_again_in_a_folder(download):
    status, said = download.verify("--fingerprint", download.fingerprint, content=download.content)
    assert (status, "Nothing was altered" in said, "The figures hold" in said) == (0, True, True)
    download.files = {f"review/{name}": each for name, each in download.files.items()} | {"__MACOSX/._review": b""}
    assert download.verify("--fingerprint", download.fingerprint)[0] == 0


def test_each_altered_missing_or_added_file_is_named(download):
    download.files["report.pdf"] += b" "
    download.files["extra.txt"] = download.files.pop("authorship.json")
    status, said = download.verify()
    assert status == 1
    for words in ("“report.pdf” is not the file", "“authorship.json” is missing", "“extra.txt” is not in the"):
        assert words in said


@pytest.mark.parametrize(
    ("name", "change", "place"),
    [
        ("study.json", lambda study: study["parameters"][0].update(value=0.031), "risk.expected_loss"),
        ("result.json", lambda result: result["risk"].update(expected_loss=1.0), "risk.expected_loss"),
        ("result.json", lambda result: result["risk"]["pml"].update(value=5.0), "risk.pml.value"),
        ("result.json", lambda result: result["risk"].update(WIDE_BOUNDS), "risk.expected_loss"),
        ("result.json", lambda result: result["risk"]["risks"].clear(), "risk.risks"),
    ],
)
@pytest.mark.parametrize("python", [None, "0.0"])
def test_a_forged_figure_fails_even_with_a_manifest_to_match(download, name, change, place, python):
    download.edit(name, change, cover_up=True)
    if python:
        download.edit("manifest.json", lambda manifest: manifest["build"].update(python=python))
    status, said = download.verify()
    assert (status, "No file was altered" in said, "DO NOT HOLD" in said) == (1, True, True)
    assert name == "study.json" or place in said


def test_a_rewritten_manifest_is_caught_by_the_fingerprint(download):
    download.edit("manifest.json", lambda manifest: manifest.update(issued_by="Another\x1b[2J"))
    status, said = download.verify("--fingerprint", download.fingerprint)
    assert (status, "fingerprint is not the one given" in said, "\x1b" in said) == (1, True, False)


def test_other_trials_from_another_build_pass_within_their_error(download):
    download.edit("result.json", lambda result: result["options"].update(seed=4), cover_up=True)
    assert download.verify()[0] == 1
    download.edit("manifest.json", lambda manifest: manifest["build"].update(numpy="0.0"))
    status, said = download.verify()
    assert (status, "within 5 standard errors" in said) == (0, True), said


def test_what_is_not_an_archive_is_refused_with_its_cause(download):
    assert download.verify(content=download.content[:-99])[0] == download.verify(content=b"")[0] == 2
    download.edit("manifest.json", lambda manifest: manifest.update(version=2))
    assert "format version 2" in download.verify()[1]
    del download.files["manifest.json"]
    assert "not a baseline's archive" in download.verify()[1]


def test_a_result_of_the_wrong_form_is_named_with_its_place(download):
    download.edit("result.json", lambda result: result["risk"]["fn_curve"][0].pop(), cover_up=True)
    status, said = download.verify()
    assert (status, "result.json: Risk, entry 2 of entry 1 of fn_curve: it is missing" in said) == (1, True), said

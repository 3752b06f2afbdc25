import json

import jsonschema
import pytest
import yaml
from markdown_it import MarkdownIt

from calcsheet.jobs.authoring.schema import job_schema
from calcsheet.jobs.plan.loader import KEYS
from tests.support.commands import calcsheet
from tests.support.methods import ROOT

SCHEMA = job_schema()


def faults(text):
    job = yaml.load(text, yaml.BaseLoader)
    return [error.message for error in jsonschema.Draft7Validator(SCHEMA).iter_errors(job)]


def test_the_command_writes_a_valid_schema_with_every_key(tmp_path):
    calcsheet("schema", "-o", tmp_path / "job.schema.json")
    written = json.loads((tmp_path / "job.schema.json").read_bytes())
    jsonschema.Draft7Validator.check_schema(written)
    assert set(KEYS) <= set(written["properties"])


def test_the_examples_and_the_docs_fit_it():
    jobs = [path.read_text(encoding="utf-8") for path in ROOT.glob("examples/**/*.yaml")]
    for page in ROOT.glob("docs/*.md"):
        blocks = MarkdownIt().parse(page.read_text(encoding="utf-8"))
        jobs += [block.content for block in blocks if block.info == "yaml"]
    assert len(jobs) > 15
    assert [fault for job in jobs for fault in faults(job)] == []


@pytest.mark.parametrize(
    "job",
    [
        "titel: Beam",
        "steps: [{check: a <= b, idd: x}]",
        "steps: [{solve: x, equation: x == 1}]",
        "steps: [{if: a < b, then: [no formula]}]",
        "inputs: {L: {valeu: 2 m}}\nsteps: []",
        "method: composite-slab-ec4\ninputs: {span: 2 m}",
        "method: ribbed-floor-ec2\ninputs: {rib: {hh: 2 m}}",
    ],
)
def test_a_mistake_does_not_fit_it(job):
    assert faults(job)

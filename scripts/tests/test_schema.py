"""The JSON Schema and the reader agree on which files are scenarios."""

import json
import tomllib

import pytest
from conftest import ROOT
from jsonschema import Draft7Validator

FOLDERS = ["scenarios", "crates/scenario/builtins", "crates/runner/tests/data/scenarios"]
BSP = 'strategy = "bsp"\n'


@pytest.fixture
def validator(evac):
    schema = json.loads(evac("schema").stdout)
    Draft7Validator.check_schema(schema)
    return Draft7Validator(schema)


def test_every_scenario_in_the_repository_is_valid(validator):
    files = [file for folder in FOLDERS for file in (ROOT / folder).rglob("*.toml")]
    assert len(files) > 40
    for file in files:
        validator.validate(tomllib.loads(file.read_text()))


@pytest.mark.parametrize(
    ("text", "valid"),
    [
        (BSP + 'params.s = { from = 1, to = "2", step = 1 }', True),
        (BSP + 'simulation = { dt = "1/8", exits = 1e2 }', True),
        (
            "robots = [{ start = { angle = 0 }, path = [{ wait = 1 }, { arc = 7, speed = 1 }] }]",
            True,
        ),
        ("", False),
        ('strategy = "nothing"', False),
        (BSP + "robots = [{ path = [] }]", False),
        (BSP + 'communication = "radio"', False),
        (BSP + "simulation.ticks = 1", False),
        (BSP + "simulation.dt = 0", False),
        (BSP + "simulation.exits = 1.5", False),
        (BSP + "params.s = []", False),
        (BSP + "params.s = { optimize = [1] }", False),
        (BSP + 'params.s = { solve = "s - 1" }', False),
        (BSP + "params.s = { optimize = [1, 2], step = 1 }", False),
        ("robots = [{ path = 1 }]", False),
        ("robots = [{ path = [{ wait = 1, speed = 1 }] }]", False),
        ("robots = [{ path = [{ arc = 1, wait = 1 }] }]", False),
        ("robots = [{ path = [{ to = [0, 0, 0] }] }]", False),
        ("robots = [{ path = [{ to = { radius = 1 } }] }]", False),
    ],
)
def test_the_schema_and_the_reader_agree(validator, evac, tmp_path, text, valid):
    (tmp_path / "x.toml").write_text(text)
    assert validator.is_valid(tomllib.loads(text)) == valid
    assert evac("run", "x.toml", check=False).returncode == (0 if valid else 2)

"""Holds the public names and parameters to their releases. Java's tests hold the flags."""

import inspect
import pkgutil

import pytest

from support import PROJECT

RELEASED = (PROJECT / "src/test/resources/stored/python-3.txt").read_text().splitlines()


@pytest.mark.parametrize("line", RELEASED)
def test_a_released_name_is_still_there_with_its_parameters(line):
    name, *parameters = line.split()
    found = pkgutil.resolve_name(name)
    if parameters:
        now = [each for each in inspect.signature(found).parameters if each != "self"]
        assert now[: len(parameters)] == parameters

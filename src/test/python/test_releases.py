"""Holds the public names to their releases. The keywords are flags, which Java's tests hold."""

import pkgutil

import pytest

from support import PROJECT

RELEASED = (PROJECT / "src/test/resources/stored/python-3.txt").read_text().split()


@pytest.mark.parametrize("name", RELEASED)
def test_a_released_name_is_still_there(name):
    assert pkgutil.resolve_name(name) is not None

# pip builds the Python package: see plugin/python/backend.
EXTRA_DIST += examples/python plugin/python pyproject.toml tests/python

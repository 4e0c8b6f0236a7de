# For conda and Binder. The packages come from pyproject.toml, at the versions in constraints.txt.
name: solvarme
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - --constraint constraints.txt
      - --editable .

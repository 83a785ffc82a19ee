# A conda-forge environment, which brings Pango with it. In a clone:
#     conda env create -f environment.yml
#     conda activate fatiguebook
name: fatiguebook
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - pango
  - pip
  - pip:
      - --constraint constraints.txt
      - .

format: jb-book
root: book/intro
parts:
  - caption: Mechanisms
    chapters:
      - file: book/254-spherical-geneva
      - file: book/230-cycloid-dwell
      - file: book/312-elliptical-gears
      - file: book/612-straight-line
      - file: book/spherical-six-bars

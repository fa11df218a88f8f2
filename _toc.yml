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
  - caption: Methods
    chapters:
      - file: book/poles
      - file: book/forces
      - file: book/synthesis
  - caption: Tools
    chapters:
      - file: book/finder
      - file: book/workbench
      - file: book/classic-linkages
      - file: book/coursework
  - caption: Reference
    chapters:
      - file: book/reading
      - file: book/notation
      - file: book/glossary
      - file: book/errata
      - file: book/bibliography
      - file: book/api
      - file: book/performance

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
      - file: book/kinematics
      - file: book/poles
      - file: book/forces
      - file: book/synthesis
      - file: book/solved-problems
  # The extension handbook.py adds the two calculators to this part of the sidebar.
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

// What Python hands to the scripts (see encoding.py and assets.py), and the shapes that they share.

/** The constants of style.py, placement.py and layout.py. */
declare const STYLE:
  & Record<
    | "LABEL_SIZE"
    | "TICK_SIZE"
    | "LETTER_WIDTH"
    | "SCRIPT_SIZE"
    | "FADED"
    | "SCENE_MARGIN"
    | "TITLE_HEIGHT"
    | "LEGEND_ROW"
    | "CELL"
    | "DIRECTIONS"
    | "TALLEST"
    | "EDGE_SHADE"
    | "EDGE_LIFT"
    | "SMOOTH"
    | "THIN_ROD"
    | "SHELL_STEPS"
    | "WIRE_SIDES"
    | "LETTER_DISTANCE"
    | "SOLID_MARGIN"
    | "NAME_ROW",
    number
  >
  & Record<"TICK_ROOM" | "DEGREE_STEPS" | "DECIMAL_STEPS" | "DISTANCES", number[]>
  & Record<"LAMP" | "FACETS", number[]>
  & {
    MATERIALS: Record<string, string>;
    FONT: string;
    COLOURS: Record<string, string[]>;
    WEIGHTS: Record<string, number>;
    DASHES: Record<string, number[]>;
    COSTS: Record<"line" | "faint" | "solid" | "distance" | "side", number>;
    GLYPHS: Record<string, [points: Point[], fill: string, width: number][]>;
  };

/** An index into a tape's outputs. */
type Reference = number;
/** Python's None, which JupyterLite turns into undefined. Test for it with `isNone`. */
type None = null | undefined;
/** A condition. None always holds. */
type When = Reference | None;
type Vec = Reference[];
/** A label in pieces, each with its level: −1 below the line, 0 on it, 1 above. */
type Runs = [text: string, level: number][];
/** A constant, or an operation and its operands. */
// deno-lint-ignore no-explicit-any
type Step = number | string | [operation: string, ...operands: any[]];
/** Fills `o`. After each operand comes a mask for its index: 0 broadcasts a single number. */
type Loop = (
  o: Float64Array,
  a: Float64Array,
  p: number,
  b: Float64Array,
  q: number,
  c: Float64Array,
  r: number,
) => void;
type Reduction = (a: number, b: number) => number;
type Values = Record<string, number>;

interface Curve {
  kind: "Curve";
  points: Vec;
  role: string;
  weight: string;
  dash: string;
  closed: boolean;
  fill: number;
  opaque: boolean;
  name: Runs;
  data: boolean;
  when: When;
}
interface Marker {
  kind: "Marker";
  at: Vec;
  shape: string;
  read: boolean;
  role: string;
  toward: Vec | None;
  when: When;
}
interface Label {
  kind: "Label";
  at: Vec;
  text: Runs;
  role: string;
  toward: Vec | None;
  centred: boolean;
  beside: boolean;
  when: When;
}
interface Camera {
  azimuth: number;
  elevation: number;
  reach: Reference;
  focus: Vec;
  ball: boolean;
}
interface Axis {
  label: Runs;
  title: Runs;
  unit: string;
  low: Reference | None;
  high: Reference | None;
  log: boolean;
  least_span: number;
  is_length: boolean;
}
interface Shape {
  form: "prism" | "turned" | "shell" | "wire";
  outline: Vec;
  inner: Vec | None;
  low: Reference;
  high: Reference;
  at: Vec;
  axis: Vec;
  spoke: Vec | None;
  when: When;
}
interface Solid {
  parts: { name: Runs; role: string; shapes: Shape[]; use: string }[];
  labels: Label[];
  bounds: Vec[];
  clashes: { when: When; text: Runs }[];
  azimuth: number;
  elevation: number;
}
interface Scene {
  kind: "Scene";
  items: (Curve | Marker | Label)[];
  bounds: Vec[];
  camera: Camera | None;
  solid: Solid | None;
  aspect: number;
  title: Runs;
}
interface Diagram {
  kind: "Diagram";
  items: Scene["items"];
  x: Axis;
  y: Axis;
  title: Runs;
  camera?: undefined;
  solid?: undefined;
}
type Panel = Scene | Diagram;
interface Tile {
  panel: Panel;
  width: number;
  height: number;
  names_x: boolean;
}

interface Slider {
  name: string;
  symbol: Runs;
  label: Runs;
  value: number;
  low: number;
  high: number;
  step: number;
  unit: string;
  choices: string[];
  whole: boolean;
  limits: number[];
  digits: number;
}
interface Readout {
  label: Runs;
  value: Reference;
  unit: string;
  digits: number;
  choices: string[];
  when: When;
}
interface Condition {
  holds: Reference;
  message: string;
  values: Reference[];
}
interface Model {
  name: string;
  title: string;
  sliders: Slider[];
  columns: Tile[][];
  readouts: Readout[];
  notices: { when: When; text: Runs }[];
  held: Reference | None;
  conditions: Condition[];
  steps: Step[];
  outputs: number[];
}
interface Question {
  label: Runs;
  answer: number;
  unit: string;
  tolerance: number;
}

/** What anywidget offers of a widget's traits. */
interface Widget {
  // deno-lint-ignore no-explicit-any
  get(name: string): any;
  set(name: string, value: number | number[] | string): void;
  on(event: string, listener: (message: Values) => void): void;
  save_changes(): void;
}
interface Window {
  MathJax?: { startup?: { promise?: Promise<void> } };
}

/** x and y; once projected, also the depth, which is negative behind the sphere. */
type Point = number[];
/** Left, top, right and bottom, in pixels. */
type Box = number[];
interface Ball {
  x: number;
  y: number;
  radius: number;
}
/** An attribute that is null is not set. */
type Attributes = Record<string, string | number | null>;
type Children = (Node | string)[];
interface Lettering {
  runs: Runs;
  size: number;
  role: string;
  x: number;
  y: number;
  anchor?: string;
  turn?: number;
}
/** A diagram's axes and legend. */
interface Graticule {
  lines: Attributes[];
  texts: Lettering[];
  ySpan: number;
}
/** From a panel's coordinates to pixels. `key` changes whenever the mapping does. */
interface Projection {
  project(point: Point): Point;
  key: string;
  box: Box;
  ball?: Ball | null;
  graticule?: Graticule;
}
/** A line that labels should keep clear of. */
type Obstacle = [points: Point[], cost: number, width?: number];
interface Layers {
  back: SVGElement | null;
  front: SVGElement;
  marks: SVGElement;
}
interface ItemView {
  draw(projection: Projection): Obstacle[];
  hide(): void;
}
/** A mesh on the graphics card, with its counts. */
interface Stored {
  layout: WebGLVertexArrayObject;
  buffer: WebGLBuffer;
  faces: number;
  edges: number;
}
/** A mesh to paint. `place` maps its local coordinates to pixels: three axes, then the origin. */
interface Painted {
  stored: Stored;
  place: number[];
  colour: number[];
}
/** `rows` are the heights of the names above and below; `key` changes whenever the mapping does. */
interface SolidProjection {
  turned(way: Point): Point;
  project(point: Point): Point;
  rows: number[];
  key: string;
}
type ColourAt = (x: number, y: number) => Uint8Array;

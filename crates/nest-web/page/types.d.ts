// What the server sends. Lengths are in millimetres, with y up, and angles in degrees.

/** A part or a stock: the id of its source, and its index there. */
type Key = [number, number];
type Pair = [number, number];
/** Left, bottom, right and top. */
type Box = [number, number, number, number];
type Treatment = "cut" | "mark" | "ignore";

interface Setup {
  name: string;
  rotation: string | null;
  mirror: boolean;
  spacing: number;
  margin: number;
  kerf: number;
  common_cuts: boolean;
  common_length: number;
  leftover: string;
  flat: boolean;
  labels: boolean;
  sequence: boolean;
  speed: number | null;
  pierce_time: number;
  inches: boolean;
  seconds: number;
}

interface PenChoice { layer: string; colour: string; kind: string; treatment: Treatment }
interface Pen extends PenChoice { description: string; shapes: number; reason: string; isGuess: boolean; canCut: boolean }

interface DrawingChoices {
  unit: string | null;
  pens: PenChoice[];
  skip_bad: boolean;
  join: number | null;
  frame_is_sheet: boolean | null;
  keeps_groups: boolean;
  sizes: [size: string, garments: number][];
  pieces: [name: string, quantity: string][];
  no_pairs: boolean;
}

interface StylePiece { name: string; quantity: string; fabric: string; category: string }
/** What a garment's pattern has on offer. */
interface GarmentStyle { name: string; sample_size: string; sizes: string[]; pieces: StylePiece[] }

interface Notice { level: "error" | "warning"; text: string; places: Pair[]; pen: number | null; part: number | null }

interface ProjectFile {
  id: number;
  name: string;
  isStock: boolean;
  isDrawing: boolean;
  /** The id of the order that names it. */
  order: number | null;
  /** Of its reading, and so of its pictures. */
  serial: number;
  units: string | null;
  hasRealSize: boolean;
  choices: DrawingChoices;
  style: GarmentStyle | null;
  /** For each ink of its drawing. */
  pens: (Pen | null)[];
  parts: Box[];
  notices: Notice[];
}

interface Part {
  key: Key;
  name: string;
  bounds: Box;
  quantity: number;
  rotation: string;
  /** The two ends of each range of allowed angles, unless all are allowed. */
  ranges: Pair[] | null;
  mirror: boolean;
  priority: number;
}

interface Offer { is_used: boolean; count: number | null; cost: number | null }
interface Stock { key: Key; name: string; isRoll: boolean; bounds: Box; offer: Offer }

interface Project {
  revision: number;
  /** Of the last reading. */
  serial: number;
  name: string;
  setup: Setup;
  materials: [name: string, copies: number][];
  /** The one that is shown. */
  material: string | null;
  files: ProjectFile[];
  /** Those of that material. */
  parts: Part[];
  stocks: Stock[];
}

/** Paths are SVG path data. */
interface InkData {
  lines: string;
  fills: string[];
  dots: Pair[];
  texts: { words: string; matrix: [number, number, number, number, number, number]; anchor: CanvasTextAlign }[];
}

interface Pictures {
  serial: number;
  parts: { body: string; slits: string; marks: InkData }[];
  stocks: { outline: string | null; zones: string[] }[];
  drawing: { bounds: Box; inks: InkData[] } | null;
}

interface Sheet {
  stock: Key;
  usedLength: number;
  density: number;
  placements: [part: number, x: number, y: number, angle: number, mirrored: boolean, pinned: boolean][];
}

interface Layout {
  revision: number;
  sheets: Sheet[];
  faults: [sheet: number, index: number, words: string][];
  placed: number;
  unplaced: number;
  cost: number | null;
  density: number;
  usedDensity: number;
  marker: { garments: number; lengthPerGarment: number } | null;
  course: [seconds: number, usedDensity: number][];
}

interface Status {
  running: { elapsed: number; time: number } | null;
  /** Of all searches for this layout. */
  seconds: number;
  hasFewestSheets: boolean;
  notices: Notice[];
  canUndo: boolean;
  canRedo: boolean;
}

/** What is null has not changed. */
interface News { project: Project | null; pictures: Pictures[] | null; layout: Layout | null; status: Status }

interface Details {
  length: number;
  savedShare: number;
  pierces: number;
  time: string | null;
  hasRemnant: boolean;
  changes: Record<string, string[]>;
}

// The page's own.

interface Pose { x: number; y: number; angle: number; mirrored: boolean }

/** A placement. Its pose is in its stock's frame, and its bounds are on the page of all sheets. */
interface Placed extends Pose {
  part: number;
  sheet: number;
  index: number;
  pinned: boolean;
  fault: string | null;
  bounds: Box;
}

/** One sheet on the page. */
interface Panel { stock: Stock; frame: Box; shift: Pair; caption: string; placed: Placed[] }

interface Scene { revision: number; panels: Panel[]; placed: Placed[]; bounds: Box; gap: number }

/** Something in a list that stays in place, and so keeps the focus, while its item changes. */
interface Row<T> { element: HTMLElement; update(item: T): void }

//! Small drawings, and what the tests ask of their parts.

use nest_io::{Document, Error, Format, Reader};
use nest_stock::{Part, Role};

pub const EVERYTHING: &str = include_str!("../samples/everything.svg");

/// A DXF file from its codes and values, with spaces between all.
pub fn dxf_file(header: &str, tables: &str, blocks: &str, entities: &str) -> String {
    let sections = [("HEADER", header), ("TABLES", tables), ("BLOCKS", blocks), ("ENTITIES", entities)];
    let text = sections.map(|(name, body)| format!("0 SECTION 2 {name} {body} 0 ENDSEC ")).concat() + "0 EOF";
    text.split_whitespace().map(|word| format!("{word}\n")).collect()
}

pub fn dxf(blocks: &str, entities: &str) -> Result<Document, Error> {
    Document::parse(&dxf_file("", "", blocks, entities), Format::Dxf)
}

/// An SVG file in millimetres whose shapes are lines.
pub fn svg_file(body: &str) -> String {
    format!("<svg width='500mm' height='500mm' viewBox='0 0 500 500' fill='none' stroke='black'>\n{body}</svg>")
}

pub fn svg(body: &str) -> Result<Document, Error> {
    Reader::new().parse(svg_file(body), Format::Svg)
}

/// One of each kind of entity, in blocks that are nested, flipped and repeated.
pub fn every_entity() -> String {
    let blocks = "0 BLOCK 2 PIN 10 1 20 1 0 CIRCLE 62 0 10 1 20 1 40 2 0 ENDBLK \
        0 BLOCK 2 PLATE 0 LWPOLYLINE 8 CUT 70 1 10 0 20 0 10 80 20 0 42 1 10 80 20 40 10 0 20 40 \
        0 INSERT 2 pin 62 3 10 10 20 10 70 3 44 10 0 ELLIPSE 420 1193046 10 70 20 20 11 6 21 8 40 0.5 \
        0 CIRCLE 8 ENGRAVE 62 1 10 50 20 25 40 5 0 TEXT 10 5 20 25 40 4 50 10 1 A<&%%c \
        0 MTEXT 10 30 20 38 40 2 71 2 1 one\\Ptwo 0 ENDBLK";
    let entities = "0 INSERT 2 PLATE 10 0 20 0 41 -1 \
        0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.7071067811865476 41 1 10 250 20 0 10 250 20 50 10 200 20 50 \
        0 POLYLINE 0 VERTEX 10 200 20 50 0 VERTEX 10 200 20 20 0 SEQEND 0 ARC 10 200 20 0 40 20 50 0 51 90 \
        0 LINE 10 220 20 0 11 250 21 0 0 SPLINE 70 1 11 300 21 0 11 340 21 0 11 340 21 40 11 300 21 40";
    dxf_file("9 $INSUNITS 70 4", "0 LAYER 2 CUT 62 5", blocks, entities)
}

/// Outlines cover their curves, so an area may be a little larger than the true one, and never smaller.
#[track_caller]
pub fn assert_areas(document: &Document, expected: &[f64]) {
    let parts = document.job.parts.iter();
    let areas: Vec<f64> = parts.flat_map(|part| vec![part.outline.area(); part.quantity as usize]).collect();
    let is_near = |(area, expected): (&f64, &f64)| (1.0 - 1e-6..1.006).contains(&(area / expected));
    assert!(areas.len() == expected.len() && areas.iter().zip(expected).all(is_near), "{areas:?} are not {expected:?}");
}

/// One of the small files that each stand for a kind of drawing.
pub fn case(name: &str) -> Document {
    Document::read(case_path(name)).unwrap()
}

pub fn case_path(name: &str) -> std::path::PathBuf {
    std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases").join(name)
}

pub fn slits(part: &Part) -> usize {
    part.artwork.as_ref().unwrap().strokes.iter().filter(|stroke| stroke.is_slit).count()
}

pub fn count(part: &Part, role: Role) -> usize {
    part.artwork.as_ref().unwrap().strokes.iter().filter(|stroke| stroke.role == role).count()
}

#[track_caller]
pub fn assert_warns(document: &Document, words: &str) {
    assert!(document.warnings.iter().any(|it| it.contains(words)), "no \"{words}\" in {:?}", document.warnings);
}

#[track_caller]
pub fn assert_refused(read: Result<Document, Error>, words: &str) {
    let error = read.map(|document| document.job.parts.len()).unwrap_err().to_string();
    assert!(error.contains(words), "no \"{words}\" in: {error}");
}

//! What each pen is taken for, and the ways to say otherwise.

use nest_io::{Document, Format, Reader, Treatment};
use nest_stock::Role;

use crate::sketches::*;

const PLATE: &str = "<rect width='100' height='60' stroke='red'/>";
const DXF_PLATE: &str = "0 LWPOLYLINE 70 1 10 0 20 0 10 100 20 0 10 100 20 60 10 0 20 60 ";

fn treatments(document: &Document) -> Vec<(&str, Treatment, bool)> {
    document.pens.iter().map(|pen| (&*pen.choice, pen.treatment, pen.is_guess)).collect()
}

fn read(reader: Reader, body: &str) -> Result<Document, nest_io::Error> {
    reader.parse(svg_file(body), Format::Svg)
}

#[test]
fn a_guess_is_warned_of_with_the_flag_that_overrules_it() {
    let body = format!("{PLATE}<rect x='10' y='10' width='20' height='20' stroke='blue'/>");
    let guessed = svg(&body).unwrap();
    assert_areas(&guessed, &[5600.0]);
    assert_eq!(treatments(&guessed), [("blue", Treatment::Cut, true), ("red", Treatment::Cut, false)]);
    assert_warns(&guessed, "use --engrave blue");
    for reader in [Reader::new().engrave("blue"), Reader::new().cut("red")] {
        let told = read(reader, &body).unwrap();
        assert_areas(&told, &[6000.0]);
        assert_eq!((count(&told.job.parts[0], Role::Marking), told.warnings.len()), (1, 0));
    }
    assert_warns(&case("read/second_colour_art.svg"), "use --cut red --cut blue");
    let all_cut = Reader::new().cut("red").cut("blue").read(case_path("read/second_colour_art.svg")).unwrap();
    assert_eq!(all_cut.job.copies(), 2);
}

#[test]
fn a_second_colour_marks_where_the_first_cuts_the_holes() {
    let holes = "<rect x='10' y='10' width='9' height='9' stroke='red'/><rect x='50' y='10' width='20' height='20' stroke='blue'/>";
    assert_areas(&svg(&format!("{PLATE}{holes}")).unwrap(), &[5919.0]);
}

#[test]
fn to_cut_a_layer_leaves_its_bends_and_hatches_marked() {
    let on_it = "0 CIRCLE 6 HIDDEN 10 30 20 30 40 10 0 SOLID 10 60 20 10 11 80 21 10 12 60 22 30 13 80 23 30";
    let file = dxf_file("", "", "", &format!("{DXF_PLATE}{on_it}"));
    assert_areas(&Reader::new().cut("0").parse(&file, Format::Dxf).unwrap(), &[6000.0]);
    assert_areas(&Reader::new().cut("0").cut("0+fills").parse(&file, Format::Dxf).unwrap(), &[5600.0]);
}

#[test]
fn a_line_type_is_judged_by_its_pattern() {
    let tables = "0 LTYPE 2 ACHSE 49 -1 49 8 49 -1 49 0 0 LTYPE 2 FULL 49 5 0 LAYER 2 A 6 Achse";
    let squares =
        "0 CIRCLE 8 A 10 30 20 30 40 10 0 LWPOLYLINE 6 FULL 70 1 10 60 20 10 10 70 20 10 10 70 20 20 10 60 20 20";
    let document =
        Document::parse(&dxf_file("9 $LTSCALE 40 2", tables, "", &format!("{DXF_PLATE}{squares}")), Format::Dxf)
            .unwrap();
    assert_areas(&document, &[5900.0]);
    let strokes = &document.job.parts[0].artwork.as_ref().unwrap().strokes;
    let marking = strokes.iter().find(|it| it.role == Role::Marking).unwrap();
    assert_eq!((&marking.pen.line.dashes[..], document.warnings.len()), (&[16.0, 2.0, 0.0, 2.0][..], 0));
}

#[test]
fn a_name_gives_way_if_nothing_else_closes() {
    let document = dxf("", "0 CIRCLE 8 Label 40 30 0 LINE 10 -9 11 9").unwrap();
    assert_eq!(document.job.copies(), 1);
    assert_warns(&document, "nothing else closes");
    assert_warns(&dxf("", &format!("{DXF_PLATE} 0 CIRCLE 8 Construction 40 300")).unwrap(), "are left out");
}

#[test]
fn a_choice_that_matches_nothing_lists_the_pens() {
    for reader in [Reader::new().engrave("Logo"), Reader::new().ignore("Logo"), Reader::new().cut("red").cut("Logo")] {
        assert_warns(&read(reader, PLATE).unwrap(), "Logo matches no pen of the parts; the pens are red lines");
    }
    assert_refused(read(Reader::new().cut("Logo"), PLATE), "the pens are red lines");
}

#[test]
fn a_wide_line_on_a_hairline_part_is_engraved() {
    let squares = |width| {
        format!(
            "<rect width='99' height='60' stroke-width='{width}'/><rect x='9' y='9' width='9' height='9' stroke-width='1'/>"
        )
    };
    assert_areas(&svg(&squares(0.02)).unwrap(), &[5940.0]);
    assert_areas(&svg(&squares(0.5)).unwrap(), &[5859.0]);
}

#[test]
fn a_hinge_is_cut_and_a_plain_drawings_fold_is_not() {
    let hinge = format!("{PLATE}<path d='M40 -1V50 M45 10V60 M50 0V50' stroke='red'/>");
    assert_eq!(slits(&svg(&hinge).unwrap().job.parts[0]), 3);
    assert_eq!(slits(&read(Reader::new().engrave("slits"), &hinge).unwrap().job.parts[0]), 0);
    // Two lines and the hole between them divide the plate. The third is only a slit.
    let lines = "0 CIRCLE 10 50 20 30 40 5 0 LINE 10 50 20 0 11 50 21 25 0 LINE 10 50 20 35 11 50 21 60 0 LINE 10 9 20 0 11 9 21 20";
    let folded = dxf("", &format!("{DXF_PLATE}{lines}")).unwrap();
    assert_eq!((count(&folded.job.parts[0], Role::Marking), slits(&folded.job.parts[0])), (3, 1));
    assert_warns(&folded, "on layer \"0\" that divide a part are taken for folds, and marked (2)");
    let notch = "0 LWPOLYLINE 10 20 20 0 10 20 20 15 10 26 20 15 10 26 20 0";
    assert_eq!(slits(&dxf("", &format!("{DXF_PLATE}{notch}")).unwrap().job.parts[0]), 1);
    let told = Reader::new().cut("0").parse(dxf_file("", "", "", &format!("{DXF_PLATE}{lines}")), Format::Dxf).unwrap();
    assert_eq!(slits(&told.job.parts[0]), 3);
}

#[test]
fn a_programs_own_colours_and_pixels_count() {
    let boxes = format!(
        "<!-- Created with Boxes.py --><rect width='100' height='60'/>{}",
        ["#0f0", "#00f"]
            .map(|colour| {
                format!(
                    "<rect x='{}' y='9' width='9' height='9' stroke='{colour}'/>",
                    if colour == "#0f0" { 9 } else { 50 }
                )
            })
            .concat()
    );
    let document = svg(&boxes).unwrap();
    assert_areas(&document, &[5919.0]);
    assert!(document.warnings.is_empty());
    let illustrator = case_path("read/illustrator_72dpi.svg");
    assert_areas(&Reader::new().dpi(25.4).read(&illustrator).unwrap(), &[72.0 * 72.0]);
}

#[test]
fn inches_and_millimetres_are_told_by_the_holes() {
    let disc = |header, radius: f64, hole: f64| {
        let file = dxf_file(header, "", "", &format!("0 CIRCLE 40 {radius} 0 CIRCLE 40 {hole}"));
        let document = Document::parse(&file, Format::Dxf).unwrap();
        (document.job.parts[0].outline.bounds().size().x.round(), document.warnings.len())
    };
    assert_eq!(disc("9 $INSUNITS 70 1", 100.0, 2.0), (200.0, 1));
    assert_eq!(disc("9 $INSUNITS 70 1", 100.0, 0.25), (5080.0, 1));
    assert_eq!(disc("", 5.0, 0.125), (254.0, 1));
    assert_eq!(disc("9 $MEASUREMENT 70 0", 15.0, 2.0), (30.0, 1));
    assert_eq!(disc("9 $MEASUREMENT 70 1", 15.0, 0.3), (30.0, 0));
}

use std::f64::consts::PI;

use nest_io::{Document, Format, Reader, Unit};
use nest_stock::{Colour, Role};

use crate::sketches::*;

#[test]
fn every_element_gives_its_true_area() {
    let document = Document::parse(EVERYTHING, Format::Svg).unwrap();
    // A user unit is half a millimetre. The path's waves cancel each other.
    assert_areas(&document, &[8000.0 + 100.0 * PI, 2400.0, 7100.0, 800.0 * PI].map(|area| area / 4.0));
    let plate = &document.job.parts[0];
    let artwork = plate.artwork.as_ref().unwrap();
    assert_eq!([Role::Hole, Role::Marking].map(|role| count(plate, role)), [2, 1]);
    assert_eq!((&*artwork.labels[0].text, artwork.strokes[0].pen.colour), ("A & B", Colour::Rgb([0, 0, 255])));
}

#[test]
fn each_pair_of_arc_flags_picks_its_own_arc() {
    for (flags, area) in [("0 0", 50.0 - 25.0 * PI + 50.0), ("0 1", 25.0 * PI), ("1 1", 75.0 * PI + 100.0)] {
        assert_areas(&svg(&format!("<path d='M0 0H10A10 10 0 {flags} 0 10Z'/>")).unwrap(), &[area]);
    }
    assert_areas(&svg("<path d='M0 0A1 1 0 0 0 20 0Z'/>").unwrap(), &[50.0 * PI]);
}

#[test]
fn y_runs_up_in_the_part() {
    let outline = &svg("<polygon points='0,0 30,0 0,30'/>").unwrap().job.parts[0].outline;
    assert!(outline.centroid().distance((10.0, 20.0).into()) < 1e-9);
}

#[test]
fn the_size_comes_from_the_page_or_from_the_options() {
    let side = |reader: Reader, root: &str| {
        let document = reader.parse(format!("<svg {root}><rect width='72' height='72'/></svg>"), Format::Svg).unwrap();
        (document.job.parts[0].outline.bounds().size().x * 1e6).round() / 1e6
    };
    assert_eq!(side(Reader::new(), "width='144pt' viewBox='5 5 144 288'"), 25.4);
    assert_eq!(side(Reader::new().dpi(72.0).unit(Unit::INCH), "width='1in' height='9in' viewBox='0 0 72 72'"), 25.4);
    assert_eq!(side(Reader::new(), "width='100mm' height='100mm'"), 19.05);
    assert_eq!(side(Reader::new(), "width='100%' height='100%' viewBox='0 0 96 96'"), 19.05);
    assert_eq!(side(Reader::new().dpi(72.0), "width='200px' height='200' viewBox='0 0 100 100'"), 50.8);
    assert_eq!(side(Reader::new().unit(Unit::MILLIMETRE), "width='200' height='200' viewBox='0 0 100 100'"), 72.0);
    assert_warns(&Document::parse("<svg><circle r='50'/></svg>", Format::Svg).unwrap(), "96 dpi");
}

#[test]
fn a_fill_closes_its_path_and_may_be_cut() {
    let file = svg_file("<rect width='50' height='50'/><path d='M10 10h10v10h-10' fill='red' stroke='none'/>");
    assert_areas(&Reader::new().cut("black").cut("fills").parse(&file, Format::Svg).unwrap(), &[2400.0]);
    assert_areas(&Reader::new().engrave("fills").parse(&file, Format::Svg).unwrap(), &[2500.0]);
    assert_areas(&Reader::new().ignore("black").parse(&file, Format::Svg).unwrap(), &[100.0]);
}

#[test]
fn errors_name_the_line_and_the_cause() {
    assert_refused(svg("<path d='M0 0L5 x'/>"), "line 2, <path>: bad path data");
    assert_refused(svg("<rect width='ten' height='5'/>"), "width=\"ten\" is not a length");
    assert_refused(svg("<g id='a'><use href='#a'/></g>"), "\"#a\" contains itself");
    assert_refused(svg("<use href='other.svg#a'/>"), "uses of elements that are not in the file");
    assert_refused(Document::parse(&EVERYTHING[..900], Format::Svg), "bad XML");
    assert_refused(Document::parse(" \n", Format::Svg), "empty");
}

//! What a machine is given.

use nest_geom::{Point, Polygon, Pose};
use nest_io::{Document, Format, Reader};
use nest_stock::{Artwork, Curve, Layout, PartId, Placement, Sheet, Stock, StockId};

use crate::round_trip::laid_out;
use crate::sketches::*;

/// The first part, where it is.
fn written(mut document: Document, format: Format) -> String {
    document.job.stocks = vec![Stock::sheet(Polygon::rectangle(200.0, 200.0).unwrap())];
    let layout = Layout::new(vec![Sheet::new(StockId(0), vec![Placement::new(PartId(0), Pose::default())])]);
    document.layout_to_string(&layout, format).unwrap()
}

fn read_back(document: Document, format: Format) -> Artwork {
    Document::parse(&written(document, format), format).unwrap().job.parts.remove(0).artwork.unwrap()
}

fn flat(mut document: Document) -> Document {
    document.writing.flat = true;
    document
}

#[test]
fn a_marking_in_the_pen_of_a_cut_gets_a_layer_and_a_colour_of_its_own() {
    for (file, markings) in [("bend_linetype_lost.dxf", 2), ("dashed_perforation.svg", 1), ("stroke_width.svg", 1)] {
        let drawn = case(&format!("write/{file}"));
        for (document, format) in
            [(drawn.clone(), Format::Dxf), (drawn.clone(), Format::Svg), (flat(drawn), Format::Dxf)]
        {
            assert!(document.writing_warnings(format).iter().any(|it| it.contains("on layer NEST_MARK_1")), "{file}");
            let (cuts, marks): (Vec<_>, Vec<_>) =
                read_back(document, format).strokes.into_iter().partition(|it| it.is_cut());
            assert_eq!((cuts.len(), marks.len()), (1, markings), "{file} as {format:?}");
            assert!(marks.iter().all(|it| it.pen.layer != cuts[0].pen.layer && it.pen.colour != cuts[0].pen.colour));
            assert!(marks.iter().all(|it| it.pen.line.dashes.is_empty() == (file == "stroke_width.svg")));
        }
    }
}

#[test]
fn one_parts_markings_keep_clear_of_anothers_cuts() {
    let mut document = svg("<rect width='50' height='50' stroke='red'/><path d='M9 9h9' stroke='blue'/>").unwrap();
    assert!(document.writing_warnings(Format::Svg).is_empty());
    document.job.parts.extend(svg("<circle r='9' stroke='blue'/>").unwrap().job.parts);
    assert!(written(document, Format::Svg).contains("stroke=\"#00ff00\" data-layer=\"NEST_MARK_1\""));
}

#[test]
fn widths_fonts_points_hatches_and_pictures_travel() {
    let widths = |format| -> Vec<_> {
        read_back(case("write/stroke_width.svg"), format).strokes.iter().map(|it| it.pen.line.width).collect()
    };
    assert_eq!([Format::Svg, Format::Dxf].map(widths), [[Some(0.0254), Some(1.5)], [Some(0.0), Some(1.58)]]);
    for (format, family) in [(Format::Svg, "serif"), (Format::Dxf, "Times New Roman")] {
        let font = read_back(case("write/font_text.svg"), format).labels.remove(0).font;
        assert_eq!((&*font.family, font.is_bold, font.is_italic), (family, true, true));
        let dots = read_back(case("write/drill_points.dxf"), format).dots;
        assert_eq!(
            dots.iter().map(|it| (&*it.pen.layer, it.position.x.round())).collect::<Vec<_>>(),
            [("Drill", 20.0), ("Drill", 80.0)]
        );
        let hatch = read_back(case("write/hatch_engrave.dxf"), format).strokes.remove(1);
        assert_eq!((&*hatch.pen.layer, hatch.pen.filled, hatch.curves.len()), ("Engrave", true, 4));
    }
    let photo = case("write/photo_on_part.svg");
    assert!(photo.writing_warnings(Format::Dxf)[0].contains("pictures are left out"));
    let picture = read_back(photo.clone(), Format::Svg).pictures.remove(0);
    assert_eq!(picture.data, photo.job.parts[0].artwork.as_ref().unwrap().pictures[0].data);
    assert!(
        picture.corner.distance(Point::new(10.0, 40.0)) < 1e-6 && picture.down.distance(Point::new(0.0, -30.0)) < 1e-6
    );
}

#[test]
fn large_pictures_are_written_once() {
    let data = format!("data:image/png;base64,{}", "A".repeat(9 << 20));
    let (document, layout) =
        laid_out(svg(&format!("<rect width='50' height='50'/><image width='9' height='9' href='{data}'/>")).unwrap());
    let file = document.layout_to_string(&layout, Format::Svg).unwrap();
    assert_eq!(file.matches("base64").count(), 1);
    let parts = Document::parse(&file, Format::Svg).unwrap().job.parts;
    assert!(parts.iter().all(|part| part.artwork.as_ref().unwrap().pictures.len() == 1));
}

#[test]
fn a_drawings_own_words_stay_text() {
    let picture = "<image width='9' height='9' href='data:image/svg+xml;base64,AAAA'/>";
    let document = svg(&format!(
        "<rect width='90' height='50'/><text y='20' font-family='\"&gt;&lt;script/&gt;'>a</text>{picture}"
    ))
    .unwrap();
    assert_warns(&document, "not embedded rasters");
    assert!(!written(document, Format::Svg).contains("<script"));
}

#[test]
fn tabs_stay_uncut() {
    for (document, format) in
        [(case("read/tabs_in_outline.svg"), Format::Svg), (flat(case("read/tabs_in_outline.svg")), Format::Dxf)]
    {
        let outline = read_back(document, format).strokes.remove(0);
        let width = |&tab: &usize| matches!(outline.curves[tab], Curve::Line { start, end } if (start.distance(end) - 0.5).abs() < 1e-6);
        assert!(outline.tabs.len() == 2 && outline.tabs.iter().all(width));
    }
}

#[test]
fn a_periodic_spline_becomes_a_chain_of_cubics() {
    let drawn = case("write/periodic_spline.dxf");
    let back = Document::parse(&written(drawn.clone(), Format::Dxf), Format::Dxf).unwrap();
    assert_areas(&back, &[drawn.job.part_area() * 0.999]);
    let Curve::Spline { points, weights, knots } = &back.job.parts[0].artwork.as_ref().unwrap().strokes[0].curves[0]
    else {
        panic!()
    };
    assert_eq!(knots, &[0, 0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4, 4].map(f64::from));
    assert!(weights.is_empty() && points[0].distance(points[12]) < 1e-9);
}

#[test]
fn a_flat_file_has_only_the_plainest_entities_and_the_same_parts() {
    let (mut document, layout) = laid_out(flat(Document::parse(&every_entity(), Format::Dxf).unwrap()));
    document.writing.labels = true;
    let file = document.layout_to_string(&layout, Format::Dxf).unwrap();
    let lines: Vec<&str> = file.lines().collect();
    let kinds: std::collections::BTreeSet<&str> =
        lines.as_chunks().0.iter().filter(|[code, _]| *code == "  0").map(|[_, kind]| *kind).collect();
    let expected = "CIRCLE ENDSEC ENDTAB EOF LAYER LINE LTYPE POLYLINE SECTION SEQEND TABLE VERTEX";
    assert_eq!(kinds.into_iter().collect::<Vec<_>>().join(" "), expected);
    assert!(file.contains("AC1009") && file.contains("NEST_LABELS"));
    let back = Reader::new().parse(file, Format::Dxf).unwrap().job;
    assert!(back.copies() == 6 && (back.part_area() / document.job.part_area() - 2.0).abs() < 0.01);
}

#[test]
fn names_lie_on_their_parts_and_read_forwards() {
    let (mut document, layout) = laid_out(svg("<path d='M0 0H120V20H30V90H0Z'/>").unwrap());
    document.writing.labels = true;
    for format in [Format::Svg, Format::Dxf] {
        // On another layer the names are read as any text is.
        let file = document.layout_to_string(&layout, format).unwrap().replace("NEST_LABELS", "NAMES");
        let back = Document::parse(&file, format).unwrap();
        assert_eq!((back.job.copies(), back.warnings.len()), (2, 1), "{:?}", back.warnings);
        for name in back.job.parts.iter().map(|part| &part.artwork.as_ref().unwrap().labels[0]) {
            assert!(name.text == "part" && name.along.cross(name.up) > 0.0);
        }
    }
}

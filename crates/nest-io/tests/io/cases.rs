//! The files in `tests/cases/read`.

use nest_geom::Polygon;
use nest_io::{Grouping, Reader};
use nest_stock::{Role, Stock};

use crate::sketches::*;

#[test]
fn each_kind_of_drawing_gives_its_parts() {
    for row in std::fs::read_to_string(case_path("read/expected.tsv")).unwrap().lines().skip(1) {
        let [file, parts, area, holes, ..] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let job = case(&format!("read/{file}")).job;
        let found: usize = job.parts.iter().map(|part| part.quantity as usize * part.outline.holes().len()).sum();
        assert_eq!((job.copies(), found), (parts.parse().unwrap(), holes.parse().unwrap()), "{file}");
        if let Ok(area) = area.parse::<f64>() {
            assert!((job.part_area() / area - 1.0).abs() < 0.005, "{file}: {}", job.part_area());
        }
    }
}

#[test]
fn a_spline_that_is_closed_by_its_flag_goes_round() {
    // The uniform periodic cubic reaches (0 + 23 * 120 + 23 * 120 + 60 * 2) / 48 between its two rightmost points.
    let hole = Polygon::new(case("read/librecad_closed_spline.dxf").job.parts[0].outline.holes()[0].clone()).unwrap();
    assert!((hole.bounds().size().x - 115.0).abs() < 0.3, "{:?}", hole.bounds());
}

#[test]
fn text_is_decoded() {
    for (file, words) in [("mif", "底板"), ("dos850", "Träger"), ("percent_code", "45°")] {
        let part = case(&format!("read/text_{file}.dxf")).job.parts.remove(0);
        assert_eq!(part.artwork.unwrap().labels[0].text, words);
    }
}

#[test]
fn counted_boards_are_sheets() {
    let sheet = Stock::sheet(Polygon::rectangle(100.0, 50.0).unwrap());
    assert_eq!(case("read/counted_boards.xml").job.stocks, [sheet.with_count(3)]);
}

#[test]
fn the_pieces_of_a_group_can_move_as_one() {
    assert_eq!(case("read/group_kept_together.svg").job.copies(), 2);
    let grouped = Reader::new().grouping(Grouping::Groups);
    let document = grouped.read(case_path("read/group_kept_together.svg")).unwrap();
    assert_areas(&document, &[240.0 + 16.0 * std::f64::consts::PI]);
    assert_eq!(count(&document.job.parts[0], Role::Outline), 2);

    let word = |x| {
        format!("<g transform='translate({x})'><rect width='8' height='30'/><rect y='40' width='8' height='8'/></g>")
    };
    let words = svg_file(&format!("<g id='Layer_1'>{}{}<circle cx='200' r='9'/></g>", word(0), word(50)));
    let blocks = dxf_file(
        "",
        "",
        "0 BLOCK 2 I 0 CIRCLE 40 20 0 CIRCLE 10 50 40 9",
        "0 INSERT 2 I 70 2 44 200 0 CIRCLE 20 99 40 9",
    );
    for (text, format) in [(words, nest_io::Format::Svg), (blocks, nest_io::Format::Dxf)] {
        let copies = |grouping| Reader::new().grouping(grouping).parse(&text, format).unwrap().job.copies();
        assert_eq!([Grouping::None, Grouping::Groups, Grouping::File].map(copies), [5, 3, 1]);
    }
}

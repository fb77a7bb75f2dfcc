//! Other people's files. All but the first need `NEST_DATA`.

use std::path::PathBuf;

use nest_io::{Document, Format, Reader};

fn data(folder: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("NEST_DATA").expect("NEST_DATA is the folder of outside data")).join(folder)
}

#[test]
fn an_esicup_board_is_a_roll() {
    let job = Document::parse(include_str!("../samples/esicup.xml"), Format::Xml).unwrap().job;
    assert_eq!((job.part_area(), job.parts[0].rotation.listed().unwrap().len()), (24.0, 2));
    assert_eq!(job.stocks, [nest_stock::Stock::roll(6.0)]);
}

#[test]
#[ignore = "needs NEST_DATA"]
fn drawings_give_the_parts_that_other_programs_find() {
    let expected = std::fs::read_to_string(data("drawings/expected.tsv")).unwrap();
    for row in expected.lines().skip(1) {
        let [file, parts, area, width, height, ..] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let job = Reader::new().read(data("drawings").join(file)).unwrap().job;
        let largest = job.parts.iter().max_by(|a, b| a.outline.area().total_cmp(&b.outline.area())).unwrap();
        // These rows have their figures in their notes.
        let [parts, width, height] = match file {
            "arcsoup_leaf.dxf" => ["1", "82", "165"],
            "affinity_72dpi_px.svg" => ["1", "280", "100"],
            "insert_array_holes_inch.dxf" => ["1", "", ""],
            _ => [parts, width, height],
        };
        let size = largest.outline.bounds().size();
        for (found, expected) in [(job.part_area(), area), (size.x, width), (size.y, height)] {
            assert!(expected.parse().ok().is_none_or(|it: f64| (found / it - 1.0).abs() < 0.006), "{file}: {found}");
        }
        assert!(parts.parse().map_or(job.copies() > 10, |parts: u64| parts == job.copies()), "{file}");
    }
}

#[test]
#[ignore = "needs NEST_DATA"]
fn every_published_job_is_read() {
    for entry in ["strip", "esicup-xml", "hides"].into_iter().flat_map(|folder| data(folder).read_dir().unwrap()) {
        let document = Document::read(entry.unwrap().path()).unwrap();
        document.job.validate().unwrap();
        assert!(!document.warnings.iter().any(|it| it.contains("not understood")), "{:?}", document.warnings);
    }
}

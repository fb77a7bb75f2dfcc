//! Files of our own formats, as each release wrote them.

use nest_io::{Document, ErrorKind, Format};
use nest_stock::{Leftover, Rotation, check};

pub const RON: &str = include_str!("../samples/version-1.ron");
pub const JSON: &str = include_str!("../samples/version-1.json");

#[test]
fn version_1_is_read_and_survives_writing() {
    let sample = Document::parse(RON, Format::Ron).unwrap();
    let (job, layout) = (&sample.job, sample.layout.as_ref().unwrap());
    assert_eq!((job.spacing, job.margin, job.part_area()), (1.0, 3.0, 368.0));
    assert_eq!((&job.parts[0].rotation, job.parts[0].priority), (&Rotation::degrees([0.0, 90.0]), 3));
    assert_eq!(job.stocks.iter().map(|stock| stock.count).collect::<Vec<_>>(), [Some(2), None, None]);
    assert_eq!(check(job, layout), []);
    let written = [Format::Ron, Format::Json].map(|format| (sample.layout_to_string(layout, format).unwrap(), format));
    for (text, format) in written.into_iter().chain([(JSON.into(), Format::Json)]) {
        let read = Document::parse(&text, format).unwrap();
        assert_eq!((&read.job, &read.layout, read.misstatements), (job, &sample.layout, Vec::new()));
    }
}

#[test]
fn values_leftovers_and_pins_need_version_2_and_survive_writing() {
    let sample = Document::parse(include_str!("../samples/version-2.ron"), Format::Ron).unwrap();
    let (job, layout) = (&sample.job, sample.layout.as_ref().unwrap());
    assert_eq!((job.leftover, job.parts[0].value), (Leftover::Corner, Some(12.5)));
    assert_eq!(layout.placements().map(|placed| placed.is_pinned).collect::<Vec<_>>(), [true, false]);
    let plain = Document::parse(RON, Format::Ron).unwrap();
    for (format, version) in [(Format::Ron, "version: "), (Format::Json, "\"version\":")] {
        let text = sample.layout_to_string(layout, format).unwrap();
        let read = Document::parse(&text, format).unwrap();
        assert_eq!((&read.job, &read.layout, text.contains(&format!("{version}2"))), (job, &sample.layout, true));
        assert!(
            plain.layout_to_string(plain.layout.as_ref().unwrap(), format).unwrap().contains(&format!("{version}1"))
        );
    }
}

#[test]
fn a_kerf_and_common_cuts_need_version_3_and_survive_writing() {
    let text = RON.replace("version: 1,", "version: 3, kerf: 0.5, common_cuts: 8,");
    let sample = Document::parse(&text, Format::Ron).unwrap();
    assert_eq!((sample.job.kerf, sample.job.common_cuts), (0.5, Some(8.0)));
    for (format, version) in [(Format::Ron, "version: 3"), (Format::Json, "\"version\":3")] {
        let text = sample.layout_to_string(sample.layout.as_ref().unwrap(), format).unwrap();
        let read = Document::parse(&text, format).unwrap();
        assert_eq!((&read.job, read.warnings.len(), text.contains(version)), (&sample.job, 0, true));
    }
}

#[test]
fn ranges_materials_and_garments_need_version_4_and_survive_writing() {
    let mut sample = Document::parse(include_str!("../samples/version-4.ron"), Format::Ron).unwrap();
    let layout = sample.layout.take().unwrap();
    let gore = &sample.job.parts[0];
    assert_eq!((gore.rotation.to_string(), &*gore.material), ("0±2.1,180±3".into(), "lining"));
    assert_eq!((check(&sample.job, &layout), layout.marker(&sample.job).unwrap().garments()), (vec![], 1));
    for (format, sparrow) in [(Format::Ron, false), (Format::Json, false), (Format::Json, true)] {
        sample.writing.sparrow = sparrow;
        let text = sample.layout_to_string(&layout, format).unwrap();
        let read = Document::parse(&text, format).unwrap();
        assert_eq!((&read.job, read.layout.as_ref(), read.warnings.len()), (&sample.job, Some(&layout), 0));
        assert!(text.contains("version: 4") || text.contains("\"version\":4"));
        // Readers that know no ranges find the layout's angles listed.
        assert_eq!(text.contains("[0.0,180.0,1.5,178.0]"), format == Format::Json, "{text}");
    }
    let falling = include_str!("../samples/version-4.ron").replace("(177, 183)", "(183, 177)");
    assert!(
        Document::parse(&falling, Format::Ron)
            .unwrap_err()
            .to_string()
            .contains("\"GORE M\": a range of angles must rise")
    );
}

#[test]
fn a_later_version_asks_for_an_upgrade() {
    let ron = RON.replace("version: 1,", "version: 5, bevel: 1,");
    let json = JSON.replace("\"version\": 1", "\"version\": 5").replace("\"items\"", "\"pieces\"");
    for (text, format) in [(ron, Format::Ron), (json, Format::Json)] {
        let error = Document::parse(&text, format).unwrap_err();
        assert_eq!((error.kind(), error.to_string().contains("upgrade nest")), (ErrorKind::NewerVersion, true));
    }
}

#[test]
fn an_esicup_job_may_have_intervals_of_angles() {
    let rule = |orientation: &str| {
        let text = include_str!("../samples/esicup.xml").replace("<enumeration angle=\"0\"/>", orientation);
        Document::parse(&text, Format::Xml)
            .map(|document| (document.job.parts[0].rotation.to_string(), document.warnings))
    };
    assert_eq!(rule("<interval start='-3' end='3'/>"), Ok(("0±3,180".into(), vec![])));
    assert_eq!(rule("<free/>"), Ok(("free".into(), vec![])));
    assert!(rule("<interval start='3' end='-3'/>").is_err());
}

//! Garment patterns, block by block.

use nest_geom::Point;
use nest_io::{Document, Format, Input, Reader, Unit};
use nest_stock::{Curve, Garment, Part, Role, Rotation};

use crate::patterns::*;
use crate::sketches::{assert_refused, assert_warns, slits};

fn rounded(point: Point) -> (i64, i64) {
    (point.x.round() as i64, point.y.round() as i64)
}

fn size(part: &Part) -> (i64, i64) {
    rounded(part.outline.bounds().size())
}

fn order(document: &Document) -> Vec<(&str, u32)> {
    document.job.parts.iter().map(|part| (&*part.name, part.quantity)).collect()
}

/// The corners of each marked line on a layer, in order.
fn marks(part: &Part, layer: &str) -> Vec<Vec<(i64, i64)>> {
    let strokes = part.artwork.as_ref().unwrap().strokes.iter().filter(|stroke| stroke.pen.layer == layer);
    let corners = |curves: &[Curve]| {
        let ends = curves.iter().flat_map(|curve| match *curve {
            Curve::Line { start, end } => [start, end].map(rounded),
            _ => panic!("{curve:?}"),
        });
        let mut corners: Vec<_> = ends.collect();
        corners.dedup();
        corners
    };
    let mut marks: Vec<_> = strokes.inspect(|it| assert!(!it.is_cut())).map(|it| corners(&it.curves)).collect();
    marks.sort();
    marks
}

fn dots(part: &Part) -> Vec<(i64, i64)> {
    part.artwork.as_ref().unwrap().dots.iter().map(|dot| rounded(dot.position)).collect()
}

/// The one part of a pattern that is read without a warning.
fn only_part(pattern: &Pattern) -> Part {
    let mut document = pattern.read(Reader::new()).unwrap();
    assert_eq!((document.job.parts.len(), &document.warnings), (1, &Vec::new()));
    document.job.parts.remove(0)
}

#[test]
fn the_job_is_one_garment_of_the_sample_size() {
    for pattern in every_kind().map(Pattern::vest) {
        let document = pattern.read(Reader::new()).unwrap();
        let parts = &document.job.parts;
        assert_eq!(order(&document), [("FRONT M", 1), ("FRONT M mirrored", 1), ("BACK M", 1), ("POCKET M", 1)]);
        assert_eq!(parts.iter().map(size).collect::<Vec<_>>(), [(600, 300), (600, 300), (600, 500), (150, 100)]);
        assert_eq!(parts.iter().map(|part| &*part.material).collect::<Vec<_>>(), ["A", "A", "A", "lining"]);
        assert_eq!(document.job.part_area().round(), 555_000.0);
        for part in parts {
            assert_eq!((&part.rotation, part.mirror), (&Rotation::degrees([0.0, 180.0]), false));
            assert_eq!(part.garment, Some(Garment::new("vest", "M", 1)));
            assert!(part.artwork.as_ref().unwrap().labels.is_empty() && dots(part).is_empty());
        }
        assert_warns(&document, "a quantity of 0 are not cut: \"FLAP\"");
        let tells_of_pairs = document.warnings.iter().any(|it| it.contains("pairs") && it.contains("\"FRONT\""));
        let is_bare = pattern.dialect == Dialect::Aama;
        assert_eq!((tells_of_pairs, document.warnings.len()), (is_bare, 1 + usize::from(is_bare)));
    }
}

#[test]
fn other_sizes_take_their_quantities_fabrics_and_notches_from_the_sample() {
    for pattern in every_kind().map(Pattern::vest) {
        let document = pattern.read(Reader::new().size("s", 2).size("L", 1).size("L", 2)).unwrap();
        let parts = &document.job.parts;
        let small = [("FRONT S", 2), ("FRONT S mirrored", 2), ("BACK S", 2), ("POCKET S", 2)];
        let large = [("FRONT L", 3), ("FRONT L mirrored", 3), ("BACK L", 3), ("POCKET L", 3)];
        assert_eq!(order(&document), [small, large].concat());
        assert_eq!((size(&parts[2]), size(&parts[6]), &*parts[7].material), ((580, 500), (620, 500), "lining"));
        assert_eq!(marks(&parts[0], "4"), [[(290, 0), (290, 6)]]);
        assert_eq!(marks(&parts[4], "4"), [[(310, 0), (310, 6)]]);
        assert_refused(pattern.read(Reader::new().size("XL", 1)), "no size \"XL\"; its sizes are \"S\", \"M\", \"L\"");
    }
}

#[test]
fn the_second_of_a_pair_is_mirrored_over_its_grain() {
    let parts = metric().vest().read(Reader::new()).unwrap().job.parts;
    let [drawn, mirrored] = [0, 1].map(|index| rounded(parts[index].outline.centroid()));
    assert_eq!(mirrored, (drawn.0, 300 - drawn.1));
    assert_eq!(marks(&parts[1], "7"), [[(20, 280), (80, 280)]]);
}

#[test]
fn quantities_can_be_said_otherwise() {
    let vest = every_kind().next().unwrap().vest();
    let names = |reader| {
        let document = vest.read(reader).unwrap();
        let parts = order(&document).into_iter().map(|(name, count)| format!("{count} {name}"));
        parts.collect::<Vec<_>>().join(", ")
    };
    assert_eq!(names(Reader::new().pairs(false)), "2 FRONT M, 1 BACK M, 1 POCKET M");
    assert_eq!(names(Reader::new().piece("flap", "0,3").piece("*", "0")), "3 FLAP M mirrored");
    assert_eq!(names(Reader::new().piece("body", "0").piece("FRONT", "4")), "2 FRONT M, 2 FRONT M mirrored");
    assert_warns(&vest.read(Reader::new().piece("HOOD", "1")).unwrap(), "there is no piece \"HOOD\"");
    assert_refused(vest.read(Reader::new().piece("FLAP", "-1")), "piece \"FLAP\": the quantity \"-1\"");
    assert_warns(
        &Reader::new().size("M", 1).parse("length,width\n1,1\n", Format::Csv).unwrap(),
        "no input is a garment",
    );
}

#[test]
fn only_the_boundary_and_the_cut_outs_are_cut() {
    for mut pattern in every_kind() {
        let inset = |by: f64| [(by, by), (400.0 - by, by), (400.0 - by, 300.0 - by), (by, 300.0 - by), (by, by)];
        pattern.block("PANEL", "M").boundary(&rectangle(400.0, 300.0)).grain_along_x();
        pattern.polyline(14, &inset(10.0)).polyline(8, &inset(100.0)).polyline(11, &inset(130.0));
        pattern.line(8, (50.0, 0.0), (50.0, 300.0)).line(11, (30.0, 100.0), (30.0, 120.0));
        pattern.point(13, (70.0, 80.0)).text(13, (70.0, 80.0), "D").text(15, (60.0, 40.0), "fuse here");
        let part = only_part(&pattern);
        let artwork = part.artwork.as_ref().unwrap();
        assert_eq!(
            (part.outline.area().round(), part.outline.holes().len(), slits(&part)),
            (120_000.0 - 5_600.0, 1, 1)
        );
        assert_eq!(artwork.strokes.iter().filter(|stroke| stroke.role == Role::Marking).count(), 5);
        assert_eq!((marks(&part, "14").len(), marks(&part, "8").len(), dots(&part)), (1, 2, vec![(70, 80)]));
        assert_eq!(artwork.labels.iter().map(|label| &*label.text).collect::<Vec<_>>(), ["fuse here"]);

        let net = pattern.read(Reader::new().cut("14").ignore("1")).unwrap();
        assert_eq!(size(&net.job.parts[0]), (380, 280));
        pattern.line(9, (0.0, 60.0), (400.0, 60.0)).line(10, (90.0, 0.0), (90.0, 300.0));
        let striped = pattern.read(Reader::new()).unwrap();
        assert_warns(&striped, "marked but not matched");
        assert_eq!([marks(&striped.job.parts[0], "9").len(), marks(&striped.job.parts[0], "10").len()], [1, 1]);
    }
}

#[test]
fn notches_of_every_kind_are_marked_into_the_piece() {
    for mut pattern in every_kind() {
        pattern.block("PANEL", "M").boundary(&rectangle(400.0, 300.0)).grain_along_x();
        pattern.notch(4, (100.0, 0.0), [-4.0, 6.0], None).notch(80, (400.0, 50.0), [8.0, 0.0], Some(180.0));
        pattern.notch(81, (200.0, 300.0), [0.0, 0.0], Some(90.0)).notch(82, (0.0, 70.0), [10.0, 0.0], Some(45.0));
        pattern.notch(83, (0.0, 0.0), [10.0, 0.0], None);
        let part = only_part(&pattern);
        assert_eq!(marks(&part, "4"), [[(97, 0), (100, 4), (103, 0)]]);
        assert_eq!(marks(&part, "80"), [[(400, 50), (392, 50)]]);
        assert_eq!(marks(&part, "81"), [[(200, 300), (200, 295)]]);
        assert_eq!(marks(&part, "82"), [[(0, 70), (7, 77)]]);
        assert_eq!(marks(&part, "83"), [[(0, 0), (7, 7)]]);
        assert_eq!(part.outline.area().round(), 120_000.0);
    }
}

#[test]
fn a_half_is_unfolded_with_all_that_is_on_it() {
    let half = [(0.0, 0.0), (0.0, 200.0), (400.0, 100.0), (400.0, 0.0), (0.0, 0.0)];
    for (mut pattern, corners) in every_kind().flat_map(|pattern| [(pattern.clone(), &half[..]), (pattern, &half[..4])])
    {
        pattern.block("BACK", "M").boundary(corners).line(6, (400.0, 0.0), (0.0, 0.0)).grain_along_x();
        pattern.polyline(11, &[(200.0, 0.0), (200.0, 30.0), (250.0, 30.0), (250.0, 0.0), (200.0, 0.0)]);
        pattern.line(8, (50.0, 50.0), (90.0, 50.0)).line(8, (50.0, 70.0), (90.0, 70.0)).text(8, (50.0, 70.0), "NM");
        pattern.point(13, (30.0, 40.0)).point(13, (100.0, 0.0));
        pattern.notch(4, (0.0, 0.0), [5.0, 0.0], None).notch(4, (0.0, 90.0), [5.0, 0.0], None);
        let part = only_part(&pattern);
        assert_eq!((size(&part), part.outline.area().round(), slits(&part)), ((400, 400), 120_000.0 - 3_000.0, 0));
        assert_eq!(marks(&part, "8"), [[(50, 150), (90, 150)], [(50, 250), (90, 250)], [(50, 270), (90, 270)]]);
        assert_eq!(marks(&part, "4"), [[(0, 110), (5, 110)], [(0, 200), (5, 200)], [(0, 290), (5, 290)]]);
        assert_eq!((dots(&part), marks(&part, "7").len()), (vec![(30, 240), (100, 200), (30, 160)], 1));
    }
}

#[test]
fn a_fold_line_unfolds_only_what_is_folded() {
    let with_folds = |folds: &[[(f64, f64); 2]]| {
        let mut pattern = metric();
        pattern.block("BAND", "M").boundary(&rectangle(400.0, 100.0)).grain_along_x();
        folds.iter().for_each(|&[from, to]| _ = pattern.line(6, from, to));
        pattern
    };
    assert_eq!(size(&only_part(&with_folds(&[[(0.0, 50.0), (400.0, 50.0)]]))), (400, 100));
    assert_eq!(size(&only_part(&with_folds(&[[(400.0, 30.0), (400.0, 60.0)]]))), (800, 100));
    assert_eq!(size(&only_part(&with_folds(&[[(0.0, 0.0), (400.0, 0.0)], [(0.0, 0.0), (0.0, 100.0)]]))), (800, 200));
    let apart = with_folds(&[[(0.0, -20.0), (400.0, -20.0)]]).read(Reader::new()).unwrap();
    assert_warns(&apart, "piece \"BAND M\": its fold line is no edge of it");

    let mut crossed = metric();
    crossed.block("BACK", "M").boundary(&[(0.0, 0.0), (400.0, 0.0), (500.0, -40.0), (400.0, 200.0), (0.0, 0.0)]);
    assert_refused(
        crossed.line(6, (0.0, 0.0), (400.0, 0.0)).read(Reader::new()),
        "\"BACK M\": its boundary crosses its fold",
    );
}

#[test]
fn the_grain_comes_to_lie_along_x_in_its_own_direction() {
    let wedge = [(0.0, 0.0), (200.0, 0.0), (0.0, 400.0), (0.0, 0.0)];
    let upwards_and_downwards = [((20.0, 90.0), (133, 133)), ((20.0, 10.0), (267, 67))];
    for (mut pattern, (head, centroid)) in every_kind().zip(upwards_and_downwards.into_iter().cycle()) {
        let part = only_part(pattern.block("GORE", "M").boundary(&wedge).line(7, (20.0, 50.0), head));
        assert_eq!((size(&part), rounded(part.outline.centroid())), ((400, 200), centroid));
    }
    let on_the_bias =
        only_part(metric().block("TIE", "M").boundary(&rectangle(200.0, 200.0)).line(7, (20.0, 20.0), (90.0, 90.0)));
    assert_eq!(size(&on_the_bias), (283, 283));

    let mut pattern = metric();
    pattern
        .block("GORE", "M")
        .boundary(&wedge)
        .line(7, (20.0, 50.0), (20.0, 90.0))
        .block("PLAIN", "M")
        .boundary(&wedge);
    let document = pattern.read(Reader::new()).unwrap();
    assert_warns(&document, "no grain line (1), such as \"PLAIN M\"");
    assert_eq!(document.job.parts.iter().map(size).collect::<Vec<_>>(), [(400, 200); 2]);
}

#[test]
fn pieces_that_lack_sizes_or_share_names_are_told_apart() {
    let read = |blocks: &[(&str, &str)], size: &str| {
        let mut pattern = metric();
        for &(piece, size) in blocks {
            pattern.block(piece, size).boundary(&rectangle(200.0, 100.0)).grain_along_x();
        }
        pattern.read(Reader::new().size(size, 1))
    };
    let ungraded = read(&[("BODY", "M"), ("BODY", "L"), ("TAG", "M")], "L").unwrap();
    assert_eq!(order(&ungraded), [("BODY L", 1), ("TAG L", 1)]);
    assert_warns(&ungraded, "only the sample size are cut in that for every size: \"TAG\"");
    let short = read(&[("BODY", "S"), ("BODY", "M"), ("BODY", "L"), ("CUFF", "S"), ("CUFF", "M")], "L");
    assert_refused(short, "piece \"CUFF\": it lacks size \"L\"");
    let twins = read(&[("DETAIL", "M"), ("DETAIL", "L"), ("DETAIL", "M"), ("DETAIL", "L")], "L").unwrap();
    assert_eq!(order(&twins), [("DETAIL L", 1), ("DETAIL (2) L", 1)]);
    assert_eq!(order(&read(&[("BODY_M", "M"), ("BODY_L", "L")], "L").unwrap()), [("BODY L", 1)]);
    assert_eq!(order(&read(&[("ONE", "M"), ("TWO", "L")], "L").unwrap()), [("TWO L", 1)]);
}

#[test]
fn a_faulty_piece_is_named() {
    let mut open = metric().vest();
    open.block("HOOD", "M").boundary(&rectangle(300.0, 200.0)[..4]).grain_along_x();
    assert_refused(open.read(Reader::new()), "piece \"HOOD M\": ");
    assert_eq!(open.read(Reader::new().skip_bad(true)).unwrap().job.parts.len(), 4);
    assert_refused(
        metric().vest().block("HOOD", "M").read(Reader::new()),
        "piece \"HOOD M\": it has no closed boundary",
    );
    assert_refused(
        metric().vest().block("HOOD", "M").says("Quantity", "two").read(Reader::new()),
        "BLOCK, piece \"HOOD\"",
    );
    let as_stock = Reader::new().read_input_as_stock(&Input::bytes("vest.dxf", metric().vest().file()));
    assert_refused(as_stock, "it is a garment's pattern, and no stock");
}

#[test]
fn a_unit_that_is_in_doubt_is_told() {
    let front = |file: &str, reader: Reader| {
        let document = reader.parse(file, Format::Dxf).unwrap();
        (size(&document.job.parts[0]), document.warnings.concat())
    };
    let in_inches = every_kind().nth(1).unwrap().vest().file();
    let (unstated, warnings) = front(&in_inches.replace("UNITS: ENGLISH", "VERSION: 1"), Reader::new());
    assert!(unstated == (600, 300) && warnings.contains("inches, assumed"), "{warnings}");
    let mistaken = in_inches.replace("ENGLISH", "METRIC");
    assert!(front(&mistaken, Reader::new()).1.contains("--units cm"));
    assert_eq!(front(&mistaken, Reader::new().unit(Unit::INCH)).0, (600, 300));
    assert_refused(Document::parse(&in_inches.replace("ENGLISH", "ELLS"), Format::Dxf), "\"Units: ELLS\" is neither");
}

#[test]
fn an_order_of_patterns_keeps_their_grain_names_and_fabrics() {
    let table = Input::bytes("order.csv", "file,quantity,name,material\nvest.dxf,2,summer,red\n");
    let document = Reader::new().read_inputs(&[table.with_file("vest.dxf", metric().vest().file())]).unwrap();
    let pocket = &document.job.parts[3];
    assert_eq!((document.job.materials(), order(&document)[3]), (vec!["red A", "red lining"], ("POCKET M", 2)));
    assert_eq!(
        (&pocket.rotation, &pocket.garment),
        (&Rotation::degrees([0.0, 180.0]), &Some(Garment::new("summer", "M", 1)))
    );
    let style = document.sources[1].style.as_ref().unwrap();
    assert_eq!(
        (&*style.sample_size, style.sizes.join(" "), style.fabrics()),
        ("M", "S M L".into(), vec!["A", "lining"])
    );
}

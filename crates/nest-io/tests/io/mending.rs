//! Outlines with flaws.

use nest_io::{Format, Reader};
use nest_stock::Role;

use crate::sketches::*;

const GOOD: &str = "<rect x='200' width='50' height='50'/>";

#[test]
fn a_faulty_outline_is_named_and_can_be_skipped_with_its_holes() {
    for (outline, cause) in
        [("M0 20V60H80V0H0", "does not close"), ("M0 0L80 60V0L0 60Z", "crosses itself at (40.000, 30.000)")]
    {
        let body = format!("{GOOD}<g data-layer='Sides'><path d='{outline}'/><circle cx='70' cy='30' r='3'/></g>");
        assert_refused(svg(&body), &format!("an outline on layer \"Sides\" {cause}"));
        assert_refused(svg(&body), "--skip-bad");
        let skipped = Reader::new().skip_bad(true).parse(svg_file(&body), Format::Svg).unwrap();
        assert_areas(&skipped, &[2500.0]);
        assert_warns(&skipped, cause);
    }
}

#[test]
fn a_slight_gap_is_closed_unless_a_limit_was_asked_for() {
    let file = svg_file("<path d='M0 0.6V30H40V0H0'/>");
    assert_areas(&Reader::new().parse(&file, Format::Svg).unwrap(), &[1200.0]);
    assert_refused(Reader::new().join(0.25).parse(&file, Format::Svg), "a gap of 0.600 mm");
}

#[test]
fn a_small_loop_is_given_room() {
    let document = svg("<path d='M0 0H110V-10H100V100H0Z'/>").unwrap();
    assert_areas(&document, &[10_100.0]);
    assert_warns(&document, "crosses itself at (100.000, 0.000)");
}

#[test]
fn tabs_in_a_hole_alone_keep_its_slug() {
    let tabbed = |x, y, side: u32| {
        format!("<path d='M{x} {y}m{0} 0h{1}v{side}h-{1}m-1 0h-{2}v-{side}h{2}'/>", side / 2, side / 2, side / 2 - 1)
    };
    let both = svg(&(tabbed(0, 0, 100) + &tabbed(20, 20, 40))).unwrap();
    assert_areas(&both, &[8400.0]);
    let knockout = svg(&format!("<rect width='100' height='100'/>{}", tabbed(20, 20, 40))).unwrap();
    assert_areas(&knockout, &[10_000.0]);
    assert_eq!(slits(&knockout.job.parts[0]), 1);
}

#[test]
fn parts_that_share_a_cut_are_completed() {
    let hole = |x| format!("<rect x='{x}' y='20' width='10' height='10'/>");
    let along_an_edge = format!("<rect width='60' height='60'/><path d='M60 10H100V50H60'/>{}", hole(70));
    assert_areas(&svg(&along_an_edge).unwrap(), &[3600.0, 1500.0]);
    let round_a_step = format!("<path d='M0 0H60V30H50V60H0Z'/><path d='M60 0H100V60H50'/>{}", hole(70));
    let document = svg(&round_a_step).unwrap();
    assert!(document.job.copies() == 2 && (document.job.part_area() - 5900.0).abs() < 1.0, "{:?}", document.job);
    assert_warns(&document, "share a cut");
}

#[test]
fn leader_lines_make_no_part_and_no_cut() {
    let plate = "0 LWPOLYLINE 70 1 10 0 20 0 10 200 20 0 10 200 20 150 10 0 20 150 0 CIRCLE 10 190 20 70 40 2";
    let leaders = "0 LINE 10 150 20 60 11 260 21 70 0 LINE 10 150 20 80 11 260 21 70";
    let document = dxf("", &format!("{plate} {leaders}")).unwrap();
    assert_eq!((document.job.copies(), slits(&document.job.parts[0])), (1, 0));
}

#[test]
fn the_counter_of_a_letter_is_no_part() {
    let letter = "<path d='M10 10h8v12h-8z M12.5 14h3v4h-3z'/>";
    let document = svg(&format!("<rect width='100' height='60'/>{letter}")).unwrap();
    let part = &document.job.parts[0];
    assert_eq!((document.job.copies(), slits(part), count(part, Role::Hole)), (1, 1, 1));
}

#[test]
fn outlines_that_cross_are_noticed_wherever_their_corners_are() {
    assert_warns(
        &svg("<rect width='100' height='20'/><rect x='10' y='-90' width='15' height='120'/>").unwrap(),
        "overlap",
    );
}

#[test]
fn a_pages_border_and_its_title_block_are_no_parts() {
    let rectangle = |layer, x, y, width, height| {
        format!("<rect data-layer='{layer}' x='{x}' y='{y}' width='{width}' height='{height}'/>")
    };
    let plate = rectangle("", 150, 150, 100, 60) + &rectangle("", 160, 160, 10, 10);
    let double_border = rectangle("Frame", 0, 0, 420, 297) + &rectangle("Frame", 10, 10, 400, 277);
    let page = [(0, 0, 3000, 1600), (2600, 0, 400, 80), (100, 100, 2440, 1220)]
        .map(|(x, y, width, height)| rectangle("", x, y, width, height));
    for around in [double_border, page.concat()] {
        assert_areas(&svg(&(around + &plate)).unwrap(), &[5900.0]);
    }
}

#[test]
fn a_countersink_may_have_a_chamfer_and_a_larger_ring_is_a_washer() {
    let plate = |radii: [u32; 3]| {
        svg(&format!(
            "<rect x='-90' y='-70' width='180' height='140' rx='1'/>{}",
            radii.map(|it| format!("<circle r='{it}'/>")).concat()
        ))
    };
    assert_eq!([[7, 6, 3], [40, 20, 8]].map(|radii| plate(radii).unwrap().job.copies()), [1, 2]);
}

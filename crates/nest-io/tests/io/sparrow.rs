//! The JSON of sparrow 0.3, against the reader of jagua-rs 2.

use jagua_rs::collision_detection::CDEConfig;
use jagua_rs::geometry::fail_fast::SPSurrogateConfig;
use jagua_rs::io::import::Importer;
use jagua_rs::probs::{bpp, spp};
use nest_geom::{Angle, Point, Polygon, Pose};
use nest_io::{Document, Format};
use nest_stock::{Job, Layout, Part, PartId, Placement, Rotation, Sheet, Stock, StockId, check};
use serde_json::{Value, json};

use crate::sketches::*;

fn importer() -> Importer {
    Importer::new(CDEConfig { item_surrogate_config: SPSurrogateConfig::none() }, None, None)
}

fn for_sparrow(mut document: Document, layout: &Layout) -> String {
    document.writing.sparrow = true;
    document.layout_to_string(layout, Format::Json).unwrap()
}

/// Checks with jagua-rs that the file's layout is feasible, and returns the centroids of its parts.
fn centroids_by_jagua(text: &str) -> Vec<Point> {
    let instance = spp::io::import_instance(&importer(), &serde_json::from_str(text).unwrap()).unwrap();
    let solution = serde_json::from_value(serde_json::from_str::<Value>(text).unwrap()["solution"].take()).unwrap();
    let layout = jagua_rs::entities::Layout::from_snapshot(
        spp::io::import_solution(&instance, &solution).unwrap().layout_snapshot(),
    );
    assert!(layout.is_collision_free());
    let placed = layout.placed_items().values().map(|placed| {
        assert!(placed.item().allowed_orientations().allows(&placed.d_transf()));
        let centroid = placed.shape().centroid();
        Point::new(centroid.0.into(), centroid.1.into())
    });
    placed.collect()
}

#[test]
fn its_rules_and_reflections_are_read() {
    let grain = case("read/v2_orientation.json");
    assert_eq!((&grain.job.parts[0].rotation, grain.job.spacing), (&Rotation::degrees([0.0, 180.0]), 5.0));
    let flip = case("read/v2_reflected.json");
    assert_eq!(check(&flip.job, flip.layout.as_ref().unwrap()), []);
    assert!(grain.warnings.is_empty() && flip.warnings.is_empty() && flip.misstatements.is_empty());
}

#[test]
fn every_axis_of_reflection_puts_parts_where_jagua_has_them() {
    for (axis, angles) in [(0.0, json!([0])), (30.0, json!([0, 40])), (90.0, json!([0])), (0.0, json!([0, 180]))] {
        let place = |reflected, rotation, x| json!({"item_id": 7, "transformation": {"reflected": reflected, "rotation": rotation, "translation": [x, 50]}});
        let file = json!({
            "name": "", "strip_height": 100,
            "items": [{"id": 7, "demand": 2, "shape": {"type": "simple_polygon", "data": [[0, 0], [30, 0], [0, 20]]},
                "orientation": {"rotation": {"mode": "discrete", "angles": angles}, "reflection_axes": [axis]}}],
            "solution": {"strip_width": 200, "density": 0.03, "run_time_sec": 1,
                "layout": {"container_id": 0, "density": 0.03, "placed_items": [place(false, 0.0, 50), place(true, 2.0 * axis, 150)]}},
        });
        let document = Document::parse(&file.to_string(), Format::Json).unwrap();
        let layout = document.layout.clone().unwrap();
        assert_eq!(check(&document.job, &layout), []);
        let ours: Vec<Point> =
            layout.placements().map(|it| it.pose.apply(document.job.parts[0].outline.centroid())).collect();
        let mut written: Value = serde_json::from_str(&for_sparrow(document, &layout)).unwrap();
        // The strip that we write ends at the last part, and jagua-rs takes touching for a collision.
        written["solution"]["strip_width"] = json!(200);
        for text in [file.to_string(), written.to_string()] {
            assert!(
                centroids_by_jagua(&text).iter().zip(&ours).all(|(theirs, &ours)| theirs.distance(ours) < 1e-3),
                "{axis}"
            );
        }
    }
}

#[test]
fn jagua_takes_our_sheets_and_we_read_them_back_whole() {
    let frame = Polygon::with_holes(
        [(0.0, 0.0), (40.0, 0.0), (40.0, 30.0), (0.0, 20.0)],
        [[(5.0, 5.0), (9.0, 5.0), (5.0, 9.0)]],
    );
    let part = Part::new("frame", frame.unwrap()).with_mirror(true).with_rotation(Rotation::degrees([0.0, 90.0]));
    let mut stock = Stock::sheet(Polygon::rectangle(100.0, 50.0).unwrap()).with_count(2);
    stock.cost = Some(7.5);
    let document = Document::new(Job::new("frames", vec![part], vec![stock]).with_spacing(2.0));
    let pose = Pose::new(Point::new(60.0, 45.0), Angle::degrees(90.0)).with_mirror(true);
    let layout = Layout::new(vec![Sheet::new(StockId(0), vec![Placement::new(PartId(0), pose)])]);
    let text = for_sparrow(document.clone(), &layout);
    let instance: bpp::io::ext_repr::ExtBPInstance = serde_json::from_str(&text).unwrap();
    bpp::io::import_instance(&importer(), &instance).unwrap();
    let solution = serde_json::from_str::<Value>(&text).unwrap()["solution"].take();
    assert_eq!(
        (
            instance.min_item_separation,
            serde_json::from_value::<bpp::io::ext_repr::ExtBPSolution>(solution).unwrap().cost
        ),
        (2.0, 8)
    );
    let back = Document::parse(&text, Format::Json).unwrap();
    assert_eq!((back.job, back.layout, back.warnings), (document.job, Some(layout), Vec::new()));
}

#[test]
fn members_that_are_not_understood_are_named() {
    let shape = r#"{"data": {"outer": [[0, 0], [3, 0], [0, 2]], "holes": []}, "type": "polygon"}"#;
    let file = format!(
        r#"{{"kerf": 1, "strip_height": 9, "items": [{{"id": 0, "demand": 1, "grain": 0, "shape": {shape}}}]}}"#
    );
    let document = Document::parse(&file, Format::Json).unwrap();
    assert_warns(&document, "items.grain, kerf");
    assert_warns(&document, "shape.data.holes");
    let xml = include_str!("../samples/esicup.xml").replace("<lot>", "<defects/><lot gap='2'>");
    assert_warns(&Document::parse(&xml, Format::Xml).unwrap(), "<defects>, gap");
}

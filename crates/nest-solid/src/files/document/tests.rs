use std::path::Path;

use serde_json::{Value, json};

use super::*;
use crate::{Job, Layout, Rotation, check};

fn sample(name: &str) -> (Job, Layout) {
    read_layout(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples").join(name)).unwrap()
}

fn written(job: &Job, layout: &Layout) -> Value {
    serde_json::from_slice(&write(job, layout)).unwrap()
}

fn reopened(document: &Value) -> Result<(Job, Layout), String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.json"), document.to_string()).unwrap();
    read_layout(folder.path().join("a.json")).map_err(|error| error.to_string())
}

#[test]
fn version_1_stays_readable_and_a_newer_one_is_named() {
    let (job, layout) = sample("version-1.json");
    assert_eq!((check(&job, &layout), layout.height(&job)), (Vec::new(), 4.0));
    assert_eq!(layout.placements[1].pose.apply([1.0, 0.0, 0.0]), [5.0, 1.0, 0.0]);
    assert!(reopened(&json!({"version": 3, "container": "sphere"})).unwrap_err().contains("upgrade nest"));
}

#[test]
fn version_2_stays_readable_and_is_written_whole() {
    let (job, layout) = sample("version-2.json");
    assert_eq!((check(&job, &layout), layout.height(&job), layout.builds().len()), (Vec::new(), 4.5, 2));
    let mut document = written(&job, &layout);
    assert_eq!((&document["version"], &document["height"]), (&json!(2), &json!(10.0)));
    let (again, placed) = reopened(&document).unwrap();
    assert_eq!((again.build_height, again.margin, again.allow_linked, placed), (Some(5.0), 0.5, true, layout));
    assert_eq!([again.parts[0].rotation, again.parts[1].rotation], [Some(Rotation::None), None]);
    document["placements"][1]["build"] = json!(2);
    assert!(reopened(&document).unwrap_err().contains("placement 1: \"builds\" has no build 2"));
}

#[test]
fn only_a_file_that_needs_version_2_has_it() {
    let (job, layout) = sample("version-1.json");
    let version = |job: Job| written(&job, &layout)["version"].clone();
    assert_eq!([job.clone(), job.clone().with_linked_allowed(true)].map(version), [1, 1]);
    let mut own_rule = job.clone();
    own_rule.parts[0].rotation = Some(Rotation::None);
    assert_eq!([job.clone().with_margin(0.1), job.with_build_height(9.0), own_rule].map(version), [2, 2, 2]);
}

#[test]
fn the_rule_of_the_file_covers_all_parts_and_each_keeps_its_own() {
    let (mut job, layout) = sample("version-1.json");
    for (own, common) in [(Rotation::Axes, "axes"), (Rotation::Vertical { turns: 3 }, "vertical:30")] {
        job.parts[0].rotation = Some(own);
        let document = written(&job, &layout);
        let (again, _) = reopened(&document).unwrap();
        assert_eq!(document["rotate"], common);
        assert_eq!([0, 1].map(|part| again.rotation_of(&again.parts[part])), [own, job.rotation]);
    }
}

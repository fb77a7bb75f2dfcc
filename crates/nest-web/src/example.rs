//! The job that the page offers to newcomers.

use nest_io::project::{Contents, NewFile, Offer, Project, Setup, TypedStock};

const FILES: [(&str, &str); 7] = [
    ("example.csv", include_str!("../example/example.csv")),
    ("flange.svg", include_str!("../example/flange.svg")),
    ("gear.svg", include_str!("../example/gear.svg")),
    ("bracket.svg", include_str!("../example/bracket.svg")),
    ("hook.svg", include_str!("../example/hook.svg")),
    ("lever.svg", include_str!("../example/lever.svg")),
    ("gusset.svg", include_str!("../example/gusset.svg")),
];

/// It is shown in the user's own unit.
pub(crate) fn project(users: &Setup) -> Project {
    let mut project = Project::default();
    project.setup.inches = users.inches;
    project.setup.seconds = 10.0;
    project.setup.spacing = 3.0;
    project.setup.margin = 5.0;
    let offer = Offer { is_used: true, count: None, cost: Some(48.0) };
    project.stock.push(TypedStock { id: project.new_id(), length: Some(1500.0), width: 1000.0, offer });
    for (name, text) in FILES {
        project.add(NewFile { name: name.into(), contents: Contents(text.as_bytes().into()), times: 1 }, false);
    }
    project
}

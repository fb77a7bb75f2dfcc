//! The session as a page sees it. `page/types.d.ts` has the same types.

mod layout;
mod notices;
mod pictures;
mod project;

use serde::Deserialize;
use serde_json::{Value, json};

pub(crate) use self::notices::without_flags;
use crate::session::Session;

/// The revisions that a page has already.
#[derive(Default, Deserialize)]
#[serde(default)]
pub(crate) struct Known {
    project: u64,
    layout: u64,
    pictures: u64,
}

/// All that the page lacks.
pub(crate) fn state(session: &mut Session, known: &Known) -> Value {
    session.note_shown();
    let session = &*session;
    let searches = &session.searches;
    let running = searches.running.as_ref();
    let is_new_project = known.project != session.project_revision;
    json!({
        "project": is_new_project.then(|| project::view(session)),
        "pictures": is_new_project.then(|| pictures::since(session, known.pictures)),
        "layout": (known.layout != session.layout_revision).then(|| layout::view(session)),
        "status": {
            "running": running.map(|it| json!({"elapsed": it.started.elapsed().as_secs_f64(), "time": it.time.as_secs_f64()})),
            "seconds": searches.seconds(),
            "hasFewestSheets": searches.has_fewest_sheets,
            "notices": notices::of_search(session),
            "canUndo": session.undo.can_go_back(),
            "canRedo": session.undo.can_go_forward(),
        },
    })
}

fn corners(bounds: nest_geom::Rect) -> [f64; 4] {
    [bounds.min.x, bounds.min.y, bounds.max.x, bounds.max.y]
}

//! The insert strategy, section 3.4.4.

use super::search::Search;

/// Each iteration moves the object that ends last to where the stock begins at the same height, and goes on from
/// whatever the solver makes of that.
pub(crate) fn search(search: &mut Search<'_, '_>) {
    let mut objects = search.first().objects;
    while !search.is_over() {
        let ends = objects.iter().map(|object| search.end(object));
        let Some((last, _)) = ends.enumerate().max_by(|a, b| a.1.total_cmp(&b.1)) else { return };
        objects[last].pose.translation.x = search.start_at(objects[last].pose.translation.y);
        objects[last].is_placed = true;
        search.redraw_choices(&mut objects[last]);
        objects = search.minimise(objects).objects;
    }
}

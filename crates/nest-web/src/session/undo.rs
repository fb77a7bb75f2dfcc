use std::collections::VecDeque;

use nest_io::project::Project;

const MOST_STEPS: usize = 100;

/// The projects before the present one, and those that were undone.
#[derive(Default)]
pub(crate) struct Undo {
    earlier: VecDeque<Project>,
    later: Vec<Project>,
}

impl Undo {
    pub fn can_go_back(&self) -> bool {
        !self.earlier.is_empty()
    }

    pub fn can_go_forward(&self) -> bool {
        !self.later.is_empty()
    }

    /// A change of only the unit or the time to search is no step.
    pub(super) fn note(&mut self, before: Project, after: &Project) {
        let before = with_view_of(before, after);
        if before != *after {
            self.push(before);
        }
    }

    pub(super) fn push(&mut self, before: Project) {
        self.later.clear();
        self.earlier.push_back(before);
        if self.earlier.len() > MOST_STEPS {
            self.earlier.pop_front();
        }
    }

    pub(super) fn back(&mut self, present: Project) -> Option<Project> {
        let earlier = with_view_of(self.earlier.pop_back()?, &present);
        self.later.push(present);
        Some(earlier)
    }

    pub(super) fn forward(&mut self, present: Project) -> Option<Project> {
        let later = with_view_of(self.later.pop()?, &present);
        self.earlier.push_back(present);
        Some(later)
    }
}

fn with_view_of(mut project: Project, other: &Project) -> Project {
    project.setup.inches = other.setup.inches;
    project.setup.seconds = other.setup.seconds;
    project
}

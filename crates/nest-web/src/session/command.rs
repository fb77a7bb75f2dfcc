//! All that a page can ask for, but for adding files.

use nest_io::project::{Key, Offer, Project, Rectangle, Rules, SourceId, TypedStock};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::{Move, Session};
use crate::example;
use crate::refusal::{Refusal, Result};

/// New values for some members of a type of the project. The others stay, so that two tabs cannot undo each other.
type Values = Map<String, Value>;

#[derive(Deserialize)]
#[serde(tag = "do", rename_all = "camelCase", deny_unknown_fields)]
pub(crate) enum Command {
    Setup { values: Values },
    Material { name: String },
    Drawing { id: SourceId, values: Values },
    Rules { key: Key, values: Values },
    Rectangle { id: SourceId, values: Values },
    AddRectangle { name: String, length: f64, width: f64, quantity: u32 },
    Offer { key: Key, values: Values },
    Stock { id: SourceId, values: Values },
    AddStock { length: Option<f64>, width: f64 },
    Remove { id: SourceId },
    Move { to: Move },
    UnpinAll,
    Start { afresh: bool },
    Stop,
    Undo,
    Redo,
    New,
    Example,
}

impl Session {
    pub fn obey(&mut self, command: Command) -> Result<()> {
        match command {
            Command::Setup { values } => self.set_up(&values),
            Command::Material { name } => self.edit(|project, _| {
                project.material = Some(name);
                Ok(())
            }),
            Command::Drawing { id, values } => self.edit(|project, _| {
                patch(project.files.iter_mut().find(|file| file.id == id).map(|file| &mut file.choices), &values)
            }),
            Command::Rules { key, values } => self.edit(|project, _| patch(project.rules_mut(key), &values)),
            Command::Rectangle { id, values } => {
                self.edit(|project, _| patch(project.rectangles.iter_mut().find(|it| it.id == id), &values))
            }
            Command::AddRectangle { name, length, width, quantity } => {
                let material = self.material().filter(|material| !material.is_empty()).map(String::from);
                let rules = Rules { quantity: Some(quantity), material, ..Rules::default() };
                self.edit(|project, _| {
                    project.rectangles.push(Rectangle { id: project.new_id(), name, length, width, rules });
                    Ok(())
                })
            }
            Command::Offer { key, values } => self.edit_stock(|project| patch(project.offer_mut(key), &values)),
            Command::Stock { id, values } => {
                self.edit_stock(|project| patch(project.stock.iter_mut().find(|it| it.id == id), &values))
            }
            Command::AddStock { length, width } => self.edit_stock(|project| {
                // Sheets and rolls are seldom meant together.
                for other in project.stock.iter_mut().filter(|other| other.length.is_none() != length.is_none()) {
                    other.offer.is_used = false;
                }
                let offer = Offer { is_used: true, count: length.is_none().then_some(1), cost: None };
                project.stock.push(TypedStock { id: project.new_id(), length, width, offer });
                Ok(())
            }),
            Command::Remove { id } => self.remove(id),
            Command::Move { to } => self.make_move(&to),
            Command::UnpinAll => self.unpin_all(),
            Command::Start { afresh } => self.start(afresh),
            Command::Stop => {
                self.stop();
                Ok(())
            }
            Command::Undo => self.step(|session, present| session.undo.back(present)),
            Command::Redo => self.step(|session, present| session.undo.forward(present)),
            Command::New => self.replace(self.memory.project()),
            Command::Example => self.replace(example::project(&self.project.setup)).and_then(|()| self.start(true)),
        }
    }

    fn set_up(&mut self, values: &Values) -> Result<()> {
        self.edit(|project, _| {
            // A rule for all parts takes the place of their own.
            for rules in project.all_rules_mut() {
                rules.rotation.take_if(|_| values.contains_key("rotation"));
                rules.mirror.take_if(|_| values.contains_key("mirror"));
            }
            patch(Some(&mut project.setup), values)
        })?;
        self.memory.learn(|remembered| drop(patch(Some(&mut remembered.setup), values)));
        Ok(())
    }

    fn edit_stock(&mut self, change: impl FnOnce(&mut Project) -> Result<()>) -> Result<()> {
        let before = self.project.stock.clone();
        self.edit(|project, _| change(project))?;
        if self.project.stock != before {
            self.memory.learn(|remembered| remembered.stock.clone_from(&self.project.stock));
        }
        Ok(())
    }

    /// An order takes its drawings with it, since they would otherwise turn into parts.
    fn remove(&mut self, id: SourceId) -> Result<()> {
        let files = self.project.files.iter().map(|file| file.id);
        let named: Vec<SourceId> = files.filter(|&file| self.readings.order_of(file) == Some(id)).collect();
        self.edit_stock(|project| {
            named.into_iter().chain([id]).for_each(|id| project.remove(id));
            Ok(())
        })
    }

    fn replace(&mut self, other: Project) -> Result<()> {
        self.edit(|project, _| {
            *project = other;
            Ok(())
        })
    }

    fn step(&mut self, other: fn(&mut Self, Project) -> Option<Project>) -> Result<()> {
        let present = self.snapshot();
        let Some(project) = other(self, present) else { return Ok(()) };
        self.searches.forget();
        self.layout_revision += 1;
        self.take(project, self.readings.clone())
    }
}

fn patch<T: Serialize + DeserializeOwned>(target: Option<&mut T>, values: &Values) -> Result<()> {
    let target = target.ok_or_else(Refusal::outdated)?;
    let mut members: Values = serde_json::from_value(serde_json::to_value(&*target)?)?;
    members.extend(values.clone());
    *target = serde_json::from_value(Value::Object(members))?;
    Ok(())
}

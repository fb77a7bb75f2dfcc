//! A build item as the meshes that it is made of.

use std::collections::HashMap;
use std::collections::hash_map::Entry::{Occupied, Vacant};
use std::rc::Rc;

use nalgebra::Matrix4;

use super::model::{Model, Object, Reference, too_many_components};
use super::package::{Package, normal};
use crate::{Mesh, MeshError, limits};

/// Reads each model of a package once, when it is first needed.
pub struct Models {
    package: Package,
    root: String,
    known: HashMap<String, Model>,
    /// The references that were followed. A few objects that each hold the next twice would make billions.
    followed: usize,
}

#[derive(Default)]
pub struct Assembly {
    /// That of the outermost object that has one.
    pub name: Option<String>,
    /// The supports and modifiers in it.
    pub left_out: usize,
    members: Vec<(Rc<Object>, Matrix4<f64>)>,
    /// The objects that are being opened, the outermost first.
    open: Vec<Rc<Object>>,
}

impl Models {
    pub fn open(bytes: Vec<u8>) -> Result<Self, String> {
        let mut package = Package::open(bytes)?;
        Ok(Self { root: package.root()?, package, known: HashMap::new(), followed: 0 })
    }

    pub fn items(&mut self) -> Result<Vec<Reference>, String> {
        Ok(self.model(&self.root.clone())?.items.clone())
    }

    /// The item's meshes, with the origin of the first at the origin.
    pub fn assemble(&mut self, item: &Reference) -> Result<Assembly, String> {
        let mut assembly = Assembly::default();
        let mut item = item.clone();
        item.transform.fixed_view_mut::<3, 1>(0, 3).fill(0.0);
        self.follow(&item, &self.root.clone(), &Matrix4::identity(), &mut assembly)?;
        let origin = assembly.members.first().map(|(_, first)| first.column(3).xyz()).unwrap_or_default();
        for (_, transform) in &mut assembly.members {
            transform.append_translation_mut(&-origin);
        }
        Ok(assembly)
    }

    fn follow(&mut self, to: &Reference, from: &str, outer: &Matrix4<f64>, into: &mut Assembly) -> Result<(), String> {
        self.followed += 1;
        if self.followed > limits::COMPONENTS {
            return Err(too_many_components());
        }
        let model = to.model.as_deref().unwrap_or(from);
        let id = to.object;
        let object =
            self.model(model)?.objects.get(&id).ok_or_else(|| format!("{model:.200} has no object {id}"))?.clone();
        if into.open.iter().any(|open| Rc::ptr_eq(open, &object)) {
            return Err(format!("object {id} is a component of itself"));
        }
        if into.open.len() >= limits::COMPONENT_DEPTH {
            return Err(format!("components are nested over {} deep", limits::COMPONENT_DEPTH));
        }
        if !object.is_part {
            into.left_out += 1;
            return Ok(());
        }
        if let Some(element) = &object.unread {
            return Err(format!("object {id} has a <{element}>, which is not read: export plain meshes"));
        }
        if into.name.is_none() {
            into.name.clone_from(&object.name);
        }
        let transform = outer * to.transform;
        if !object.triangles.is_empty() || object.components.is_empty() {
            into.members.push((object.clone(), transform));
        }
        into.open.push(object.clone());
        object.components.iter().try_for_each(|component| self.follow(component, model, &transform, into))?;
        into.open.pop();
        Ok(())
    }

    fn model(&mut self, name: &str) -> Result<&Model, String> {
        Ok(match self.known.entry(normal(name)) {
            Occupied(known) => known.into_mut(),
            Vacant(slot) => slot.insert(Model::read(&mut self.package, name)?),
        })
    }
}

impl Assembly {
    pub fn is_empty(&self) -> bool {
        self.members.is_empty()
    }

    /// Vertices that no triangle can be using count too, since they take memory.
    pub fn faces(&self) -> usize {
        self.members.iter().map(|(object, _)| object.triangles.len().max(object.vertices.len() / 3)).sum()
    }

    /// The same for assemblies of the same shape, though slicers write transforms in single precision.
    pub fn key(&self) -> Vec<(*const Object, Vec<u32>)> {
        let rounded = |transform: &Matrix4<f64>| {
            let least = 1e-7 * transform.fixed_view::<3, 3>(0, 0).amax();
            transform.iter().map(|&it| if it.abs() <= least { 0 } else { (it as f32).to_bits() }).collect()
        };
        self.members.iter().map(|(object, transform)| (Rc::as_ptr(object), rounded(transform))).collect()
    }

    pub fn mesh(&self) -> Result<Mesh, MeshError> {
        if self.faces() > limits::MESH_FACES {
            return Err(MeshError::TooLarge);
        }
        let mut vertices: Vec<[f64; 3]> = Vec::new();
        let mut faces = Vec::new();
        for (object, transform) in &self.members {
            let first = vertices.len() as u32;
            let is_mirrored = transform.determinant() < 0.0;
            let face = |&[a, b, c]: &[u32; 3]| if is_mirrored { [c, b, a] } else { [a, b, c] }.map(|it| first + it);
            faces.extend(object.triangles.iter().map(face));
            vertices
                .extend(object.vertices.iter().map(|vertex| <[f64; 3]>::from((transform * vertex.push(1.0)).xyz())));
        }
        Mesh::new(vertices, faces)
    }
}

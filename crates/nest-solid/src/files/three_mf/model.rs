//! One model file: its objects and its build items, in millimetres.

use std::collections::HashMap;
use std::rc::Rc;

use nalgebra::{Matrix3x4, Matrix4};

use super::package::Package;
use super::xml::{self, Element};
use crate::geometry::Vector3;
use crate::limits;

const UNITS: [(&str, f64); 6] =
    [("micron", 0.001), ("millimeter", 1.0), ("centimeter", 10.0), ("inch", 25.4), ("foot", 304.8), ("meter", 1000.0)];
/// What the addresses of the extensions hold that leave a solid's shape as the core gives it.
const HARMLESS_EXTENSIONS: [&str; 3] = ["/production/", "/material/", "/trianglesets/"];
/// A path is looked up each time that its component is used.
const LONGEST_PATH: usize = 1024;

#[derive(Default)]
pub struct Model {
    pub objects: HashMap<u32, Rc<Object>>,
    pub items: Vec<Reference>,
}

#[derive(Default)]
pub struct Object {
    pub name: Option<String>,
    /// Whether it is neither a support nor a slicer's modifier.
    pub is_part: bool,
    /// An element of an extension that gives it more shape than its triangles have.
    pub unread: Option<String>,
    pub vertices: Vec<Vector3>,
    pub triangles: Vec<[u32; 3]>,
    pub components: Vec<Reference>,
}

/// A build item, or a component.
#[derive(Clone)]
pub struct Reference {
    /// The model that has the object, if it is another.
    pub model: Option<String>,
    pub object: u32,
    pub transform: Matrix4<f64>,
    pub is_printable: bool,
}

impl Model {
    pub fn read(package: &mut Package, name: &str) -> Result<Self, String> {
        let mut unit = None;
        let mut objects: HashMap<u32, Object> = HashMap::new();
        let mut latest = None;
        let mut items = Vec::new();
        package.read(name, |element| {
            let Some(unit) = unit else { return read_root(element).map(|found| unit = Some(found)) };
            match (element.is_core, element.name()) {
                (true, "object") => {
                    let id = *latest.insert(element.number("id")?);
                    if objects.insert(id, Object::new(element)?).is_some() {
                        return Err(format!("there are two objects with the id {id}"));
                    }
                }
                (true, "item") if items.len() as u64 >= limits::COPIES => {
                    return Err(format!("there are over {} build items", limits::COPIES));
                }
                (true, "item") => items.push(Reference::new(element, unit)?),
                _ => latest.and_then(|id| objects.get_mut(&id)).map_or(Ok(()), |object| object.add(element, unit))?,
            }
            if objects.len() > limits::COMPONENTS { Err(too_many_components()) } else { Ok(()) }
        })?;
        Ok(Self { objects: objects.into_iter().map(|(id, object)| (id, Rc::new(object))).collect(), items })
    }
}

pub fn too_many_components() -> String {
    format!("there are over {} objects and components", limits::COMPONENTS)
}

/// The model's unit, in millimetres.
fn read_root(element: &Element<'_>) -> Result<f64, String> {
    if element.name() != "model" {
        return Err(format!("it begins with <{}>, and not with <model>", element.name()));
    }
    for prefix in element.text("requiredextensions")?.unwrap_or_default().split_whitespace().take(64) {
        let address = element.text(&format!("xmlns:{prefix}"))?.unwrap_or(prefix.into());
        if !HARMLESS_EXTENSIONS.iter().any(|known| address.contains(known)) {
            return Err(format!("it needs the extension {address}, which is not read: export plain meshes"));
        }
    }
    let unit = element.text("unit")?.unwrap_or("millimeter".into());
    let known = UNITS.iter().find(|(name, _)| name.eq_ignore_ascii_case(unit.trim()));
    known.map(|&(_, length)| length).ok_or(format!("the unit \"{unit:.40}\" is none of {:?}", UNITS.map(|it| it.0)))
}

impl Object {
    fn new(element: &Element<'_>) -> Result<Self, String> {
        let name = element.text("name")?.map(|name| name.trim().to_owned()).filter(|name| !name.is_empty());
        let is_part = !matches!(element.text("type")?.as_deref(), Some("support" | "other"));
        Ok(Self { name, is_part, ..Self::default() })
    }

    fn add(&mut self, element: &Element<'_>, unit: f64) -> Result<(), String> {
        match (element.is_core, element.name()) {
            (true, "vertex") => {
                let [x, y, z] = ["x", "y", "z"].map(|name| element.number(name));
                self.vertices.push(Vector3::new(x?, y?, z?) * unit);
            }
            (true, "triangle") => {
                let [a, b, c] = ["v1", "v2", "v3"].map(|name| element.number(name));
                let triangle = [a?, b?, c?];
                if triangle.iter().any(|&corner: &u32| corner as usize >= self.vertices.len()) {
                    return Err("the triangle names a vertex that does not exist".into());
                }
                self.triangles.push(triangle);
            }
            (true, "component") if self.components.len() >= limits::COMPONENTS => return Err(too_many_components()),
            (true, "component") => self.components.push(Reference::new(element, unit)?),
            (false, name @ ("beamlattice" | "booleanshape" | "displacementmesh" | "levelset")) => {
                self.unread = Some(name.into());
            }
            _ => {}
        }
        Ok(())
    }
}

impl Reference {
    fn new(element: &Element<'_>, unit: f64) -> Result<Self, String> {
        let mut transform = Matrix4::identity();
        if let Some(text) = element.text("transform")?.filter(|text| !text.trim().is_empty()) {
            let numbers = text.split_whitespace().take(13).map(|word| xml::number(word, "a transform"));
            let numbers = numbers.collect::<Result<Vec<f64>, _>>()?;
            if numbers.len() != 12 || !numbers.iter().all(|number| number.is_finite()) {
                return Err("a transform needs 12 finite numbers".into());
            }
            // 3MF multiplies a row by its matrix, so its rows are our columns.
            transform.fixed_rows_mut::<3>(0).copy_from(&Matrix3x4::from_column_slice(&numbers));
            transform.fixed_view_mut::<3, 1>(0, 3).scale_mut(unit);
        }
        let is_printable = !matches!(element.text("printable")?.as_deref(), Some("0" | "false"));
        let model = element.text("*:path")?.map(String::from);
        if model.as_ref().is_some_and(|path| path.len() > LONGEST_PATH) {
            return Err(format!("a path has over {LONGEST_PATH} bytes"));
        }
        Ok(Self { model, object: element.number("objectid")?, transform, is_printable })
    }
}

//! `cargo xtask solids`.

use std::path::PathBuf;

use anyhow::{Context, Result};
use nest_geom::Polygon;
use nest_solid::files::Format;
use nest_solid::{Container, Job, Layout, Mesh, Part, Placement, Pose};

use super::specimens::specimen;
use crate::data;

const CONTAINER: Container = Container::Box { length: 180.0, width: 150.0 };

#[derive(Debug, clap::Args)]
pub struct Options {
    /// How many different meshes of 20,000 faces to make
    #[arg(long, default_value_t = 50)]
    count: u32,
    /// The folder to write to [default: target/solids]
    #[arg(long, short, value_name = "FOLDER")]
    output: Option<PathBuf>,
}

/// Writes `meshes.json` with its STL files, and `boxes.json`, the same job with each mesh's bounding box.
pub fn run(options: &Options) -> Result<()> {
    let folder = options.output.clone().unwrap_or_else(|| data::root().join("target/solids"));
    let meshes: Vec<Part> = (0..options.count).map(specimen).collect::<Result<_>>()?;
    let bounding_box = |part: &Part| {
        let [length, width, height] = part.mesh.size();
        Ok(Part::new(&part.name, Mesh::prism(&Polygon::rectangle(length, width)?, height)?))
    };
    let boxes: Vec<Part> = meshes.iter().map(bounding_box).collect::<Result<_>>()?;
    let least = boxes.iter().map(|part| part.mesh.volume()).sum::<f64>() / CONTAINER.area();
    for (name, mut parts) in [("meshes", meshes), ("boxes", boxes)] {
        std::fs::create_dir_all(folder.join(name)).with_context(|| folder.display().to_string())?;
        for part in &mut parts {
            let file = folder.join(name).join(format!("{}.stl", part.name));
            let alone = Job::new(name, vec![part.clone()], CONTAINER);
            let in_place = Layout::new(vec![Placement::new(0, Pose::shifted([0.0; 3]))]);
            nest_io::write_atomically(&file, Format::Stl.encode(&alone, &in_place))?;
            part.file = Some(file);
        }
        let job = Format::Json.encode(&Job::new(name, parts, CONTAINER), &Layout::default());
        nest_io::write_atomically(folder.join(format!("{name}.json")), job)?;
    }
    println!("meshes.json and boxes.json are in {}. No stack of the boxes is lower than {least:.1}.", folder.display());
    Ok(())
}

//! A layout as 3MF: an object for each part, and a build item for each copy.

use std::collections::BTreeSet;
use std::fmt::{self, Write as _};
use std::io::{Cursor, Write as _};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::package::{MODEL_TYPE, RELATIONSHIPS, USUAL_MODEL};
use crate::files::source::escaped;
use crate::{Job, Layout, Part};

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;
const CORE: &str = "http://schemas.microsoft.com/3dmanufacturing/core/2015/02";
const CONTENT_TYPES: &str = r#"<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>"#;

pub fn write(job: &Job, layout: &Layout) -> Vec<u8> {
    let relationships = format!(
        r#"<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="model" Target="/{USUAL_MODEL}" Type="{MODEL_TYPE}"/>
</Relationships>"#
    );
    let mut model = String::new();
    write_model(&mut model, job, layout).expect("memory takes any text");
    archive(&[("[Content_Types].xml", CONTENT_TYPES), (RELATIONSHIPS, &relationships), (USUAL_MODEL, &model)])
}

/// A zip archive of XML files, each given by its name and its root element.
pub fn archive(files: &[(&str, &str)]) -> Vec<u8> {
    let pack = || -> zip::result::ZipResult<Vec<u8>> {
        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        for (name, root) in files {
            // The lightest compression, since the file is written again as the layout improves.
            archive.start_file(name, SimpleFileOptions::default().compression_level(Some(1)))?;
            writeln!(archive, "{DECLARATION}\n{root}")?;
        }
        Ok(archive.finish()?.into_inner())
    };
    pack().expect("memory takes any bytes")
}

fn write_model(text: &mut String, job: &Job, layout: &Layout) -> fmt::Result {
    let placements = || layout.placements.iter().filter(|placement| placement.part < job.parts.len());
    writeln!(text, r#"<model unit="millimeter" xml:lang="en-US" xmlns="{CORE}">"#)?;
    writeln!(text, r#"<metadata name="Title">{}</metadata>"#, escaped(&job.name))?;
    writeln!(text, "<resources>")?;
    for index in placements().map(|placement| placement.part).collect::<BTreeSet<_>>() {
        write_object(text, index + 1, &job.parts[index])?;
    }
    writeln!(text, "</resources>\n<build>")?;
    for placement in placements() {
        let pose = placement.pose;
        let numbers: Vec<String> = pose.turn.iter().chain(&pose.shift).map(f64::to_string).collect();
        writeln!(text, r#"<item objectid="{}" transform="{}"/>"#, placement.part + 1, numbers.join(" "))?;
    }
    write!(text, "</build>\n</model>")
}

fn write_object(text: &mut String, id: usize, part: &Part) -> fmt::Result {
    writeln!(text, r#"<object id="{id}" type="model" name="{}"><mesh><vertices>"#, escaped(&part.name))?;
    for [x, y, z] in part.mesh.vertices() {
        writeln!(text, r#"<vertex x="{x}" y="{y}" z="{z}"/>"#)?;
    }
    writeln!(text, "</vertices><triangles>")?;
    for [a, b, c] in part.mesh.faces() {
        writeln!(text, r#"<triangle v1="{a}" v2="{b}" v3="{c}"/>"#)?;
    }
    writeln!(text, "</triangles></mesh></object>")
}

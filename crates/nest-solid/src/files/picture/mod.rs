//! A view of a layout from above one corner. It is drawn in pixels, since a million faces are too many for vectors.

mod canvas;

use base64::Engine;

use self::canvas::{Canvas, Colour};
use super::{source, spread};
use crate::geometry::{Bounds, Matrix3, Triangle, Vector3, at_height, turn_about_z};
use crate::{Container, Job, Layout};

/// The longer side, in pixels.
const SIZE: f64 = 1000.0;
const MARGIN: f64 = 20.0;
const FRAME: Colour = [130; 3];
#[rustfmt::skip]
const COLOURS: [Colour; 9] = [
    [96, 160, 224], [244, 162, 76], [112, 194, 112], [232, 108, 104], [172, 140, 216],
    [236, 208, 88], [92, 200, 196], [236, 152, 196], [184, 148, 116],
];

pub fn png(job: &Job, layout: &Layout) -> Vec<u8> {
    encode(&draw(job, layout))
}

pub fn svg(job: &Job, layout: &Layout) -> String {
    let canvas = draw(job, layout);
    let width = canvas.width;
    let height = canvas.height;
    let page_width = width.max(700);
    let page_height = height + 40;
    let baseline = height + 20;
    let data = base64::engine::general_purpose::STANDARD.encode(encode(&canvas));
    let name = source::escaped(&job.name);
    let count = layout.placements.len();
    let builds =
        Some(layout.builds().len()).filter(|&builds| builds > 1).map_or(String::new(), |it| format!(" in {it} builds"));
    let top = layout.height(job);
    let density = 100.0 * layout.density(job);
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" viewBox="0 0 {page_width} {page_height}">
<rect width="100%" height="100%" fill="white"/>
<image width="{width}" height="{height}" xlink:href="data:image/png;base64,{data}"/>
<text x="{MARGIN}" y="{baseline}" font-family="sans-serif" font-size="16">{name}: {count} parts{builds}, height {top:.3}, {density:.1}% full</text>
</svg>
"#
    )
}

fn draw(job: &Job, layout: &Layout) -> Canvas {
    let toward = Vector3::new(0.55, -0.75, 0.45).normalize();
    let edges = frame(job.container, job.build_height.unwrap_or_else(|| layout.height(job)));
    let origins = spread::origins(job, layout.builds().len().max(1));
    let frame: Vec<_> = origins.flat_map(|origin| edges.iter().map(move |edge| edge.map(|end| end + origin))).collect();
    let layout = &spread::side_by_side(job, layout);
    let right = Vector3::z().cross(&toward).normalize();
    let view = Matrix3::from_columns(&[right, right.cross(&toward), toward]).transpose();
    let seen = Bounds::of(frame.iter().flatten().map(|&point| view * point));
    let scale = (SIZE - 2.0 * MARGIN) / seen.size().xy().max();
    let project = |point: Vector3| ((view * point - seen.min) * scale).add_scalar(MARGIN);
    let size = seen.size().map(|side| (side * scale + 2.0 * MARGIN).clamp(1.0, SIZE));
    let mut canvas = Canvas::new(size.x as usize, size.y as usize);

    let light = Vector3::new(0.15, -0.55, 0.8).normalize();
    for (body, (part, pose)) in layout.copies(job).enumerate() {
        let colour = COLOURS[if job.parts.len() > 1 { layout.placements[body].part } else { body } % COLOURS.len()];
        for face in part.mesh.triangles().map(|face| pose.place_triangle(&face)) {
            let normal = face.vector_area().try_normalize(0.0).unwrap_or_default();
            if normal.dot(&toward) > 0.0 {
                let shaded = colour.map(|part| (f64::from(part) * (0.62 + 0.4 * normal.dot(&light))) as u8);
                canvas.fill(&Triangle(face.0.map(project)), shaded, body);
            }
        }
    }
    for [from, to] in frame {
        canvas.line(project(from), project(to), FRAME);
    }
    canvas
}

/// The container's edges.
fn frame(container: Container, height: f64) -> Vec<[Vector3; 2]> {
    let floor: Vec<Vector3> = match container {
        Container::Box { .. } => [0, 1, 3, 2].map(|corner| container.bounds(0.0).corners()[corner]).into(),
        Container::Cylinder { diameter } => {
            (0..72).map(|step| turn_about_z(f64::from(5 * step).to_radians()) * Vector3::x() * diameter / 2.0).collect()
        }
    };
    let sides = floor.iter().zip(floor.iter().cycle().skip(1));
    let rims = sides.flat_map(|(&from, &to)| [0.0, height].map(|z| [at_height(from, z), at_height(to, z)]));
    rims.chain(floor.iter().step_by(floor.len() / 4).map(|&foot| [foot, at_height(foot, height)])).collect()
}

fn encode(canvas: &Canvas) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, canvas.width as u32, canvas.height as u32);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_compression(png::Compression::Fast);
    let written = encoder.write_header().and_then(|mut writer| writer.write_image_data(&canvas.bytes()));
    written.expect("the canvas has three bytes for each of its pixels");
    bytes
}
